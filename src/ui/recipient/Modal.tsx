import { type DialogHTMLAttributes, type ReactElement, useLayoutEffect, useRef } from 'react'

interface ModalProps extends DialogHTMLAttributes<HTMLDialogElement> {
  onDismiss: () => void
}

/** The browser's own dialog, which keeps the focus inside and gives it back. */
export function Modal({ onDismiss, onKeyDown, ...rest }: ModalProps): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null)
  useLayoutEffect(() => {
    const element = dialog.current
    element?.showModal()
    return () => element?.close()
  }, [])
  return (
    <dialog
      {...rest}
      ref={dialog}
      onClose={event => event.currentTarget.open || onDismiss()}
      onKeyDown={event => {
        // In the owner's preview, Escape would also close the dialog around this one.
        event.stopPropagation()
        onKeyDown?.(event)
      }}
    />
  )
}

import { type ReactElement, useRef } from 'react'
import { Button, type Drawing } from '../../viewers/controls'

interface Props {
  label: string
  /** The document or folder, for those who cannot see what the button stands beside. */
  about: string
  icon: Drawing
  look?: 'icon'
  multiple?: boolean
  onPick: (files: File[]) => void
}

export function PickButton({ about, multiple, onPick, ...button }: Props): ReactElement {
  const input = useRef<HTMLInputElement>(null)
  return (
    <>
      <Button
        {...button}
        aria-label={`${button.label}: ${about}`}
        onClick={() => input.current?.click()}
      />
      <input
        ref={input}
        type="file"
        hidden
        multiple={multiple}
        onChange={({ target }) => {
          const files = [...(target.files ?? [])]
          // Or choosing the same file again would go unnoticed.
          target.value = ''
          if (files.length > 0) onPick(files)
        }}
      />
    </>
  )
}

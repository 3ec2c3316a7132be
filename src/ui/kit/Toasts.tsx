import { type ReactNode, createContext, useCallback, useContext, useState } from 'react'
import CrossIcon from 'cozy-ui/transpiled/react/Icons/CrossMedium'
import { Alert, Button, Icon, IconButton, Snackbar } from './cozy-ui'
import { useWords } from './words'

export interface Toast {
  message: string
  /** An error stays until it is closed. */
  severity?: 'error'
  action?: { label: string; run: () => void }
}

const SHOWN_MS = 10_000

const ToastContext = createContext<(toast: Toast) => void>(() => undefined)

export function useToast(): (toast: Toast) => void {
  return useContext(ToastContext)
}

export function Toasts({ children }: { children: ReactNode }): ReactNode {
  const t = useWords()
  const [{ toast, serial }, setShown] = useState<{ toast?: Toast; serial: number }>({ serial: 0 })
  const show = useCallback((next?: Toast) => {
    setShown(shown => ({ toast: next, serial: shown.serial + 1 }))
  }, [])

  const actions = (
    <>
      {toast?.action && (
        <Button
          variant="text"
          size="small"
          label={toast.action.label}
          onClick={() => {
            show()
            toast.action?.run()
          }}
        />
      )}
      <IconButton size="small" aria-label={t('dismiss')} onClick={() => show()}>
        <Icon icon={CrossIcon} />
      </IconButton>
    </>
  )
  return (
    <ToastContext.Provider value={show}>
      {children}
      {toast && (
        <Snackbar
          key={serial}
          open
          className="kit-toast"
          autoHideDuration={toast.severity ? null : SHOWN_MS}
          onClose={(_, reason) => {
            if (reason !== 'clickaway') show()
          }}
        >
          <Alert
            severity={toast.severity ?? 'success'}
            variant="outlined"
            elevation={6}
            style={{ backgroundColor: 'var(--paperBackgroundColor)' }}
            action={actions}
          >
            {toast.message}
          </Alert>
        </Snackbar>
      )}
    </ToastContext.Provider>
  )
}

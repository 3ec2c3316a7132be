import { type ReactNode, useState } from 'react'
import { setLinkExpiry, setLinkPassword } from '../../owner/steer'
import { Confirm } from '../kit/Confirm'
import { Alert, TextField, Typography } from '../kit/cozy-ui'
import { Toggle } from '../kit/Toggle'
import { useAct, useWorkspace } from '../kit/workspace'
import type { LinkDialogProps } from './link-dialogs'
import { useWords } from './words'

const SUGGESTED_MS = 30 * 24 * 3_600_000
const MIN_PASSWORD = 8

/** The owner's own calendar day, as a date field writes it. */
function dayOf(instant: number): string {
  const offset = new Date(instant).getTimezoneOffset() * 60_000
  return new Date(instant - offset).toISOString().slice(0, 10)
}

export function ExpiryDialog({ status, granted, onClose }: LinkDialogProps): ReactNode {
  const t = useWords()
  const act = useAct()
  const { expiresAt = 0 } = status.settings
  const [expires, setExpires] = useState(true)
  const [day, setDay] = useState(() =>
    dayOf(expiresAt > Date.now() ? expiresAt : Date.now() + SUGGESTED_MS)
  )
  const end = new Date(`${day}T23:59:59`).getTime()
  const isValid = end > Date.now()
  const save = (): Promise<boolean> =>
    act(stack => setLinkExpiry(stack, status, expires ? end : undefined), {
      done: t('expiry.done')
    })
  return (
    <Confirm
      title={t('expiry.title')}
      confirmLabel={t('save')}
      disabled={expires && !isValid}
      onConfirm={save}
      onClose={onClose}
    >
      <div className="kit-stack">
        <Toggle label={t('expiry.toggle')} checked={expires} onChange={setExpires} />
        {expires && (
          <TextField
            id="link-expiry"
            type="date"
            variant="outlined"
            label={t('expiry.date')}
            value={day}
            error={!isValid}
            helperText={!isValid && t('expiry.invalid')}
            inputProps={{ min: dayOf(Date.now()), max: '9999-12-30' }}
            InputLabelProps={{ shrink: true }}
            onChange={event => setDay(event.target.value)}
          />
        )}
        <Typography variant="body2">{t('opens', { count: granted })}</Typography>
      </div>
    </Confirm>
  )
}

export function PasswordDialog({ status, granted, onClose }: LinkDialogProps): ReactNode {
  const t = useWords()
  const act = useAct()
  const { hasAppToken } = useWorkspace()
  const [asks, setAsks] = useState(true)
  const [password, setPassword] = useState('')
  const save = (): Promise<boolean> =>
    act(stack => setLinkPassword(stack, status, asks ? password : ''), {
      done: t(asks ? 'password.done' : 'password.removed')
    })
  return (
    <Confirm
      title={t('password.title')}
      confirmLabel={t('save')}
      disabled={!hasAppToken || (asks && password.length < MIN_PASSWORD)}
      onConfirm={save}
      onClose={onClose}
    >
      <div className="kit-stack">
        {!hasAppToken && <Alert severity="warning">{t('password.elsewhere')}</Alert>}
        <Toggle label={t('password.toggle')} checked={asks} onChange={setAsks} />
        {asks ? (
          // Shown as typed: she has to pass it on, and it is not one for her password manager.
          <TextField
            id="link-password"
            variant="outlined"
            autoComplete="off"
            label={t('password.new')}
            helperText={t('password.hint', { count: MIN_PASSWORD })}
            value={password}
            inputProps={{ maxLength: 128, spellCheck: false, autoCapitalize: 'none' }}
            onChange={event => setPassword(event.target.value)}
          />
        ) : (
          <Typography variant="body2">{t('password.without')}</Typography>
        )}
        {asks && <Typography variant="body2">{t('password.stillIn')}</Typography>}
        <Typography variant="body2">{t('opens', { count: granted })}</Typography>
      </div>
    </Confirm>
  )
}

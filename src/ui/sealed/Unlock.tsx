import { type FormEvent, type ReactNode, useState } from 'react'
import { useFormats } from '../i18n/words'
import { Button, TextField, Typography } from '../kit/cozy-ui'
import { useAttempt, useHolder, useToken } from './token'
import { useWords } from './words'

export function Unlock(): ReactNode {
  const t = useWords()
  const formats = useFormats()
  const holder = useHolder()
  const attempt = useAttempt()
  const { kind, deviceSeenAt } = useToken()
  const [passphrase, setPassphrase] = useState('')
  const [isBusy, setBusy] = useState(false)

  if (kind === 'device') {
    return (
      <Typography>
        {t('device.text')}{' '}
        {deviceSeenAt === undefined
          ? t('device.unseen')
          : t('device.seen', { date: formats.dateTime(deviceSeenAt) })}
      </Typography>
    )
  }
  const unlock = (event: FormEvent): void => {
    event.preventDefault()
    setBusy(true)
    void attempt(() => holder.unlock(passphrase)).finally(() => setBusy(false))
  }
  return (
    <form className="kit-row" onSubmit={unlock}>
      {kind === 'passphrase' && (
        <TextField
          id="token-unlock"
          label={t('setUp.passphrase')}
          type="password"
          autoComplete="current-password"
          variant="outlined"
          size="small"
          value={passphrase}
          onChange={event => setPassphrase(event.target.value)}
        />
      )}
      <Button
        type="submit"
        busy={isBusy}
        label={t(kind === 'passphrase' ? 'unlock' : 'unlock.key')}
      />
    </form>
  )
}

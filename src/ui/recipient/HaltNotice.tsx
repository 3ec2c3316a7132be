import type { ReactElement } from 'react'
import type { Language } from '../i18n/language'
import { Button, type Drawing, Icon, Notice } from '../viewers/controls'
import { ClockIcon, CloudIcon, LockIcon, UnlinkIcon } from '../viewers/icons'
import type { Halt } from './session'
import { WORDS } from './words'

const DRAWINGS: Record<Halt, Drawing> = {
  empty: CloudIcon,
  preparing: ClockIcon,
  closed: LockIcon,
  expired: ClockIcon,
  revoked: UnlinkIcon,
  password: UnlinkIcon,
  busy: ClockIcon,
  unreachable: CloudIcon
}

interface HaltNoticeProps {
  halt: Halt
  lang: Language
  heading: 'h1' | 'h2'
  onRetry: () => void
}

export function HaltNotice({ halt, lang, heading, onRetry }: HaltNoticeProps): ReactElement {
  const words = WORDS[lang]
  return (
    <Notice
      picture={<Icon of={DRAWINGS[halt]} size={44} />}
      heading={heading}
      {...words.halts[halt]}
    >
      {halt === 'password' && <Button label={words.reload} onClick={() => location.reload()} />}
      {['closed', 'busy', 'unreachable'].includes(halt) && (
        <Button label={words.retry} onClick={onRetry} />
      )}
    </Notice>
  )
}

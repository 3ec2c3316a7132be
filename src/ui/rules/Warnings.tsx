import type { ReactNode } from 'react'
import type { Warning } from '../../owner/rule-warnings'
import { Alert } from '../kit/cozy-ui'
import { useWords } from './words'

export function Warnings({ warnings }: { warnings: Warning[] }): ReactNode {
  const t = useWords()
  const say = (warning: Warning): string => {
    if (warning.type === 'missing') return t(`warning.missing.${warning.referent}`, warning)
    if (warning.type === 'gone') return t(`warning.gone.${warning.what}`, warning)
    return t(`warning.${warning.type}`, warning)
  }
  return [...new Set(warnings.map(say))].map(text => (
    <Alert key={text} severity="warning" role="note">
      {text}
    </Alert>
  ))
}

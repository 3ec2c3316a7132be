import { type ReactNode, useId } from 'react'
import type { Warning } from '../../owner/rule-warnings'
import { Typography } from '../kit/cozy-ui'
import { Sentence } from './sentence/Sentence'
import { Warnings } from './Warnings'

interface Props {
  name: string
  sentence: ReactNode
  warnings: Warning[]
  status: ReactNode
  actions: ReactNode
}

/** A rule or a clause in its list. */
export function PolicyItem({ name, sentence, warnings, status, actions }: Props): ReactNode {
  const id = useId()
  return (
    <article className="kit-card kit-stack rules-item" aria-labelledby={id}>
      <Typography id={id} variant="h5" component="h2" className="rules-sentence">
        <bdi>{name}</bdi>
      </Typography>
      <Sentence>{sentence}</Sentence>
      <Warnings warnings={warnings} />
      <div className="kit-row u-flex-justify-between">
        <Typography variant="body2" color="textSecondary" component="div">
          {status}
        </Typography>
        <div className="kit-row">{actions}</div>
      </div>
    </article>
  )
}

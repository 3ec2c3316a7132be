import { type ReactNode, useId } from 'react'
import type { Rule } from '../../model/policy/policy'
import { Button, Typography } from '../kit/cozy-ui'
import { Section } from './EditorFrame'
import { personLabel } from './sentence/labels'
import { useSpeaker } from './sentence/Sentence'
import { useWords } from './words'

interface Props {
  aliases: Rule['aliases']
  onChange: (aliases: Rule['aliases']) => void
}

/** The answers that she gave in Review and asked to have remembered. */
export function Aliases({ aliases = {}, onChange }: Props): ReactNode {
  const t = useWords()
  const speaker = useSpeaker()
  const id = useId()
  const answers = Object.entries(aliases)
  if (answers.length === 0) return null
  const forget = (index: number): void =>
    onChange(answers.length > 1 ? Object.fromEntries(answers.toSpliced(index, 1)) : undefined)
  return (
    <Section title={t('aliases')}>
      <div>
        {answers.map(([written, contactId], index) => (
          <div key={written} className="u-flex u-flex-items-center u-flex-justify-between">
            <Typography id={`${id}-${index}`} className="rules-sentence">
              {t('alias', { written, person: personLabel(speaker, contactId) })}
            </Typography>
            <Button
              variant="text"
              size="small"
              label={t('forget')}
              aria-describedby={`${id}-${index}`}
              onClick={() => forget(index)}
            />
          </div>
        ))}
      </div>
    </Section>
  )
}

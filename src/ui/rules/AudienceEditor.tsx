import type { ReactNode } from 'react'
import type { Rule } from '../../model/policy/policy'
import { IDENTIFIERS } from '../../model/reading'
import { type Sketch, withIdentifier } from '../../owner/policy-edit'
import { FormControlLabel, Radio, RadioGroup, Typography } from '../kit/cozy-ui'
import { FilterEditor } from './filter/FilterEditor'
import { useWords } from './words'

const WAYS = ['chosen', 'attendees', 'faces', 'mentions'] as const

interface Props {
  rule: Sketch<Rule>
  onChange: (rule: Sketch<Rule>) => void
}

export function AudienceEditor({ rule, onChange }: Props): ReactNode {
  const t = useWords()
  const way = rule.identify ?? 'chosen'
  return (
    <>
      <div>
        <RadioGroup
          name="audience"
          aria-label={t('who')}
          value={way}
          onChange={({ target }) =>
            onChange(
              withIdentifier(
                rule,
                IDENTIFIERS.find(one => one === target.value)
              )
            )
          }
        >
          {WAYS.map(one => (
            <FormControlLabel key={one} value={one} control={<Radio />} label={t(`who.${one}`)} />
          ))}
        </RadioGroup>
        <Typography variant="caption" component="p">
          {t(`hint.${way}`)}
        </Typography>
      </div>
      {rule.identify && (
        <Typography variant="h6" component="h3">
          {t('among')}
        </Typography>
      )}
      <FilterEditor
        side="people"
        scope="all"
        filter={rule.people}
        onChange={people => onChange({ ...rule, people })}
      />
    </>
  )
}

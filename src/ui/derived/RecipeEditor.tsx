import { Fragment, type ReactNode, useId, useState } from 'react'
import {
  type ChartRecipe,
  DATE_ORDERS,
  DECIMAL_MARKS,
  MAX_CHART_COLUMNS,
  type Recipe
} from '../../model/derived/recipe'
import { useLanguage } from '../i18n/language'
import {
  FormControlLabel,
  MenuItem,
  Radio,
  RadioGroup,
  TextField,
  Typography
} from '../kit/cozy-ui'
import { Section } from '../rules/EditorFrame'
import { periodLabel } from '../rules/sentence/labels'
import './derived.css'
import { useWords } from './words'

const FORMS = ['whole', 'chart', 'stripped-photo'] as const
const PERIODS = ['P7D', 'P1M', 'P3M', 'P6M', 'P1Y', 'P5Y']

interface Props<Value> {
  recipe: Value
  onChange: (recipe: Value) => void
}

export function RecipeEditor({ recipe, onChange }: Props<Recipe | undefined>): ReactNode {
  const t = useWords()
  const language = useLanguage()
  const form = recipe?.type ?? 'whole'
  const blanks: Record<string, Recipe> = {
    chart: { type: 'chart', columns: [], period: 'P3M', language },
    'stripped-photo': { type: 'stripped-photo' }
  }
  return (
    <Section title={t('title')}>
      <RadioGroup
        name="form"
        aria-label={t('title')}
        value={form}
        onChange={({ target }) => onChange(blanks[target.value])}
      >
        {FORMS.map(one => (
          <Fragment key={one}>
            <FormControlLabel value={one} control={<Radio />} label={t(`form.${one}`)} />
            {one === form && (
              <Typography variant="caption" component="p" className="rules-way-hint">
                {t(`hint.${form}`)}
              </Typography>
            )}
          </Fragment>
        ))}
      </RadioGroup>
      {recipe?.type === 'chart' && <ChartFields recipe={recipe} onChange={onChange} />}
    </Section>
  )
}

function ChartFields({ recipe, onChange }: Props<ChartRecipe>): ReactNode {
  const t = useWords()
  const lang = useLanguage()
  const id = useId()
  // As typed, since the recipe has no empty line for her to go on in.
  const [typed, setTyped] = useState(recipe.columns.join('\n'))
  const set = (part: Partial<ChartRecipe>): void => onChange({ ...recipe, ...part })
  const field = (
    key: 'columns' | 'period' | 'sheet' | 'dateColumn' | 'dateOrder' | 'decimal'
  ): object => ({
    id: `${id}-${key}`,
    label: t(key),
    variant: 'outlined',
    InputLabelProps: { shrink: true }
  })
  const isTooWide = recipe.columns.length > MAX_CHART_COLUMNS
  return (
    <>
      <TextField
        {...field('columns')}
        multiline
        rows={3}
        value={typed}
        error={isTooWide}
        helperText={
          isTooWide ? t('columns.tooMany', { count: MAX_CHART_COLUMNS }) : t('columns.hint')
        }
        onChange={({ target: { value } }) => {
          setTyped(value)
          const lines = value.split(/[\n\t]/).map(line => line.trim())
          set({ columns: [...new Set(lines.filter(Boolean))] })
        }}
      />
      <TextField
        {...field('period')}
        select
        value={recipe.period}
        onChange={({ target }) => set({ period: target.value })}
      >
        {[...new Set([...PERIODS, recipe.period])].map(period => (
          <MenuItem key={period} value={period}>
            {t('period.last', { period: periodLabel(period, lang) })}
          </MenuItem>
        ))}
      </TextField>
      <details className="derived-more">
        <Typography component="summary" variant="body2">
          {t('more')}
        </Typography>
        <div className="kit-stack">
          <TextField
            {...field('dateOrder')}
            select
            SelectProps={{ displayEmpty: true }}
            value={recipe.dateOrder ?? ''}
            onChange={({ target }) =>
              set({ dateOrder: DATE_ORDERS.find(one => one === target.value) })
            }
          >
            <MenuItem value="">{t('automatic')}</MenuItem>
            {DATE_ORDERS.map(one => (
              <MenuItem key={one} value={one}>
                {t(`dateOrder.${one}`)}
              </MenuItem>
            ))}
          </TextField>
          <TextField
            {...field('decimal')}
            select
            SelectProps={{ displayEmpty: true }}
            value={recipe.decimal ?? ''}
            onChange={({ target }) =>
              set({ decimal: DECIMAL_MARKS.find(one => one === target.value) })
            }
          >
            <MenuItem value="">{t('automatic')}</MenuItem>
            {DECIMAL_MARKS.map(one => (
              <MenuItem key={one} value={one}>
                {t(`decimal.${one}`)}
              </MenuItem>
            ))}
          </TextField>
          {(['dateColumn', 'sheet'] as const).map(key => (
            <TextField
              key={key}
              {...field(key)}
              value={recipe[key] ?? ''}
              onChange={({ target }) =>
                set({ [key]: target.value.trim() ? target.value : undefined })
              }
            />
          ))}
        </div>
      </details>
    </>
  )
}

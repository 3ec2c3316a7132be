import { type ReactElement, useState } from 'react'
import type { Sheet } from '../../../identify/extracted'
import type { Language } from '../../i18n/language'
import { Button } from '../controls'
import { findWords } from '../find-words'
import { WORDS } from '../words'
import { Scroller } from './Scroller'

const CELLS_AT_A_TIME = 4000
const NUMBER = /^[-+−(€$£]?\d[\d\s.,]*[%€$£)]?$/

interface Props {
  name: string
  lang: Language
  highlights: string[]
}

export function SheetsView({ sheets, ...props }: Props & { sheets: Sheet[] }): ReactElement {
  const [chosen, choose] = useState(() =>
    Math.max(
      0,
      sheets.findIndex(({ rows }) => markedRow(rows, props.highlights) >= 0)
    )
  )
  return (
    <>
      <Grid key={chosen} rows={sheets[chosen]?.rows ?? []} {...props} />
      {sheets.length > 1 && (
        <div className="sw-sheets" role="group" aria-label={WORDS[props.lang].sheets}>
          {sheets.map(({ name }, index) => (
            <Button
              key={index}
              label={name || String(index + 1)}
              aria-pressed={index === chosen}
              onClick={() => choose(index)}
            />
          ))}
        </div>
      )}
    </>
  )
}

function Grid({ rows, name, lang, highlights }: Props & { rows: string[][] }): ReactElement {
  const columns = Array.from({ length: Math.max(1, ...rows.map(row => row.length)) }, (_, at) => at)
  const step = Math.ceil(CELLS_AT_A_TIME / columns.length)
  const [shown, show] = useState(() => step + Math.max(0, markedRow(rows, highlights)))
  if (rows.length === 0) return <p className="sw-notice">{WORDS[lang].emptySheet}</p>
  return (
    <Scroller name={name} highlights={highlights}>
      <table className="sw-grid">
        <tbody>
          {rows.slice(0, shown).map((row, index) => (
            <tr key={index}>
              {columns.map(column => (
                <td
                  key={column}
                  className={NUMBER.test(row[column] ?? '') ? 'sw-number' : undefined}
                >
                  {row[column]}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {shown < rows.length && (
        <Button
          className="sw-more"
          label={WORDS[lang].moreRows}
          onClick={() => show(shown + step)}
        />
      )}
    </Scroller>
  )
}

function markedRow(rows: string[][], highlights: string[]): number {
  return rows.findIndex(row => findWords(row.join(' '), highlights).length > 0)
}

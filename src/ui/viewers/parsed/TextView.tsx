import { type ReactElement, memo } from 'react'

const LINES_PER_BLOCK = 100
const MAX_COLUMNS = 30

interface Block {
  isTable: boolean
  lines: string[]
}

interface TextViewProps {
  text: string
  /** Whether a line with tabs is a row of a table. */
  hasTables?: boolean
}

/** In blocks, so that the browser lays out only those in sight. */
export const TextView = memo(function TextView({ text, hasTables }: TextViewProps): ReactElement {
  const blocks: Block[] = []
  for (const line of text.split(/\r\n?|\n/)) {
    const isTable =
      Boolean(hasTables) && line.includes('\t') && line.split('\t').length <= MAX_COLUMNS
    const last = blocks.at(-1)
    if (last?.isTable === isTable && last.lines.length < LINES_PER_BLOCK) last.lines.push(line)
    else blocks.push({ isTable, lines: [line] })
  }
  return (
    <div className="sw-text">
      {blocks.map(({ isTable, lines }, index) => (
        <div key={index}>{isTable ? <Table lines={lines} /> : `${lines.join('\n')}\n`}</div>
      ))}
    </div>
  )
})

function Table({ lines }: { lines: string[] }): ReactElement {
  return (
    <table>
      <tbody>
        {lines.map((line, row) => (
          <tr key={row}>
            {line.split('\t').map((cell, column) => (
              <td key={column}>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  )
}

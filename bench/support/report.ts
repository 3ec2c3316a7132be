export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b)
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2
}

/** Three significant digits. */
export const figure = (value: number): string => String(Number(value.toPrecision(3)))

/** Prints a figure beside its target. A miss makes the part exit with 1. */
export function target(met: boolean, text: string): void {
  console.log(`  ${met ? 'met   ' : 'MISSED'} ${text}`)
  if (!met) process.exitCode = 1
}

/** In milliseconds. */
export async function timeOf(work: () => unknown): Promise<number> {
  const start = performance.now()
  await work()
  return performance.now() - start
}

export function table(rows: string[][]): void {
  const widths = rows[0].map((_, column) => Math.max(...rows.map(row => row[column].length)))
  for (const row of rows)
    console.log(`  ${row.map((cell, column) => cell.padEnd(widths[column])).join('  ')}`.trimEnd())
}

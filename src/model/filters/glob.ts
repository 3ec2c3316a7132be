// Only `*`, `**`, `?` and `{a,b}` are special. Glob libraries also give a meaning to brackets,
// parentheses and `!`, all of which people put in the names of their folders.
import { caseless } from '../text'

export const MAX_ALTERNATIVES = 256

/** Undefined past the limit. */
export function expandBraces(glob: string): string[] | undefined {
  let expanded = ['']
  for (const [index, piece] of glob.split(/\{([^{},]*,[^{}]*)\}/).entries()) {
    const choices = index % 2 === 0 ? [piece] : piece.split(',')
    if (expanded.length * choices.length > MAX_ALTERNATIVES) return undefined
    expanded = expanded.flatMap(start => choices.map(choice => start + choice))
  }
  return expanded
}

function segmentsOf(glob: string): string[][] {
  return (expandBraces(glob) ?? []).map(one =>
    one
      .replace(/\/$/, '/**')
      .split('/')
      .filter(segment => segment !== '')
  )
}

/** The folders that a glob names before its first wildcard. */
export function fixedFolders(glob: string): string[] {
  return segmentsOf(glob).map(segments => {
    const firstOpen = segments.findIndex(segment => /[*?]/.test(segment))
    return `/${segments.slice(0, firstOpen).join('/')}`
  })
}

/** The same without the root, which cannot go missing. */
export function foldersNamedBy(glob: string): string[] {
  return fixedFolders(glob).filter(folder => folder !== '/')
}

/** The test takes the names along a path, each in `caseless` form. */
export function compileGlob(glob: string): (names: string[]) => boolean {
  const alternatives = segmentsOf(caseless(glob))
  return names => alternatives.some(segments => fits(segments, names, '**', nameFits))
}

function nameFits(pattern: string, name: string): boolean {
  if (pattern === name) return true
  if (!pattern.includes('*') && !pattern.includes('?')) return false
  return fits(Array.from(pattern), Array.from(name), '*', (a, b) => a === '?' || a === b)
}

/** Backtracks to the last star only, so that no pattern takes exponential time. */
function fits(
  pattern: string[],
  items: string[],
  star: string,
  same: (expected: string, item: string) => boolean
): boolean {
  let at = 0
  let retry: { at: number; next: number } | undefined
  for (let next = 0; next < items.length;) {
    const expected = pattern[at]
    if (expected === star) retry = { at: ++at, next }
    else if (expected !== undefined && same(expected, items[next] ?? '')) {
      at++
      next++
    } else if (retry) {
      at = retry.at
      next = ++retry.next
    } else return false
  }
  return pattern.slice(at).every(expected => expected === star)
}

import { fold } from '../../../model/matching/names'
import { withColumnsAsCells } from './columns'
import { isAboutPresence, type Label, labelOf, labelOfOpening, OPENING } from './labels'
import { MARKS } from './presence'

/** A line that has something on it, or the part of one from a label to the next. */
export interface Line {
  /** Without its bullet. Cells are kept apart by tabs. */
  text: string
  /** Its bullet's indentation; undefined with no bullet. */
  level?: number
  isIndented: boolean
  followsBlank: boolean
  isQuoted: boolean
  /** Marked as a heading, in plain text. */
  isHeading: boolean
  /** What stands before the colon, or the whole line if that is a label. */
  title?: string
  label?: Label
  /** What follows the title. */
  value: string
}

const BULLET = /^(?:[-*+•◦▪●○‣–—·➢►>o] +|[•◦▪●]|-(?=\p{Lu})|\d{1,3}[.)/] +)/u
const RULE = /^[\s=~^_*#|:+–—-]*$/u
const LATER_LABEL =
  /(?<=[\s.;,])(?:(?:[ée]tai(?:en)?t|sont|ont donn[ée]|ayant donn[ée]|membres?|members?|also|not|non|staff|guests?|others?|in) )*(?:absente?s?(?:\(e?s\))?(?: (?:et |non )?(?:excus|repr[ée]sent)\p{L}*)?|excus\p{L}*|apologies(?: for absence)?|regrets|pouvoirs?|procurations?|prox(?:y|ies)|repr[ée]sent[ée]e?s?|pr[ée]sente?s?|attendance|invit[ée]\p{L}*|guests?|secr[ée]taire de s[ée]ance|cc|copie|diffusion)(?:\(e?s?\)){0,2}(?: ?\(\d+\))? ?:/giu

export function linesOf(text: string): Line[] {
  const lines: Line[] = []
  let followsBlank = true
  for (const raw of withColumnsAsCells(text.split('\n'))) {
    if (RULE.test(raw)) {
      const above = lines.at(-1)
      if (above && !followsBlank && /^(?:={3,}|-{3,})$/.test(raw.trim())) above.isHeading = true
      followsBlank ||= !raw.includes('|')
      continue
    }
    const isQuoted = /^\s{0,3}>/.test(raw)
    const unquoted = (isQuoted ? raw.replace(/^[\s>]+/, '') : raw).trimEnd()
    const body = unquoted.trimStart()
    const indent = unquoted.length - body.length
    const bullet = BULLET.exec(body)?.[0]
    const isRow = !bullet && unquoted.startsWith('\t')
    const content = plain(isRow ? unquoted : body.slice(bullet?.length ?? 0))
    const isBoxed = content.search(MARKS) === 0 && !content.includes('\t')
    const shape = {
      level: (bullet ?? isBoxed) ? indent : undefined,
      isIndented: indent > 0,
      isQuoted,
      isHeading: /^#{1,6} /.test(body)
    }
    for (const part of splitAtLabels(content)) {
      const title = titleOf(part)
      // The last word of a wrapped sentence is no heading.
      const isTail =
        !followsBlank &&
        !bullet &&
        title.label !== 'absent' &&
        /^\p{Ll}[^:]*$/u.test(title.title === part ? part : '')
      lines.push({ ...shape, followsBlank, text: part, ...(isTail ? { value: part } : title) })
      followsBlank = false
    }
  }
  return lines
}

/** Plain text often borrows Markdown's marks. */
function plain(text: string): string {
  const bare = text.replace(/^#{1,6} +|\*\*|__/g, '').replaceAll('：', ':')
  if (!bare.startsWith('|')) return bare
  const cells = bare.slice(1).split('|')
  return cells
    .map(cell => cell.trim())
    .join('\t')
    .trimEnd()
}

/** "Present: Ann Lee. Absent: Bo Chen" is two lines. */
function splitAtLabels(text: string): string[] {
  const first = text.indexOf(':')
  if (first < 0 || (first < 100 && !text.includes(':', first + 1))) return [text]
  const isLabelled = titleOf(text).label !== undefined
  // Labels side by side head columns.
  if (text.split('\t').every(cell => cell.trim() === '' || cell.trimEnd().endsWith(':')))
    return [text]
  const masked = text.replace(/\([^()]{4,}\)/g, inside => '_'.repeat(inside.length))
  const found = [...masked.matchAll(LATER_LABEL)].map(label => label.index)
  const isListAhead = (at: number): boolean =>
    /[.\t] ?$/.test(text.slice(Math.max(0, at - 2), at)) ||
    /^[ÉE]taient /u.test(text.slice(at, at + 8))
  const from = isLabelled ? first + 1 : (found.find(isListAhead) ?? text.length)
  const cuts = found.filter(at => at >= from)
  return [0, ...cuts].map((start, at) => text.slice(start, cuts[at]).trim())
}

function titleOf(text: string): Pick<Line, 'title' | 'label' | 'value'> {
  const start = text.slice(0, 200).replace(/\([^()]*\)/g, inside => '_'.repeat(inside.length))
  const colon = start.search(/:(?!\/\/|\d\d)/)
  const opening = OPENING.exec(text)?.[0]
  if (opening && (colon < 0 || /[,;]/.test(start.slice(0, colon)))) {
    return {
      title: opening,
      label: labelOfOpening(opening),
      value: text.slice(opening.length).trim()
    }
  }
  const cut = start.search(/\t| [–—-] | {2}/u)
  if (cut > 0 && (colon < 0 || cut < colon)) {
    const title = text.slice(0, cut)
    const label = labelOf(title, false)
    const value = text.slice(cut).replace(/^[\s:–—-]+/u, '')
    if (isAboutPresence(label) || label === 'officer' || label === 'copy')
      return { title, label, value }
  }
  if (colon > 0) {
    const title = text.slice(0, colon).trim()
    const label = labelOf(title, true) ?? labelOfLastClause(title)
    return { title, label, value: text.slice(colon + 1).trim() }
  }
  const label = text.includes('\t') ? undefined : labelOf(text, false)
  if (label) return { title: text, label, value: '' }
  return { value: text }
}

/** "The following directors were present at the meeting, forming a quorum:" */
function labelOfLastClause(title: string): Label | undefined {
  const clause = title.split(/[.;,] /).at(-1) ?? ''
  if (clause !== title && isAboutPresence(labelOf(clause, false))) return labelOf(clause, false)
  return /\bfollowing\b.*\b(?:present|attended|in attendance)\b/.test(fold(title))
    ? 'unclear'
    : undefined
}

import MarkdownIt from 'markdown-it'
import { decodeText } from '../decode'
import type { Parsed } from '../extracted'
import { parseHtml } from './html'
import { noteToMarkdown } from './note'
import { takeComments, withTickBoxes } from './text'

const SINGLE_TILDES = /(?<![~\w\\/])~([^~\s](?:[^~\n]{0,200}[^~\s\\])?)~(?![~\w])/g

// In minutes an indented line is a nested remark, not code: its marks must be understood.
const renderer = new MarkdownIt({ html: true }).disable('code')

export function readMarkdown(bytes: Uint8Array): Parsed {
  return parseMarkdown(decodeText(bytes))
}

export function readNote(bytes: Uint8Array): Parsed {
  return parseMarkdown(noteToMarkdown(bytes))
}

function parseMarkdown(source: string): Parsed {
  const { text, comments } = takeComments(source)
  // Editors and word processors put no-break spaces after "-" and "#" too.
  const markdown = withTickBoxes(text.replace(/[\xa0\u202f]/g, ' '))
  const parsed = parseHtml(renderer.render(markdown.replace(SINGLE_TILDES, '~~$1~~')), true)
  // Marks that Markdown refuses, as in "~~ Name ~~", were still meant to strike.
  const shown = parsed.text.replace(/(?<!~)~~([^~\n]{1,200})~~(?!~)/g, (_, struck: string) => {
    comments.push(struck)
    return ''
  })
  return { ...parsed, text: shown, concealed: [parsed.concealed, ...comments].join('\n') }
}

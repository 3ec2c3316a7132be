import MarkdownIt from 'markdown-it'

const OUTWARD = /^(https?:\/\/|mailto:|tel:)/i
const TOKENS_PER_SECTION = 150
const TICK_BOX = /^([ \t]{0,40}[-*+] )\[([ xX])\] /gm

/** HTML in the source stays text, a picture is replaced by its caption, and links only lead out. */
export function markdownToHtml(markdown: string, pictureWord: string): string {
  const parser = new MarkdownIt({ html: false, breaks: true })
  const { rules } = parser.renderer
  rules.image = (tokens, index) => {
    const caption = [pictureWord, tokens[index]?.content].filter(Boolean).join(' – ')
    return `<i>[${parser.utils.escapeHtml(caption)}]</i>`
  }
  rules.link_open = (tokens, index) => {
    const href = String(tokens[index]?.attrGet('href') ?? '')
    if (!OUTWARD.test(href)) return '<a>'
    return `<a href="${parser.utils.escapeHtml(href)}" target="_blank" rel="noopener noreferrer">`
  }
  const source = markdown.replace(
    TICK_BOX,
    (_, bullet: string, tick: string) => bullet + (tick === ' ' ? '☐ ' : '☒ ')
  )
  // In sections, so that the browser lays out only those in sight.
  const tokens = parser.parse(source, {})
  const sections: string[] = []
  let start = 0
  for (const [index, { level, nesting }] of tokens.entries()) {
    const isFull = level === 0 && nesting <= 0 && index - start >= TOKENS_PER_SECTION
    if (!isFull && index < tokens.length - 1) continue
    sections.push(parser.renderer.render(tokens.slice(start, index + 1), parser.options, {}))
    start = index + 1
  }
  return sections.map(html => `<div>${html}</div>`).join('')
}

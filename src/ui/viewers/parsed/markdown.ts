import MarkdownIt from 'markdown-it'

const OUTWARD = /^(https?:\/\/|mailto:|tel:)/i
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
  return parser.render(
    markdown.replace(
      TICK_BOX,
      (_, bullet: string, tick: string) => bullet + (tick === ' ' ? '☐ ' : '☒ ')
    )
  )
}

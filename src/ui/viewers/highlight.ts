import { findWords } from './find-words'

const NAME = 'sw-evidence'

/** Marks the passages under an element without touching its nodes, and gives the way to undo it. */
export function highlight(root: Element, passages: string[], scroll: boolean): () => void {
  const ranges = passages.length > 0 ? rangesOf(root, passages) : []
  if (scroll && ranges[0]) reveal(ranges[0])
  if (ranges.length === 0 || !('highlights' in CSS)) return () => undefined
  const marks = CSS.highlights.get(NAME) ?? new Highlight()
  CSS.highlights.set(NAME, marks)
  ranges.forEach(range => marks.add(range))
  return () => ranges.forEach(range => marks.delete(range))
}

function rangesOf(root: Element, passages: string[]): Range[] {
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT)
  const pieces: { node: Node; start: number }[] = []
  let text = ''
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    pieces.push({ node, start: text.length })
    text += `${node.nodeValue ?? ''} `
  }
  return findWords(text, passages).flatMap(({ start, end }) => {
    const first = pieces.findLast(piece => piece.start <= start)
    const last = pieces.findLast(piece => piece.start < end)
    if (!first || !last) return []
    const range = new Range()
    range.setStart(first.node, start - first.start)
    range.setEnd(last.node, end - last.start)
    return range
  })
}

/** Scrolls the viewer alone, where scrollIntoView would also move the page around it. */
function reveal(range: Range): void {
  const scroller = range.startContainer.parentElement?.closest('.sw-scroller')
  if (!scroller) return
  const { top, bottom } = range.getBoundingClientRect()
  const frame = scroller.getBoundingClientRect()
  if (top < frame.top || bottom > frame.bottom)
    scroller.scrollTop += top - frame.top - frame.height / 3
}

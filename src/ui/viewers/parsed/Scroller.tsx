import { type ReactElement, type ReactNode, useEffect, useRef } from 'react'
import { highlight } from '../highlight'

interface ScrollerProps {
  name: string
  highlights: string[]
  children: ReactNode
}

export function Scroller({ name, highlights, children }: ScrollerProps): ReactElement {
  const root = useRef<HTMLDivElement>(null)
  // By value, so that a parent's render does not scroll back to the first passage.
  const passages = JSON.stringify(highlights)
  useEffect(
    () =>
      root.current ? highlight(root.current, JSON.parse(passages) as string[], true) : undefined,
    [passages]
  )
  return (
    <div ref={root} className="sw-scroller" role="document" aria-label={name} tabIndex={0}>
      {children}
    </div>
  )
}

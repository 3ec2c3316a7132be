import type { CalendarEvent, Card, Mail, Sheet } from './extracted'

/** A document as plain data for a viewer. Every string is text to show, never markup. */
export type View = (
  | { type: 'text'; text: string }
  | { type: 'markdown'; markdown: string }
  | { type: 'sheets'; sheets: Sheet[] }
  | { type: 'mail'; mail: Mail }
  | { type: 'events'; events: CalendarEvent[] }
  | { type: 'cards'; cards: Card[] }
) & {
  /** The document holds more than this: say so, and offer the download. */
  truncated: boolean
}

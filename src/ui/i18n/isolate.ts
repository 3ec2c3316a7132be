const DIRECTIONAL = /[\p{Bidi_Control}\p{Script=Arabic}\p{Script=Hebrew}]/u

/** Keeps someone's text from reordering the sentence around it. Its own marks could undo that, so they go. */
export function isolate(text: string): string {
  return DIRECTIONAL.test(text) ? `\u2068${text.replace(/\p{Bidi_Control}/gu, '')}\u2069` : text
}

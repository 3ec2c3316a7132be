/** The form in which names, tags and paths are compared: case and Unicode composition are ignored. */
export function caseless(text: string): string {
  return text.normalize('NFC').toLowerCase()
}

/** The form in which `contains` compares: line wraps and no-break spaces are ignored too. */
export function searchable(text: string): string {
  return text.normalize('NFKC').toLowerCase().replace(/\s+/gu, ' ')
}

/** Orders by code unit, so that every machine and locale agrees. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0
}

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, sign => `&#${sign.charCodeAt(0)};`)
}

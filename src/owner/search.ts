function plain(text: string): string {
  return text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase()
}

/** A search box's test: every word typed is somewhere in the texts, whatever its case and accents. */
export function matchesQuery(query: string): (...texts: string[]) => boolean {
  const words = plain(query).split(/\s+/).filter(Boolean)
  if (words.length === 0) return () => true
  return (...texts) => {
    const text = plain(texts.join('\n'))
    return words.every(word => text.includes(word))
  }
}

/** Equality of plain data as it is stored: the order of keys and undefined values do not count. */
export function same(a: unknown, b: unknown): boolean {
  if (a === b) return true
  if (!isRecord(a) || !isRecord(b) || Array.isArray(a) !== Array.isArray(b)) return false
  return (
    Object.keys(a).every(key => same(a[key], b[key])) &&
    Object.keys(b).every(key => key in a || b[key] === undefined)
  )
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null
}

import { useState } from 'react'
import { same } from '../../model/same'

/** The same object for as long as the value is equal: each picture brings new ones. */
export function useSame<Value extends object>(value: Value): Value {
  const [kept, keep] = useState(value)
  if (same(kept, value)) return kept
  keep(value)
  return value
}

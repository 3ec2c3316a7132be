import { useEffect, useState } from 'react'
import type { Portrait } from '../../owner/face-review'
import { useWorkspace } from '../kit/workspace'
import { cropOf } from './pictures'

/** A URL; null if it cannot be shown, undefined while it loads. */
export type Crop = string | null | undefined

/** One for each portrait. Memoise the list. */
export function useCrops(portraits: readonly Portrait[]): Crop[] {
  const { stack } = useWorkspace()
  const [loaded, setLoaded] = useState(new Map<Portrait, Crop>())
  useEffect(() => {
    let isShown = true
    for (const portrait of portraits) {
      void cropOf(stack, portrait)
        .catch(() => null)
        .then(crop => {
          if (isShown) setLoaded(earlier => new Map(earlier).set(portrait, crop))
        })
    }
    return () => {
      isShown = false
    }
  }, [stack, portraits])
  return portraits.map(portrait => loaded.get(portrait))
}

import { faceOfPortrait } from '.'
import type { LoadAsset } from './assets'

/** A few seconds' work. */
const AT_ONCE = 20

/** The faces on the first of these vCard photos, in order; empty where there is none. */
export async function readPortraits(
  photos: (Uint8Array | undefined)[],
  loadAsset: LoadAsset
): Promise<string[]> {
  const faces: string[] = []
  let analysed = 0
  for (const photo of photos) {
    if (photo && ++analysed > AT_ONCE) break
    faces.push((photo && (await faceOfPortrait(photo, loadAsset))) ?? '')
  }
  return faces
}

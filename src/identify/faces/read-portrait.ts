import { soleFace } from '../../model/matching/faces-portraits'
import type { Reader } from '../reader'

/** The face on a vCard's PHOTO, for a caller outside the worker. */
export async function readPortrait(reader: Reader, bytes: Uint8Array): Promise<string | undefined> {
  const { identified } = await reader.read(
    { name: '', mime: '', bytes },
    { identifiers: ['faces'] }
  )
  return identified?.faces && 'value' in identified.faces
    ? soleFace(identified.faces.value)
    : undefined
}

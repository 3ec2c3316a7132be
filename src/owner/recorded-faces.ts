// Records of others' writes hold readings of their own, which an erasure of face data must reach.
import { fetchLedgers, setStandIns, updateLedgers } from '../cozy/choices/ledgers'
import { fetchChoices } from '../cozy/choices/read'
import type { Stack } from '../cozy/stack'
import type { Profile, Reading } from '../model/reading'
import type { WriteRecord } from '../model/writes/record'

/** Everyone's. What a face alone yielded on such a document is then held for her. */
export async function eraseRecordedFaces(stack: Stack): Promise<void> {
  const open = [...(await fetchLedgers(stack))].filter(([, ledger]) => ledger.record)
  await updateLedgers(
    stack,
    open.map(([id]) => id),
    ledger => {
      if (!ledger?.record) return undefined
      return { ...ledger, record: withoutFaces(ledger.record) }
    }
  )
  const standIns = new Map<string, Profile[]>()
  for (const { documentId, profile } of (await fetchChoices(stack)).people.standIns ?? [])
    standIns.set(documentId, [
      ...(standIns.get(documentId) ?? []),
      { ...profile, faces: undefined }
    ])
  await setStandIns(stack, standIns)
}

export function withoutFaces(record: WriteRecord): WriteRecord {
  const own = record.own.map(one => ({ ...one, reading: one.reading && faceless(one.reading) }))
  return { ...record, own }
}

function faceless({ portraits, identified, ...reading }: Reading): Reading {
  const faces = identified?.faces
  if (!faces || 'failure' in faces) return { ...reading, identified }
  const sightings = faces.value.sightings.map(({ face, ...sighting }) => sighting)
  return {
    ...reading,
    identified: { ...identified, faces: { value: { ...faces.value, sightings } } }
  }
}

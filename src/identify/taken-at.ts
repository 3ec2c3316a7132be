import exifr from 'exifr'
import * as v from 'valibot'
import { readContainer } from './faces/picture/container'

const text = v.fallback(v.optional(v.string()), undefined)
const datesSchema = v.object({ DateTimeOriginal: text, OffsetTimeOriginal: text, ModifyDate: text })

/** A photo's EXIF date. One with no zone is taken for UTC. */
export async function takenAt(bytes: Uint8Array): Promise<number | undefined> {
  // The library refuses some recent containers whose EXIF block it can read.
  const exif = readContainer(bytes)?.exif ?? bytes
  const options = { pick: Object.keys(datesSchema.entries), reviveValues: false }
  const dates = v.safeParse(
    datesSchema,
    await exifr.parse(Uint8Array.from(exif), options).catch(() => undefined)
  )
  if (!dates.success) return undefined
  const { DateTimeOriginal, OffsetTimeOriginal = '', ModifyDate = '' } = dates.output
  const [, day, time] =
    /^(\d{4}[:-]\d\d[:-]\d\d)[ T](\d\d:\d\d:\d\d)/.exec(DateTimeOriginal ?? ModifyDate) ?? []
  if (!day || !time) return undefined
  const zone = /^[+-]\d\d:\d\d$/.test(OffsetTimeOriginal) ? OffsetTimeOriginal : 'Z'
  const instant = Date.parse(`${day.replaceAll(':', '-')}T${time}${zone}`)
  return Number.isNaN(instant) ? undefined : instant
}

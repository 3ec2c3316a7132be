// Times are processor time, on all threads, so they hold on a busy machine and count as one core.
import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createFaceMatcher } from '../../src/model/matching/faces'
import { groupFaces } from '../../src/model/matching/faces-groups'
import { decode, groupPhoto, toJpeg } from '../../test/identify/faces/pictures'
import { fixture } from '../../test/identify/faces/support'
import { directoryOf, faceOf } from '../../test/model/matching/faces-support'
import { secondsOf } from './seconds'

const [MAX_SECONDS, MAX_MEGABYTES] = [2, 600]

async function photos(folder: string): Promise<void> {
  const person = await decode(fixture('drawn.jpg'))
  console.log('Faces: a 12-megapixel JPEG, in a new process')
  for (const [count, scale] of [
    [3, 0.7],
    [12, 0.4]
  ] as const) {
    const file = join(folder, 'photo.jpg')
    writeFileSync(file, await toJpeg(groupPhoto(Array(count).fill(person), scale)))
    const run = [...process.execArgv, join(__dirname, 'one-photo.ts'), file]
    const { faces, first, later, megabytes } = JSON.parse(
      execFileSync(process.execPath, run).toString()
    )
    const met = faces === count && later < MAX_SECONDS && megabytes < MAX_MEGABYTES
    console.log(
      `  ${met ? 'met   ' : 'MISSED'} ${faces} of ${count} faces: ${later.toFixed(2)} s a photo, ${megabytes} MB at most` +
        ` (${first.toFixed(2)} s for the first, which loads and compiles the models)`
    )
    if (!met) process.exitCode = 1
  }
}

async function matching(): Promise<void> {
  const faces = Array.from({ length: 10_000 }, (_, at) => ({
    // Half are of 100 people, and half of passers-by.
    face: faceOf(at % 2 ? at % 200 : 1000 + at, 0.25, at),
    documentId: `${at}`,
    evidence: ''
  }))
  const known = Array.from({ length: 500 }, (_, at) => [`${at}`, [faceOf(at)]])
  const matcher = createFaceMatcher(directoryOf(Object.fromEntries(known)))
  const matched = await secondsOf(() => faces.map(face => matcher.match([face])))
  console.log(`  10,000 faces against 500 contacts: ${matched.toFixed(2)} s`)
  const grouped = await secondsOf(() => groupFaces(faces))
  console.log(`  10,000 unknown faces grouped: ${grouped.toFixed(2)} s`)
}

const folder = mkdtempSync(join(tmpdir(), 'swyswyk-bench-'))
void photos(folder)
  .finally(() => rmSync(folder, { recursive: true }))
  .then(matching)

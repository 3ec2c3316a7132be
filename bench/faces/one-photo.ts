// Reads one photo six times, as a pass reads an album, and prints what that cost.
import { readFileSync } from 'node:fs'
import { sightingsOf } from '../../test/identify/faces/support'
import { secondsOf } from './seconds'

async function main(): Promise<void> {
  const bytes = readFileSync(process.argv[2]!)
  let faces = 0
  const read = () => secondsOf(async () => (faces = (await sightingsOf(bytes)).length))
  const first = await read()
  let later = 0
  for (let run = 0; run < 5; run++) later += (await read()) / 5
  const megabytes = Math.round(process.resourceUsage().maxRSS / 1024)
  console.log(JSON.stringify({ faces, first, later, megabytes }))
}

void main()

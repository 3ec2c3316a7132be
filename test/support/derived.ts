import { DAY_MS } from '../../src/model/derived/made'
import { iptc, packet, withOrientation, withXmp } from '../identify/faces/pictures'
import { fixture } from '../identify/faces/support'

export const daysAgo = (days: number, now = Date.now()) =>
  new Date(now - days * DAY_MS).toISOString().slice(0, 10)

/** With a title, a column and a line that no chart of the last months' calories may show. */
export const diary = (latest = 2100) =>
  [
    'Diary of Alice',
    'Date;Calories;Weight;Mood',
    `${daysAgo(200)};7777;70,5;gloomy`,
    `${daysAgo(20)};1800;71,25;gloomy`,
    `${daysAgo(2)};${latest};72,75;gloomy`
  ].join('\r\n')

export const taggedPhoto = () =>
  withOrientation(withXmp(fixture('drawn.jpg'), packet(iptc('Hugo Blanc'))), 6)

/** What a chart says, in order. */
export const textsIn = (svg: Uint8Array | string) =>
  [
    ...Buffer.from(svg)
      .toString()
      .matchAll(/>([^<\n]+)</g)
  ].map(([, text]) => text)

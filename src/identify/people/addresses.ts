import { parsePhoneNumberFromString } from 'libphonenumber-js'
import { UNSPACED_LETTER } from '../../model/matching/names'
import { countryOf, normalizeEmail, normalizePhone } from '../../model/matching/traits'
import type { Link } from '../extracted'

/** An address or a number in the form of a trait, and where it stands. */
export interface Found {
  value: string
  start: number
  end: number
}

const LETTER = `(?:(?!${UNSPACED_LETTER})[\\p{L}\\p{M}\\p{N}])`
// An address that a line break cut after a hyphen is one address, not the tail of one.
const CHUNK = new RegExp(`(?:-\\n(?=[\\p{Ll}\\d])|${LETTER}|[._%+'’@-])+`, 'gu')
const URL = /(?:\b(?:https?|ftp):\/\/|\bwww\.)[^\s<>]*/giu

function withoutUrls(text: string): string {
  return text.replace(URL, (url: string, at: number) =>
    /[@.]/.test(text.charAt(at - 1)) || /^www\.[^/@]*@/i.test(url) ? url : '/'.repeat(url.length)
  )
}

export function findEmails(text: string): Found[] {
  if (!text.includes('@')) return []
  const found: Found[] = []
  for (const { 0: chunk, index } of withoutUrls(text).matchAll(CHUNK)) {
    if (!chunk.includes('@') || chunk.length > 300) continue
    const opening = chunk.endsWith('_') ? /^[.'’_-]+/u : /^[.'’-]+/u
    const address = chunk
      .replaceAll('\n', '')
      .replace(opening, '')
      .replace(/(?:['’]s)?[.'’_-]*$/u, '')
    const value =
      /\.\p{L}[^.]+$/u.test(address.slice(address.indexOf('@'))) &&
      normalizeEmail(address.replace('’', "'"))
    if (value) found.push({ value, start: index, end: index + chunk.length })
  }
  return found
}

const DIGITS = /(?:\(?[+＋] ?|\()?[\d０-９](?:[ .()/‐‑–-]{0,3}[\d０-９])*/gu
const DATE =
  /(?<![\d.-])(?:\d\d?([./-])\d\d?\1(?:19|20)\d\d|(?:19|20)\d\d([./-])[01]?\d\2[0-3]?\d)(?![.-]?\d)/g
const NOT_A_PHONE = /^\d{1,3}(?:\.\d{1,3}){3}$|^\d+\.\d+$|^(?:19|20)\d\d ?[–-] ?(?:19|20)\d\d$/u
const BETWEEN_NUMBERS =
  / [/–-] |(?<=\d{4})\/(?=\d{8})| {2,}| (?=\(\d{3}\))|(?<=^(?:\d\d[ .]){4}\d\d)[ /-]/u

export function findPhones(text: string, region?: string): Found[] {
  const plain = withoutUrls(text).replace(DATE, date => '|'.repeat(date.length))
  const found: Found[] = []
  const known = new Map<string, string[]>()
  for (const { 0: run, index: start } of plain.matchAll(DIGITS)) {
    const end = start + run.length
    if (run.length < 7 || run.length > 80) continue
    const isInCode =
      /[A-Za-z_#=@]$|[A-Z\d]-$|\d,$/.test(plain.slice(Math.max(0, start - 2), start)) &&
      !run.startsWith('+')
    if (isInCode || /^(?:[A-Za-wyz_@]|,\d\d\b| ?[€$£%])/u.test(plain.slice(end, end + 4))) continue
    const numbers = known.get(run) ?? numbersIn(run.normalize('NFKC'), region)
    known.set(run, numbers)
    for (const value of numbers) found.push({ value, start, end })
  }
  return found
}

function numbersIn(run: string, region?: string): string[] {
  const whole = phoneOf(run, region)
  if (whole) return [whole]
  const pieces = run.split(BETWEEN_NUMBERS)
  return pieces.length > 1 ? pieces.flatMap(piece => phoneOf(piece, region) ?? []) : []
}

/** A national number must be written as it is dialled, or any reference would pass for one. */
function phoneOf(written: string, region?: string): string | undefined {
  const digits = written.replace(/\D/g, '')
  if (digits.length < 7 || digits.length > 17 || NOT_A_PHONE.test(written)) return undefined
  const country = countryOf(region)
  const isInternational = /^\(?(?:\+|00[1-9])/.test(written)
  const isGrouped = /^\(\d{2,5}\) ?\d|^\d{3}([ .-])\d{3}\1\d{4}$/.test(written)
  if (!isInternational && !country) {
    const isDialled = isGrouped || /^0[1-9]/.test(written)
    return isDialled && digits.length >= 9 && digits.length <= 11 ? digits : undefined
  }
  const dialled = isInternational ? written.replace(/^\(?00/, '+') : written
  const number = parsePhoneNumberFromString(dialled, country)
  if (!number?.isPossible()) return undefined
  const isDialled =
    isInternational ||
    isGrouped ||
    /^0[1-9]/.test(written) ||
    (number.isValid() && digits.endsWith(number.formatNational().replace(/\D/g, '')))
  return isDialled ? normalizePhone(dialled, region) : undefined
}

/** The addresses of a mailto: link, or the number of a tel: link. */
export function addressesOfLink(
  { target }: Link,
  region?: string
): { emails: string[]; phones: string[] } {
  const [, scheme = '', rest = ''] = /^(mailto|tel|sms|callto):([^?]*)/i.exec(target) ?? []
  const values = percentDecoded(rest).split(',')
  return scheme.toLowerCase() === 'mailto'
    ? {
        emails: values
          .flatMap(value => value.split(';'))
          .flatMap(value => normalizeEmail(value) ?? []),
        phones: []
      }
    : { emails: [], phones: values.flatMap(value => normalizePhone(value, region) ?? []) }
}

function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}

import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { extract } from '../../../src/identify/extract'
import type { Extracted } from '../../../src/identify/extracted'

export const utf8 = (text: string) => new Uint8Array(Buffer.from(text))
export const latin1 = (text: string) => new Uint8Array(Buffer.from(text, 'latin1'))
export const lines = (...parts: string[]) => parts.join('\n')

export function content(data: string | Uint8Array, name = 'file') {
  return { name, mime: '', bytes: typeof data === 'string' ? utf8(data) : data }
}

export async function read(data: string | Uint8Array, name?: string): Promise<Extracted> {
  const outcome = await extract(content(data, name))
  if ('failure' in outcome) throw new Error(`Not read: ${outcome.failure}`)
  return outcome.value
}

export const textOf = async (data: string | Uint8Array, name?: string) =>
  (await read(data, name)).text

export async function failureOf(data: string | Uint8Array, name?: string) {
  const outcome = await extract(content(data, name))
  return 'failure' in outcome ? outcome.failure : undefined
}

/** The ways in which one text is saved. It must hold only characters of Windows-1252. */
export function savedForms(text: string): [string, Uint8Array][] {
  const wide = (source: string) => Buffer.from(source, 'utf16le')
  const legacy = text.replaceAll('œ', '\x9c').replaceAll('’', '\x92').replaceAll('€', '\x80')
  const forms: Record<string, Uint8Array> = {
    'UTF-8 with a mark': utf8(`\ufeff${text}`),
    'UTF-16LE with a mark': wide(`\ufeff${text}`),
    'UTF-16BE with a mark': wide(`\ufeff${text}`).swap16(),
    'UTF-16LE': wide(text),
    'UTF-16BE': wide(text).swap16(),
    'Windows-1252': latin1(legacy),
    CRLF: utf8(text.replaceAll('\n', '\r\n')),
    CR: utf8(text.replaceAll('\n', '\r')),
    'CR CR LF': utf8(text.replaceAll('\n', '\r\r\n'))
  }
  return Object.entries(forms).map(([name, bytes]) => [name, new Uint8Array(bytes)])
}

export const fixture = (name: string) =>
  new Uint8Array(readFileSync(join(__dirname, '../fixtures', name)))

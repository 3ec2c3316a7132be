// A document's name comes from someone else's server, so it decides nothing but a name in the folder.
import { lstat } from 'node:fs/promises'
import { join } from 'node:path'
import { caseless } from '../../model/text'
import { codeOf } from '../errors'

/** Most disks take 255; the rest is for a number. */
const MAX_BYTES = 240
const UNSAFE = /[/\\\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029]/gu
const UNSAFE_ON_WINDOWS = /[<>:"|?*]|[. ]$|^(?=(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$))/gi

function split(name: string): [stem: string, extension: string] {
  const extension = /(?<=.)\.[^.]{1,16}$/.exec(name)?.[0] ?? ''
  return [name.slice(0, name.length - extension.length), extension]
}

/** Never a path, and never hidden: a dot file in a home folder is somebody's settings. */
export function safeName(name: string, platform = process.platform): string {
  const plain = name.replace(UNSAFE, '_').trim().replace(/^\./, '_.') || 'document'
  const [stem, extension] = split(
    platform === 'win32' ? plain.replace(UNSAFE_ON_WINDOWS, '_') : plain
  )
  const letters = Array.from(stem).slice(0, MAX_BYTES)
  while (Buffer.byteLength(letters.join('') + extension) > MAX_BYTES) letters.pop()
  return letters.join('') + extension
}

/** Gives each document of one pull a name of its own, also on a disk that ignores case. */
export class Names {
  private readonly given = new Set<string>()
  private readonly reserved: Set<string>

  constructor(
    private readonly folder: string,
    expected: string[]
  ) {
    this.reserved = new Set(expected.map(name => caseless(safeName(name))))
  }

  async claim(wanted: string): Promise<string> {
    const [stem, extension] = split(safeName(wanted))
    for (let copy = 1; ; copy++) {
      const name = copy === 1 ? stem + extension : `${stem} (${copy})${extension}`
      const key = caseless(name)
      if (this.given.has(key) || (copy > 1 && this.reserved.has(key))) continue
      this.given.add(key)
      if (await this.isReplaceable(name)) return name
    }
  }

  /** A plain file is taken for an earlier pull's. A link or a folder is left alone. */
  private async isReplaceable(name: string): Promise<boolean> {
    try {
      return (await lstat(join(this.folder, name))).isFile()
    } catch (error) {
      if (codeOf(error) === 'ENOENT') return true
      throw error
    }
  }
}

import {
  charsetOfCodePage,
  decodeAs,
  decodeNarrow,
  fromByteString,
  narrowed,
  toByteString
} from '../decode'
import type { Parsed } from '../extracted'
import { MAX_NESTING } from '../limits'
import { Unreadable } from '../unreadable'
import { charsetOfFont } from './font-charsets'
import { Page, symbolOf, tickBox, withSymbols } from './page'
import { ASIDES, CHARACTERS, NOT_TEXT, rtfTokens, UNDERSTOOD } from './rtf-tokens'
import { hyperlinkTarget } from './word-fields'

const UNSET = 25

/** What a group inherits from the one around it. */
interface State {
  target: 'text' | 'nowhere' | 'fonts' | 'instruction' | 'bullet'
  page: Page
  font: number
  /** How many characters follow each \u, for readers that do not know it. */
  fallback: number
  marks: { strike?: boolean; striked?: boolean; v?: boolean; deleted?: boolean }
  isComment?: boolean
  paragraph: { inTable?: boolean; heading?: boolean; list?: number; level?: number }
  field?: { instruction: string; state: number; initial: number }
  /** Not inherited. */
  onClose?: (() => void) | undefined
}

export function readRtf(bytes: Uint8Array): Parsed {
  return new RtfReader().read(toByteString(narrowed(bytes)))
}

class RtfReader {
  private readonly body = new Page()
  private readonly asides = new Page()
  private readonly outer: State[] = []
  private readonly fonts = new Map<number, { name: string; charset?: string | undefined }>()
  private state: State = {
    target: 'text',
    page: this.body,
    font: 0,
    fallback: 1,
    marks: {},
    paragraph: {}
  }
  private charset = 'windows-1252'
  private defaultFont = 0
  /** Not yet decoded, since one character may take several escapes. */
  private bytes = ''
  private toSkip = 0
  private isOptional = false
  private hasBullet = false

  read(source: string): Parsed {
    for (const token of rtfTokens(source)) {
      if (token.type === 'bytes') {
        if (this.state.target !== 'nowhere') this.bytes += token.bytes.slice(this.toSkip)
        this.toSkip = Math.max(0, this.toSkip - token.bytes.length)
        continue
      }
      this.flush()
      this.toSkip = 0
      if (token.type === 'word') this.readWord(token.word, token.value)
      else if (token.type === 'open') {
        if (this.outer.push(this.state) > MAX_NESTING) throw new Unreadable('too-large')
        this.state = { ...this.state, onClose: undefined }
      } else if (this.outer.length > 1) {
        this.state.onClose?.()
        this.state = this.outer.pop() ?? this.state
      } else return this.finish()
    }
    throw new Error('The document is cut short.')
  }

  private finish(): Parsed {
    if (this.body.hasPendingText) this.endParagraph()
    const parts = [this.body.finish(), this.asides.finish()]
    return {
      text: parts.map(({ text }) => text.trimEnd()).join('\n\n'),
      concealed: parts.map(({ concealed }) => concealed).join('\n'),
      links: parts.flatMap(({ links }) => links)
    }
  }

  private readWord(word: string, value: number | undefined): void {
    const { state, isOptional } = this
    this.isOptional = word === '*'
    if (state.target === 'nowhere' || word === '*') return
    if (NOT_TEXT.has(word) || (isOptional && !UNDERSTOOD.has(word))) state.target = 'nowhere'
    else if (CHARACTERS.has(word)) this.write(CHARACTERS.get(word) ?? '')
    else if (word === 'u') {
      this.write(String.fromCharCode(value ?? 0))
      this.toSkip = state.fallback
    } else if (ASIDES.has(word)) this.startAside(word === 'annotation')
    else {
      this.readFormat(word, value)
      this.readStructure(word, value ?? 0)
    }
  }

  private readFormat(word: string, value = 1): void {
    const { state } = this
    const set = (change: State['paragraph']): void => {
      state.paragraph = { ...state.paragraph, ...change }
    }
    if (word === 'strike' || word === 'striked' || word === 'v' || word === 'deleted') {
      state.marks = { ...state.marks, [word]: value !== 0 }
    } else if (word === 'plain') Object.assign(state, { marks: {}, font: this.defaultFont })
    else if (word === 'pard') state.paragraph = {}
    else if (word === 'intbl') set({ inTable: true })
    else if (word === 'outlinelevel') set({ heading: value < 9 })
    else if (word === 'ls') set({ list: value })
    else if (word === 'ilvl') set({ level: value })
    else if (word === 'f') state.font = value
    else if (word === 'deff') state.font = this.defaultFont = value
    else if (word === 'uc') state.fallback = Math.max(0, value)
    else if (word === 'mac') this.charset = 'macintosh'
    else if (word === 'ansicpg') this.charset = charsetOfCodePage(value)
    else if (word === 'fcharset')
      this.fonts.set(state.font, { name: '', charset: charsetOfFont(value) })
  }

  private readStructure(word: string, value: number): void {
    const { state } = this
    const { page, field } = state
    if (word === 'fonttbl') state.target = 'fonts'
    else if (word === 'listtext' || word === 'pntext') state.target = 'bullet'
    else if (word === 'fldinst') state.target = 'instruction'
    else if (word === 'ffres' && field) field.state = value
    else if (word === 'ffdefres' && field) field.initial = value
    else if (state.target !== 'text') return
    else if (word === 'field') this.startField()
    else if (word === 'fldrslt') {
      page.openLink(hyperlinkTarget(field?.instruction ?? ''))
      state.onClose = () => page.closeLink()
    } else if (word === 'par' || word === 'sect') this.endParagraph()
    else if (word === 'row') page.endRow()
    else if (word === 'cell') {
      if (!page.isInCell) page.openCell()
      this.endParagraph()
      page.closeCell()
    }
  }

  private startAside(isComment: boolean): void {
    const page = this.asides
    Object.assign(this.state, { page, paragraph: {}, ...(isComment && { isComment }) })
    this.state.onClose = () => {
      page.endParagraph()
      page.skipLine()
    }
  }

  private startField(): void {
    const field = { instruction: '', state: UNSET, initial: 0 }
    this.state.field = field
    this.state.onClose = () => {
      const [, code, font = ''] = /^SYMBOL (\d+) \\f "([^"]*)"/.exec(field.instruction.trim()) ?? []
      if (code) this.write(symbolOf(font, Number(code)))
      else if (field.instruction.includes('FORMCHECKBOX')) {
        this.write(tickBox((field.state === UNSET ? field.initial : field.state) === 1))
      }
    }
  }

  private endParagraph(): void {
    const { page, paragraph } = this.state
    const { inTable, heading = false, list = 0, level = 0 } = paragraph
    if (inTable && !page.isInCell) page.openCell()
    const isItem = list > 0 || this.hasBullet
    page.endParagraph({ heading, ...(isItem && { list: { id: String(list), level } }) })
    this.hasBullet = false
  }

  private flush(): void {
    if (!this.bytes) return
    const bytes = fromByteString(this.bytes)
    const charset = this.fonts.get(this.state.font)?.charset ?? this.charset
    this.bytes = ''
    // Simple programs write raw UTF-8 and declare nothing.
    this.write(charset === 'windows-1252' ? decodeNarrow(bytes) : decodeAs(bytes, charset))
  }

  private write(stored: string): void {
    const { target, page, field, font, marks, isComment = false } = this.state
    const known = this.fonts.get(font)
    const text = withSymbols(known?.name ?? '', stored)
    const isConcealed = isComment || Object.values(marks).includes(true)
    if (target === 'text') page.write(text, isConcealed)
    else if (target === 'instruction' && field) field.instruction += stored
    else if (target === 'fonts' && !known?.name)
      this.fonts.set(font, { ...known, name: stored.slice(0, 64) })
    else if (target === 'bullet') {
      this.hasBullet = true
      if (/^[☐☑☒]/.test(text)) page.write(`${text.charAt(0)} `, isConcealed)
    }
  }
}

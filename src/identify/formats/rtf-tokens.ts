export type RtfToken =
  | { type: 'open' | 'close' }
  | { type: 'word'; word: string; value: number | undefined }
  /** One character for each byte, still in the font's encoding. */
  | { type: 'bytes'; bytes: string }

export function* rtfTokens(source: string): Generator<RtfToken> {
  const pattern = /([^\\{}\r\n]+)|\\'([\da-f]{2})|\\([a-z]{1,32})(-?\d{1,10})? ?|\\(.)|([{}])/gis
  for (let match = pattern.exec(source); match; match = pattern.exec(source)) {
    const [, text, hex, word, digits, symbol, brace] = match
    if (text) yield { type: 'bytes', bytes: text }
    else if (hex) yield { type: 'bytes', bytes: String.fromCharCode(parseInt(hex, 16)) }
    else if (brace) yield { type: brace === '{' ? 'open' : 'close' }
    else if (word === 'bin') pattern.lastIndex += Math.max(0, Number(digits ?? 0))
    else if (word) yield { type: 'word', word, value: digits ? Number(digits) : undefined }
    else if (symbol && '\\{}'.includes(symbol)) yield { type: 'bytes', bytes: symbol }
    else
      yield {
        type: 'word',
        word: /[\r\n]/.test(symbol ?? '') ? 'par' : (symbol ?? ''),
        value: undefined
      }
  }
}

const words = (list: string): Set<string> => new Set(list.split(' '))

/** Groups that hold no text of the document. */
export const NOT_TEXT = words(
  'colortbl stylesheet info pict objdata sp shprslt nonshppict nonesttables listtable ' +
    'listoverridetable revtbl filetbl xe tc txe pn ftnsep ftnsepc aftnsep aftnsepc template'
)
/** Groups that are marked as optional, but that we understand. */
export const UNDERSTOOD = words(
  'fldinst formfield shpinst annotation footnote nesttableprops do listtext'
)
/** Text that is shown outside the body's flow. */
export const ASIDES = words(
  'header headerl headerr headerf footer footerl footerr footerf footnote shptxt dptxbxtext annotation'
)
export const CHARACTERS = new Map(
  Object.entries({
    line: '\n',
    page: '\n',
    column: '\n',
    tab: '\t',
    nestcell: '\n',
    '~': ' ',
    _: '-',
    emspace: ' ',
    enspace: ' ',
    emdash: '—',
    endash: '–',
    bullet: '•',
    lquote: '‘',
    rquote: '’',
    ldblquote: '“',
    rdblquote: '”'
  })
)

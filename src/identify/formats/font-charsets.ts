import { charsetOfCodePage } from '../decode'

const CODE_PAGES: Record<number, number> = {
  77: 10000,
  128: 932,
  129: 949,
  134: 936,
  136: 950,
  161: 1253,
  162: 1254,
  163: 1258,
  177: 1255,
  178: 1256,
  186: 1257,
  204: 1251,
  222: 874,
  238: 1250
}

/** In RTF and Word 95, the font tells the encoding. Undefined means the document's default. */
export function charsetOfFont(windowsCharset: number): string | undefined {
  const codePage = CODE_PAGES[windowsCharset]
  return codePage === undefined ? undefined : charsetOfCodePage(codePage)
}

import type { Parsed } from '../extracted'
import { marginsOf, OdfStyles, OdfText, openOdf } from './odf'
import { Page } from './page'
import { find, parseXml } from './xml'

/** Texts and presentations. */
export function readOdt(bytes: Uint8Array): Parsed {
  const { zip, common } = openOdf(bytes)
  const content = parseXml(zip.text('content.xml'))
  const page = new Page()
  const named = find(common, 'styles')
  const bodyStyles = new OdfStyles(named, find(content, 'automatic-styles'))
  new OdfText(page, bodyStyles).readAll(find(content, 'body'))
  const margins = new OdfText(page, new OdfStyles(named, find(common, 'automatic-styles')))
  for (const margin of marginsOf(common)) {
    page.skipLine()
    margins.readAll(margin)
  }
  return page.finish()
}

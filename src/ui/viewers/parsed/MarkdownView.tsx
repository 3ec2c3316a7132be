import { type ReactElement, useMemo } from 'react'
import type { Language } from '../../i18n/language'
import { WORDS } from '../words'
import { markdownToHtml } from './markdown'

export function MarkdownView({
  markdown,
  lang
}: {
  markdown: string
  lang: Language
}): ReactElement {
  const __html = useMemo(() => markdownToHtml(markdown, WORDS[lang].picture), [markdown, lang])
  return <div className="sw-markdown" dangerouslySetInnerHTML={{ __html }} />
}

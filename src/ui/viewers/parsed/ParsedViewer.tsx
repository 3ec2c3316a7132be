// Every kind that the worker turns into plain data.
import type { ReactElement } from 'react'
import type { View } from '../../../identify/view'
import { viewInBrowser } from '../../../identify/view-in-browser'
import type { Language } from '../../i18n/language'
import { CannotShow, type Opening, type Show, type ViewedDocument, fetchBytes } from '../source'
import { WORDS } from '../words'
import { CardsView, EventsView, MailView } from './RecordViews'
import { Scroller } from './Scroller'
import { SheetsView } from './SheetsView'
import { TextView } from './TextView'

export async function open(opening: Opening): Promise<Show> {
  const { name, mime, kind } = opening.document
  const bytes = await fetchBytes(opening)
  opening.signal.throwIfAborted()
  const outcome = await viewInBrowser({ name, mime, bytes })
  if ('failure' in outcome) throw new CannotShow(outcome.failure)
  const view = outcome.value
  const body = await bodyOf(view, opening.document)

  return ({ lang, highlights }) => {
    const words = WORDS[lang]
    const remarks = [
      view.type === 'text' && kind === 'document' && words.textOnly,
      view.type === 'text' && kind === 'slides' && words.slidesOnly,
      view.type === 'sheets' && !/\.[ct]sv$/i.test(name) && words.valuesOnly,
      view.truncated && words.truncated
    ].filter(Boolean)
    return (
      <>
        {remarks.length > 0 && <p className="sw-remark">{remarks.join(' ')}</p>}
        {body(lang, highlights)}
      </>
    )
  }
}

async function bodyOf(
  view: View,
  { name, kind }: ViewedDocument
): Promise<(lang: Language, highlights: string[]) => ReactElement> {
  const onPaper =
    (draw: (lang: Language) => ReactElement) => (lang: Language, highlights: string[]) => (
      <Scroller name={name} highlights={highlights}>
        <div className="sw-paper">{draw(lang)}</div>
      </Scroller>
    )
  switch (view.type) {
    case 'sheets':
      return (lang, highlights) => (
        <SheetsView sheets={view.sheets} {...{ name, lang, highlights }} />
      )
    case 'markdown': {
      const { MarkdownView } = await import('./MarkdownView')
      return onPaper(lang => <MarkdownView markdown={view.markdown} lang={lang} />)
    }
    case 'text':
      return onPaper(() => <TextView text={view.text} hasTables={kind !== 'text'} />)
    case 'mail':
      return onPaper(lang => <MailView mail={view.mail} lang={lang} />)
    case 'events':
      return onPaper(lang => <EventsView events={view.events} lang={lang} />)
    case 'cards':
      return onPaper(lang => <CardsView cards={view.cards} lang={lang} />)
  }
}

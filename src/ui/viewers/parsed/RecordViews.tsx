import { Fragment, type ReactElement } from 'react'
import type { CalendarEvent, Card, Mail } from '../../../identify/extracted'
import { partyText } from '../../../identify/formats/party'
import type { Language } from '../../i18n/language'
import { WORDS } from '../words'
import { TextView } from './TextView'

type Field = [label: string, values: (string | undefined)[]]

function Entry({
  title,
  fields,
  body
}: {
  title: string
  fields: Field[]
  body?: string
}): ReactElement {
  return (
    <article className="sw-entry">
      <h3 dir="auto">{title}</h3>
      <dl>
        {fields
          .filter(([, values]) => values.some(Boolean))
          .map(([label, values]) => (
            <Fragment key={label}>
              <dt>{label}</dt>
              <dd>{values.filter(Boolean).join('\n')}</dd>
            </Fragment>
          ))}
      </dl>
      {body && <TextView text={body} />}
    </article>
  )
}

function dateOf(iso: string | undefined, lang: Language): string | undefined {
  const hasTime = iso?.includes('T')
  // A bare day would be read as midnight UTC, which is the day before in America.
  const date = new Date(hasTime ? (iso ?? '') : `${iso ?? ''}T12:00:00`)
  if (!iso || Number.isNaN(date.getTime())) return iso
  return date.toLocaleString(lang, { dateStyle: 'full', timeStyle: hasTime ? 'short' : undefined })
}

export function MailView({ mail, lang }: { mail: Mail; lang: Language }): ReactElement {
  const words = WORDS[lang]
  const fields: Field[] = [
    ...(['from', 'to', 'cc', 'bcc'] as const).map((key): Field => [
      words[key],
      mail[key].map(partyText)
    ]),
    [words.date, [dateOf(mail.date, lang)]],
    [words.attachments, mail.attachments]
  ]
  return <Entry title={mail.subject || words.untitled} fields={fields} body={mail.body} />
}

export function EventsView({
  events,
  lang
}: {
  events: CalendarEvent[]
  lang: Language
}): ReactElement {
  const words = WORDS[lang]
  return (
    <>
      {events.map(({ title, start, end, location, organizer, guests, description }, index) => (
        <Entry
          key={index}
          title={title || words.untitled}
          body={description}
          fields={[
            [words.start, [dateOf(start, lang)]],
            [words.end, [dateOf(lastMoment(end), lang)]],
            [words.location, [location]],
            [words.organizer, [partyText(organizer)]],
            [
              words.guests,
              guests.map(guest => partyText(guest) + (guest.declined ? ` (${words.declined})` : ''))
            ]
          ]}
        />
      ))}
    </>
  )
}

/** A calendar ends an all-day event on the day after its last. */
function lastMoment(end: string | undefined): string | undefined {
  const day = end?.includes('T') === false ? Date.parse(end) : NaN
  return Number.isNaN(day) ? end : new Date(day - 1).toISOString().slice(0, 10)
}

export function CardsView({
  cards,
  lang
}: {
  cards: Omit<Card, 'photo'>[]
  lang: Language
}): ReactElement {
  const words = WORDS[lang]
  return (
    <>
      {cards.map(({ name, company, emails, phones }, index) => (
        <Entry
          key={index}
          title={name || (company ?? words.untitled)}
          fields={[
            [words.company, [company]],
            [words.email, emails],
            [words.phone, phones]
          ]}
        />
      ))}
    </>
  )
}

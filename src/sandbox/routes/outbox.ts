import { html, notLoggedInPage, page, type Html } from '../html'
import type { Routes } from '../http'
import type { Instance } from '../instance'
import type { Table } from '../table'
import type { Notification } from './notifications'

export const OUTBOX_PATH = '/sandbox/mail'

export function outboxRoutes(cozy: Instance, notifications: Table<Notification>): Routes {
  /** Only addresses of this Cozy become links, so that a file's name cannot plant one. */
  function withLinks(text: string): Html[] {
    return text.split(/(https?:\/\/[^\s<>"]*[^\s<>".,)])/).map(part => {
      const url = URL.canParse(part) ? new URL(part) : undefined
      if (url?.origin !== cozy.url && url?.origin !== cozy.appUrl) return html`${part}`
      // A link that is meant for the owner has to log her in.
      if (!url.searchParams.has('sharecode')) {
        url.host = cozy.domain
        url.searchParams.set('session_code', cozy.auth.sessionCode)
      }
      return html`<a href="${url.href}" target="_blank">${part}</a>`
    })
  }

  return {
    [`GET ${OUTBOX_PATH}`]: request => {
      const isOwner =
        cozy.auth.isOwner(request) || request.query.get('session_code') === cozy.auth.sessionCode
      if (!isOwner) return notLoggedInPage()
      const items = [
        ...cozy.outbox.all().map(mail => ({
          ...mail,
          kind: `Mail to ${mail.to.join(', ')}`,
          text: mail.text || mail.html
        })),
        ...notifications.all().map(({ created_at: date, title: subject, message, content }) => ({
          kind: 'Notification',
          date,
          subject,
          text: message ?? content ?? ''
        }))
      ].sort((a, b) => b.date.localeCompare(a.date))
      const articles = items.map(
        ({ kind, date, subject, text }) =>
          html`<article>
            <small>${kind} · ${new Date(date).toLocaleString('en-GB')}</small>
            <h2>${subject}</h2>
            <pre>${withLinks(text)}</pre>
          </article>`
      )
      return page(
        'Sent mail',
        html`<p>
            The sandbox sends nothing: mail and notifications land here. Follow a link to see what
            its recipient sees, and reload for newer mail.
          </p>
          ${items.length > 0 ? articles : html`<article>Nothing has been sent yet.</article>`}`
      )
    }
  }
}

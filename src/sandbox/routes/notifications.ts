import * as v from 'valibot'
import { HttpError, jsonApi, parseAttributes, resource, type Routes } from '../http'
import type { Instance } from '../instance'
import { newId } from '../store'
import type { Row, Table } from '../table'

export const NOTIFICATIONS = 'io.cozy.notifications'

const Asked = v.object({
  category: v.string(),
  category_id: v.optional(v.string()),
  title: v.pipe(v.string(), v.nonEmpty()),
  message: v.optional(v.string()),
  content: v.optional(v.string()),
  content_html: v.optional(v.string()),
  state: v.optional(v.unknown()),
  data: v.optional(v.unknown())
})

export type Notification = Row & v.InferOutput<typeof Asked> & { created_at: string }

export function notificationRoutes(
  { auth, jobs, manifest }: Instance,
  sent: Table<Notification>
): Routes {
  function repeatsState({ category, category_id: id, state }: Notification): boolean {
    const alike = sent
      .all()
      .filter(other => other.category === category && other.category_id === id)
    const last = alike.sort((a, b) => a.created_at.localeCompare(b.created_at)).at(-1)
    return last !== undefined && last.state === state
  }

  /** With no phone to push to, the stack falls back on mail, which it sends only if there is HTML. */
  async function deliver({ title, content, content_html: html }: Notification): Promise<void> {
    if (!html) return
    const parts = [
      { type: 'text/plain', body: content ?? '' },
      { type: 'text/html', body: html }
    ]
    await jobs.push({ worker: 'sendmail', message: { mode: 'noreply', subject: title, parts } })
  }

  return {
    'POST /notifications': async request => {
      const asked = parseAttributes(request, Asked)
      const { type } = auth.caller(request)
      if (type !== 'app' && type !== 'oauth')
        throw new HttpError(403, 'Not authorized to send notifications')
      const category = type === 'app' ? manifest.notifications[asked.category] : {}
      if (!category) throw new HttpError(403, 'Notification category does not exist')
      const notification = { ...asked, _id: newId(), created_at: new Date().toISOString() }
      if (!category.stateful || !repeatsState(notification)) {
        await sent.save(notification)
        if (!category.stateful || asked.state !== false) await deliver(notification)
      }
      return jsonApi({ data: resource(NOTIFICATIONS, notification) }, 201)
    }
  }
}

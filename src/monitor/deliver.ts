// Turns a judgement into the Cozy's short-lived URLs.
import { inParallel } from '../cozy/batches'
import { archivePath, downloadPath } from '../cozy/files'
import type { EventType } from '../cozy/history'
import type { Reply } from '../cozy/mailbox/protocol'
import type { Stack } from '../cozy/stack'
import { type Document, nameOf } from '../model/document'
import type { Judgement } from './judge'

export interface Delivery {
  parts: Partial<Reply>
  event: EventType
  documents: Document[]
}

type Deliver = (stack: Stack, judgement: Judgement) => Promise<Delivery>

export const DELIVER: Record<'files' | 'thumbnails' | 'archive', Deliver> = {
  async files(stack, { allowed, waiting }) {
    const found = await inParallel(allowed, async one => ({
      ...one,
      path: await downloadPath(stack, one.document)
    }))
    const delivered = found.flatMap(({ path, ...one }) => (path ? { ...one, path } : []))
    return {
      parts: {
        files: delivered.map(({ document, path, envelope }) => ({
          id: document.id,
          name: nameOf(document.path),
          version: document.version,
          path,
          envelope
        })),
        waiting: [
          ...waiting,
          ...found.filter(({ path }) => !path).map(({ document }) => document.id)
        ]
      },
      event: 'opened',
      documents: delivered.map(({ document }) => document)
    }
  },

  thumbnails(_, { allowed }) {
    const pictured = allowed.flatMap(({ document, thumbnails }) =>
      thumbnails ? { document, thumbnails } : []
    )
    return Promise.resolve({
      parts: {
        thumbnails: pictured.map(({ document, thumbnails }) => ({ id: document.id, ...thumbnails }))
      },
      event: 'browsed',
      documents: pictured.map(({ document }) => document)
    })
  },

  async archive(stack, { allowed }) {
    // A sealed document is opened by the visitor's own page, one at a time.
    const documents = allowed.map(({ document }) => document).filter(({ sealed }) => !sealed)
    const archive =
      documents.length > 0 ? await archivePath(stack, 'documents', documents) : undefined
    return { parts: { archive }, event: 'downloaded', documents }
  }
}

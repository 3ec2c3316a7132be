import * as v from 'valibot'
import type { FileApi } from '../file-api'
import { describeContent, fileType, NOTE_MIME } from '../file-content'
import { HttpError, jsonApi, parseAttributes, type Routes } from '../http'
import type { Instance } from '../instance'
import { newDirectory } from '../vfs'

/** A ProseMirror node. */
interface Block {
  type: string
  text?: string | undefined
  content?: Block[] | undefined
}
const Block: v.GenericSchema<Block> = v.looseObject({
  type: v.string(),
  text: v.optional(v.string()),
  content: v.optional(v.array(v.lazy(() => Block)))
})

const Note = v.object({
  title: v.string(),
  dir_id: v.string(),
  schema: v.unknown(),
  content: Block
})

export function noteRoutes({ vfs }: Instance, files: FileApi): Routes {
  return {
    'POST /notes': request =>
      vfs.exclusively(async () => {
        const { dir_id: parentId, ...note } = parseAttributes(request, Note)
        const caller = files.allow(request, 'POST', vfs.byId(parentId))
        const entry = newDirectory(
          parentId,
          `${note.title.replace(/[/:<>"'?*|\\]/g, '-')}.cozy-note`
        )
        const bytes = Buffer.from(paragraphs(note.content).map(escapeMarkdown).join('\n\n'))
        const now = entry.created_at
        const saved = await vfs.save(
          {
            ...entry,
            ...(await describeContent(fileType(entry.name), bytes, now)),
            type: 'file',
            metadata: { ...note, version: 0 },
            cozyMetadata: { createdAt: now, updatedAt: now, createdByApp: caller.slug }
          },
          bytes
        )
        return jsonApi({ data: files.resource(saved) }, 201)
      }),

    'GET /notes/:id/text': async (request, id) => {
      const file = vfs.byId(id)
      files.allow(request, 'GET', file)
      if (file.mime !== NOTE_MIME) throw new HttpError(404, 'Invalid file, not a note')
      // The stack's text keeps Markdown's escapes, so for plain paragraphs it is the file itself.
      const body = await vfs.read(file)
      return { status: 200, headers: { 'content-type': 'text/plain; charset=UTF-8' }, body }
    }
  }
}

function paragraphs({ content = [] }: Block): string[] {
  const isText = content.some(child => child.text !== undefined)
  return isText ? [content.map(child => child.text ?? '\n').join('')] : content.flatMap(paragraphs)
}

function escapeMarkdown(text: string): string {
  return text.replace(/[`*\\~[\]]/g, '\\$&')
}

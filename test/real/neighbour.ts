// A second Cozy on the same stack, and a sharing between the two, accepted as its owner would.
import { type TestCozy, eventually } from '../support/cozy'

export type Way = 'folder' | 'drive'

/** Follows redirects by hand, since fetch keeps no cookies. */
function browserOf() {
  const jar = new Map<string, string>()
  return async (url: string, form?: Record<string, string>) => {
    const response = await fetch(url, {
      redirect: 'manual',
      headers: { cookie: [...jar.values()].join('; ') },
      ...(form && { method: 'POST', body: new URLSearchParams(form) })
    })
    for (const cookie of response.headers.getSetCookie())
      jar.set(cookie.split('=')[0], cookie.split(';')[0])
    const text = await response.text()
    if (response.status >= 400) throw new Error(`${url} answered ${response.status}: ${text}`)
    return { text, next: response.headers.get('location') ?? '' }
  }
}

/** Lets `to` write in a folder of `from`: a copy that both Cozies keep in step, or a shared drive. */
export async function share(from: TestCozy, path: string, to: TestCozy, way: Way = 'folder') {
  const email = 'member@example.net'
  const [contactId, folderId] = [
    await from.owner.addContact({ email }),
    await from.owner.idOf(path)
  ]
  const sync = { add: 'sync', update: 'sync', remove: 'sync' }
  const rules = [{ title: path.slice(1), doctype: 'io.cozy.files', values: [folderId], ...sync }]
  const { data } = await from.owner.call<{ data: { id: string } }>(
    'POST',
    way === 'drive' ? '/sharings/drives' : '/sharings/',
    {
      data: {
        type: 'io.cozy.sharings',
        attributes: {
          description: path,
          ...(way === 'drive' ? { folder_id: folderId } : { rules })
        },
        relationships: { recipients: { data: [{ type: 'io.cozy.contacts', id: contactId }] } }
      }
    }
  )
  const state = await eventually(async () => {
    const mail = (await from.mails()).find(({ text }) => text.includes(data.id))
    return /state=([\w-]+)/.exec(mail!.text)![1]
  })

  const visit = browserOf()
  for (const url of await to.loginUrls()) await visit(url)
  const { next } = await visit(`${from.url}/sharings/${data.id}/discovery`, { state, url: to.url })
  const { text } = await visit(next)
  // A drive is accepted by opening it.
  if (way === 'folder')
    await visit(`${to.url}/auth/authorize/sharing`, {
      state,
      sharing_id: data.id,
      csrf_token: /name="csrf_token" value="([^"]+)"/.exec(text)![1]
    })
  return data.id
}

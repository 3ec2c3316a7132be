import { isExpired, type Link } from '../auth'
import { html, page } from '../html'
import { json, parseForm, redirect, type Reply, type Routes } from '../http'
import type { Instance } from '../instance'

const PATH = '/auth/share-by-link/password'

export function passwordPage(link: Link, back: string, problem = ''): Reply {
  const form = html`<form method="post" action="${PATH}">
    <input type="hidden" name="perm_id" value="${link._id}" />
    <input type="hidden" name="back" value="${back}" />
    <label>Password <input id="password" type="password" name="password" autofocus /></label>
    <button id="password-submit" type="submit">Continue</button>
    <p role="alert">${problem}</p>
  </form>`
  return page('This link needs a password', form, 401)
}

export function linkPasswordRoutes({ auth, appUrl }: Instance): Routes {
  return {
    [`POST ${PATH}`]: request => {
      const form = parseForm(request)
      const link = auth.links.get(form.get('perm_id') ?? '')
      if (!link || isExpired(link)) return json({ error: 'not_found' }, 404)
      if (!link.password) return json({ password: 'none' })
      const back = form.get('back')
      if (auth.sign(form.get('password') ?? '') !== link.password) {
        return back
          ? passwordPage(link, back, 'Wrong password.')
          : json({ error: 'Wrong password.' }, 403)
      }
      const reply = back?.startsWith('/') ? redirect(appUrl + back) : json({ password: 'ok' })
      const pass = `pass${link._id}=${auth.passFor(link)}; Path=/; HttpOnly; SameSite=Lax`
      return { ...reply, headers: { ...reply.headers, 'set-cookie': pass } }
    }
  }
}

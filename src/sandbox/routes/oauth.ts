import { createHash } from 'node:crypto'
import * as v from 'valibot'
import type { OAuthClient } from '../auth'
import { html, notLoggedInPage, page } from '../html'
import { HttpError, json, parseBody, parseForm, redirect, type Routes } from '../http'
import type { Instance } from '../instance'
import { newId } from '../store'

const Registration = v.object({
  client_name: v.string(),
  software_id: v.string(),
  redirect_uris: v.pipe(v.array(v.pipe(v.string(), v.url())), v.nonEmpty())
})

export function oauthRoutes({ auth }: Instance): Routes {
  const approved = new Map<string, URLSearchParams>()
  const secretOf = (clientId: string): string => auth.sign(`client ${clientId}`)

  function checkRequest(asked: URLSearchParams): OAuthClient {
    const client = auth.clients.get(asked.get('client_id') ?? '')
    if (!client?.redirect_uris.includes(asked.get('redirect_uri') ?? '')) {
      throw new HttpError(400, 'Unknown client_id or redirect_uri')
    }
    if (!asked.get('state') || !asked.get('scope') || asked.get('response_type') !== 'code') {
      throw new HttpError(400, 'state, scope and response_type=code are required')
    }
    return client
  }

  /** A code serves once, and only the client that asked for it. */
  function redeem(form: URLSearchParams): string | undefined {
    const code = form.get('code') ?? ''
    const asked = approved.get(code)
    approved.delete(code)
    const challenge = asked?.get('code_challenge')
    const proof = createHash('sha256')
      .update(form.get('code_verifier') ?? '')
      .digest('base64url')
    if (asked?.get('client_id') !== form.get('client_id') || (challenge && challenge !== proof))
      return undefined
    return asked.get('scope') ?? undefined
  }

  function refresh(form: URLSearchParams): string | undefined {
    const { aud, sub, scope } = auth.claims(form.get('refresh_token') ?? '')
    return aud === 'refresh' && sub === form.get('client_id') ? scope : undefined
  }

  return {
    'POST /auth/register': async request => {
      const asked = parseBody(request, Registration)
      const { _id: id } = await auth.clients.save({ ...asked, _id: newId() })
      const secret = secretOf(id)
      return json(
        { ...asked, client_id: id, client_secret: secret, registration_access_token: secret },
        201
      )
    },

    'DELETE /auth/register/:id': async (request, id) => {
      const client = auth.clients.get(id)
      if (client && request.headers.authorization !== `Bearer ${secretOf(id)}`)
        throw new HttpError(401, 'Unauthorized')
      if (client) await auth.clients.remove(client)
      return { status: 204 }
    },

    'GET /auth/authorize': request => {
      const client = checkRequest(request.query)
      if (!auth.isOwner(request)) return notLoggedInPage()
      const fields = [...request.query, ['csrf_token', auth.sign('authorize')]]
      return page(
        `${client.client_name} asks for access to your Cozy`,
        html`<form id="authorizeform" method="post" action="/auth/authorize">
          <ul>
            ${(request.query.get('scope') ?? '').split(' ').map(rule => html`<li>${rule}</li>`)}
          </ul>
          ${fields.map(([name = '', value = '']) => html`<input type="hidden" name="${name}" value="${value}" />`)}
          <button type="submit">Authorize</button>
        </form>`
      )
    },

    'POST /auth/authorize': request => {
      const form = parseForm(request)
      checkRequest(form)
      if (!auth.isOwner(request) || form.get('csrf_token') !== auth.sign('authorize'))
        return notLoggedInPage()
      const code = newId()
      approved.set(code, form)
      const back = new URL(form.get('redirect_uri') ?? '')
      back.searchParams.set('code', code)
      back.searchParams.set('state', form.get('state') ?? '')
      return redirect(back.href)
    },

    'POST /auth/access_token': request => {
      const form = parseForm(request)
      const sub = form.get('client_id') ?? ''
      if (!auth.clients.get(sub) || form.get('client_secret') !== secretOf(sub)) {
        return json({ error: 'invalid client_secret' }, 400)
      }
      const scope = form.get('grant_type') === 'refresh_token' ? refresh(form) : redeem(form)
      if (!scope) return json({ error: 'invalid code' }, 400)
      return json({
        token_type: 'bearer',
        scope,
        access_token: auth.issue({ aud: 'access', sub, scope }),
        refresh_token: auth.issue({ aud: 'refresh', sub, scope })
      })
    }
  }
}

import * as v from 'valibot'
import { isExpired, type Caller, type Link } from '../auth'
import { AccessError, HttpError, jsonApi, paginate, parseAttributes, resource } from '../http'
import type { Request, Routes } from '../http'
import type { Instance } from '../instance'
import { parseDuration } from '../schedule'
import { isSubset, Rule, type Rules } from '../rules'
import { newId } from '../store'
import { FILES } from '../vfs'
import { checkDoctype } from './data'

const PERMISSIONS = 'io.cozy.permissions'

const Settings = v.object({
  permissions: v.nullish(v.record(v.string(), v.partial(Rule)), {}),
  codes: v.nullish(v.record(v.string(), v.string())),
  password: v.nullish(v.string()),
  expires_at: v.nullish(v.string())
})

export function permissionRoutes({ auth }: Instance): Routes {
  const { links } = auth

  function byId(id: string): Link {
    const link = links.get(id)
    if (!link) throw new HttpError(404, 'missing')
    return link
  }

  /** Rules are merged by name. An empty rule, password or date removes what was there. */
  function configure(link: Link, request: Request, caller: Caller): Link {
    const { permissions, codes, password, expires_at: expiry } = parseAttributes(request, Settings)
    const merged = Object.entries({ ...link.permissions, ...permissions })
    const rules = Object.fromEntries(merged.filter(([, rule]) => rule.type)) as Rules
    const added = Object.fromEntries(Object.entries(rules).filter(([name]) => name in permissions))
    if (!isSubset(added, caller.permissions)) {
      throw new AccessError(403, 'Attempt to create a larger permission set')
    }
    for (const { type } of Object.values(added)) if (type !== FILES) checkDoctype(type, 'POST')
    if (expiry && !v.is(v.pipe(v.string(), v.isoTimestamp()), expiry)) {
      throw new HttpError(422, 'expires_at is not a date')
    }
    return {
      ...link,
      permissions: rules,
      codes: codes ?? link.codes,
      shortcodes: Object.fromEntries(
        Object.entries(link.shortcodes).filter(([name]) => !codes || name in codes)
      ),
      password: (password == null ? link.password : password && auth.sign(password)) || undefined,
      expires_at: (expiry ?? link.expires_at) || undefined
    }
  }

  function create(request: Request): Link {
    const caller = auth.caller(request)
    if (caller.link) throw new AccessError(403, 'Only apps can create sharing permissions')
    const names = (request.query.get('codes') ?? '').split(',')
    const byName = (make: (name: string) => string): Record<string, string> =>
      Object.fromEntries(names.map(name => [name, make(name)]))
    const ttl = request.query.get('ttl')
    const link: Link = {
      _id: newId(),
      type: 'share',
      source_id: caller.source_id,
      permissions: {},
      codes: byName(name => auth.issue({ aud: 'share', sub: name })),
      shortcodes: byName(() => newId().slice(0, 12)),
      expires_at: ttl ? new Date(Date.now() + parseDuration(ttl)).toISOString() : undefined,
      cozyMetadata: { createdAt: new Date().toISOString(), createdByApp: caller.slug }
    }
    return configure(link, request, caller)
  }

  return {
    'POST /permissions': async request =>
      jsonApi({ data: withCodes(await links.save(create(request))) }),

    'GET /permissions/self': request => {
      const { link, type, source_id, permissions } = auth.caller(request)
      if (link) return jsonApi({ data: withoutCodes(link) })
      return jsonApi({
        data: { type: PERMISSIONS, id: '', attributes: { type, source_id, permissions } }
      })
    },

    'GET /permissions/:id': (request, id) => {
      const caller = auth.caller(request)
      const link = byId(id)
      if (isExpired(link)) throw new AccessError(400, 'Expired token')
      const isEntitled = caller.link ? caller.link._id === id : caller.source_id === link.source_id
      if (!isEntitled) throw new AccessError(403, 'Forbidden')
      return jsonApi({ data: withoutCodes(link) })
    },

    'PATCH /permissions/:id': async (request, id) => {
      const caller = auth.caller(request)
      checkParent(caller, byId(id))
      return jsonApi({ data: withCodes(await links.save(configure(byId(id), request, caller))) })
    },

    'DELETE /permissions/:id': async (request, id) => {
      checkParent(auth.caller(request), byId(id))
      await links.remove(byId(id))
      return { status: 204 }
    },

    'GET /permissions/doctype/:doctype/shared-by-link': (request, doctype) => {
      auth.allow(request, 'GET', doctype)
      const oncePerRule = links.all().flatMap(link =>
        Object.values(link.permissions)
          .filter(rule => rule.type === doctype)
          .map(() => link)
      )
      const { page, links: pages } = paginate(request, oncePerRule, { usual: 30, most: 100 })
      return jsonApi({ data: page.map(withCodes), links: pages, meta: { count: page.length } })
    }
  }
}

function checkParent(caller: Caller, link: Link): void {
  const isParent =
    caller.source_id === link.source_id || isSubset(link.permissions, caller.permissions)
  if (!isParent || (caller.type !== 'app' && caller.type !== 'oauth')) {
    throw new AccessError(403, 'Permissions can be updated only by its parent')
  }
}

function withCodes(link: Omit<Link, 'codes' | 'shortcodes'>): object {
  const shown = { ...link, password: link.password ? true : undefined }
  return resource(PERMISSIONS, shown)
}

function withoutCodes(link: Link): object {
  const hidden = { ...link, codes: undefined, shortcodes: undefined }
  return withCodes(hidden)
}

import { readFile } from 'node:fs/promises'
import { join, posix } from 'node:path'
import { contentType } from 'mime-types'
import { escapeHtml } from '../model/text'
import { isExpired, SESSION_COOKIE } from './auth'
import { notLoggedInPage } from './html'
import { cookie, decodeSegment, HttpError, type Reply, type Request } from './http'
import type { Instance } from './instance'
import { passwordPage } from './routes/link-password'
import { CAPABILITIES } from './routes/settings'

/** Serves the built app, by the routes of its manifest. */
export async function serveApp(cozy: Instance, request: Request): Promise<Reply> {
  const path = posix.normalize(decodeSegment(request.url.pathname).replaceAll('\\', '/'))
  const [prefix, route] =
    Object.entries(cozy.manifest.routes)
      .filter(([key]) => key === '/' || `${path}/`.startsWith(`${key}/`))
      .sort(([a], [b]) => b.length - a.length)[0] ?? []
  if (!prefix || !route) throw new HttpError(404, 'Page not found')
  const file = posix.relative(prefix, path) || route.index
  const logsIn = request.query.get('session_code') === cozy.auth.sessionCode
  const isOwner = logsIn || cozy.auth.isOwner(request)
  if (!route.public && !isOwner) return notLoggedInPage()

  const bytes = await readFile(join(cozy.appDir, route.folder, file)).catch(() => {
    throw new HttpError(404, 'Asset not found')
  })
  const headers = {
    'content-type': contentType(posix.extname(file)) || 'application/octet-stream',
    'content-security-policy': contentSecurityPolicy(cozy),
    'cache-control': 'no-store',
    ...(logsIn && {
      'set-cookie': `${SESSION_COOKIE}=${cozy.auth.sessionCode}; Path=/; HttpOnly; SameSite=Lax`
    })
  }
  if (file !== route.index) return { status: 200, headers, body: bytes }

  let token = request.query.get('sharecode') || (isOwner ? cozy.auth.appToken : '')
  const [link] = cozy.auth.linksWithCode(token)
  if (link?.password && !isExpired(link)) {
    const pass = cozy.auth.passFor(link)
    if (cookie(request, `pass${link._id}`) !== pass)
      return passwordPage(link, request.url.pathname + request.url.search)
    token += `~${pass}`
  }
  return {
    status: 200,
    headers,
    body: fillTemplate(bytes.toString(), templateFields(cozy, token, isOwner))
  }
}

function contentSecurityPolicy({ domain }: Instance): string {
  const cozy = `'self' http://${domain} ws://${domain}`
  return [
    `default-src ${cozy}`,
    `script-src ${cozy} 'wasm-unsafe-eval'`,
    `frame-src ${cozy} http://*.${domain}`,
    `connect-src ${cozy} blob:`,
    `font-src ${cozy} data:`,
    `img-src ${cozy} data: blob:`,
    `object-src 'none'`,
    `style-src ${cozy} 'unsafe-inline'`,
    `worker-src 'self' blob:`,
    `frame-ancestors 'self'`,
    `base-uri 'self'`,
    `form-action http://${domain}`
  ].join('; ')
}

function templateFields(
  cozy: Instance,
  token: string,
  isLoggedIn: boolean
): Record<string, string> {
  const { domain, manifest, owner } = cozy
  const app = {
    editor: manifest.editor,
    name: manifest.name,
    prefix: '',
    slug: manifest.slug,
    icon: manifest.icon
  }
  const data = {
    token,
    domain,
    subdomain: 'nested',
    tracking: false,
    locale: owner.locale,
    isLoggedIn,
    app
  }
  const texts = {
    CozyData: JSON.stringify({ ...data, flags: {}, capabilities: CAPABILITIES }),
    Capabilities: JSON.stringify(CAPABILITIES),
    Flags: '{}',
    Token: token,
    Domain: domain,
    SubDomain: data.subdomain,
    Tracking: 'false',
    Locale: owner.locale,
    AppEditor: app.editor,
    AppName: app.name,
    AppNamePrefix: app.prefix,
    AppSlug: app.slug,
    IconPath: app.icon
  }
  const stylesheet = (path: string): string =>
    `<link rel="stylesheet" href="//${domain}/assets/${path}">`
  return {
    ...Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, escapeHtml(text)])),
    ThemeCSS: stylesheet('styles/theme.css'),
    CozyFonts: stylesheet('fonts/fonts.css'),
    Favicon: '<link rel="icon" href="data:,">'
  }
}

function fillTemplate(template: string, fields: Record<string, string>): string {
  return template.replace(/\{\{\s*\.(\w+)\s*\}\}/g, (_match, name: string) => {
    const value = fields[name]
    if (value === undefined) throw new HttpError(500, `The page asks for the unknown field ${name}`)
    return value
  })
}

import { jsonApi, type Handler, type Routes } from '../http'
import type { Instance } from '../instance'

export const CAPABILITIES = {
  file_versioning: true,
  flat_subdomains: false,
  can_auth_with_password: true
}

export function settingsRoutes({ auth, owner }: Instance): Routes {
  const setting =
    (name: string, attributes: object): Handler =>
    request => {
      auth.caller(request)
      return jsonApi({
        data: { type: 'io.cozy.settings', id: `io.cozy.settings.${name}`, attributes }
      })
    }
  const emptyStylesheet: Handler = () => ({
    status: 200,
    headers: { 'content-type': 'text/css' },
    body: ''
  })

  return {
    'GET /settings/instance': setting('instance', {
      public_name: owner.name,
      email: owner.email,
      locale: owner.locale
    }),
    'GET /settings/capabilities': setting('capabilities', CAPABILITIES),
    'GET /settings/flags': setting('flags', {}),
    // The sandbox has no other Cozy to share with.
    'GET /sharings/doctype/:doctype': (request, doctype) => {
      auth.allow(request, 'GET', doctype)
      return jsonApi({ data: [] })
    },
    'GET /assets/styles/theme.css': emptyStylesheet,
    'GET /assets/fonts/fonts.css': emptyStylesheet,
    'GET /favicon.ico': () => ({ status: 204 })
  }
}

import { startCommand } from './command'
import { type TestCozy, eventually } from './cozy'

/** Does what the owner's browser would, and gives the address that it is sent back to. */
export async function agree(cozy: TestCozy, page: URL): Promise<string> {
  const cookies: string[] = []
  const visit = async (url: string | URL, init: RequestInit = {}) => {
    const headers = { cookie: cookies.join('; ') }
    const response = await fetch(url, { ...init, headers, redirect: 'manual' })
    cookies.push(...response.headers.getSetCookie().map(cookie => cookie.split(';')[0]))
    return response
  }
  await visit((await cozy.loginUrls())[0])
  const [, csrf] = /name="csrf_token" value="([^"]+)"/.exec(await (await visit(page)).text())!
  const body = new URLSearchParams([...page.searchParams, ['csrf_token', csrf]])
  const agreed = await visit(`${cozy.url}/auth/authorize`, { method: 'POST', body })
  return agreed.headers.get('location')!
}

/** Runs `swyswyk login`, and gives the environment in which it holds. */
export async function logInCommand(cozy: TestCozy, configFolder: string) {
  const env = { XDG_CONFIG_HOME: configFolder }
  const { output, ended } = startCommand(['login', cozy.url], { env })
  const page = await eventually(
    () => new URL(/^http\S+authorize\S+(?=\n)/m.exec(output.stderr)![0])
  )
  await fetch(await agree(cozy, page))
  if ((await ended).status !== 0) throw new Error(`The login failed: ${output.stderr}`)
  return env
}

import { escapeHtml } from '../model/text'
import type { Reply } from './http'

/** Markup that is safe to put in a page. */
export class Html {
  constructor(readonly source: string) {}
}

/** A template whose strings stay text. */
export function html(parts: TemplateStringsArray, ...values: (string | Html | Html[])[]): Html {
  const render = (value: string | Html): string =>
    value instanceof Html ? value.source : escapeHtml(value)
  return new Html(
    String.raw({ raw: parts }, ...values.map(value => [value].flat().map(render).join('')))
  )
}

const STYLE = `
  body { font: 16px/1.5 system-ui, sans-serif; margin: 0; background: #f5f6f7; color: #1d212a }
  main { max-width: 44rem; margin: 2rem auto; padding: 0 1rem }
  article, form { background: #fff; border-radius: 12px; padding: 1rem 1.5rem; margin: 1rem 0 }
  h2 { font-size: 1.1rem; margin: 0 } a { color: #0a5cc2 } small { color: #5d6165 }
  pre { font: inherit; white-space: pre-wrap; overflow-wrap: anywhere }
  input, button { font: inherit; padding: .4rem .8rem }`

/** One of the sandbox's own pages. They run no script. */
export function page(title: string, content: Html, status = 200): Reply {
  const { source } = html`<!doctype html>
    <html lang="en">
      <meta charset="utf-8" />
      <meta name="viewport" content="width=device-width, initial-scale=1" />
      <link rel="icon" href="data:," />
      <title>${title}</title>
      ${new Html(`<style>${STYLE}</style>`)}
      <main>
        <h1>${title}</h1>
        ${content}
      </main>
    </html>`
  const headers = {
    'content-type': 'text/html; charset=UTF-8',
    'content-security-policy':
      "default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'none'",
    'referrer-policy': 'no-referrer'
  }
  return { status, headers, body: source }
}

export function notLoggedInPage(): Reply {
  return page(
    'Not logged in',
    html`<p>Open the “Owner” address that the sandbox printed when it started.</p>`,
    401
  )
}

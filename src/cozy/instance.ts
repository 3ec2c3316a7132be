import * as v from 'valibot'
import { SLUG } from './doctypes'
import type { Stack } from './stack'

export interface Instance {
  ownerName: string
  locale: string
  /** Where the app is served, with no slash at the end. */
  appUrl: string
}

const settingsSchema = v.object({
  data: v.object({
    attributes: v.object({ public_name: v.nullish(v.string()), locale: v.nullish(v.string()) })
  })
})
const capabilitiesSchema = v.object({
  data: v.object({ attributes: v.object({ flat_subdomains: v.nullish(v.boolean()) }) })
})

export async function fetchInstance(stack: Stack): Promise<Instance> {
  const [settings, capabilities] = await Promise.all([
    stack.request('GET', '/settings/instance'),
    stack.request('GET', '/settings/capabilities')
  ])
  const { public_name: name, locale } = v.parse(settingsSchema, settings).data.attributes
  const flat = v.parse(capabilitiesSchema, capabilities).data.attributes.flat_subdomains
  const { protocol, host, hostname } = new URL(stack.url)
  const appHost = flat ? host.replace('.', `-${SLUG}.`) : `${SLUG}.${host}`
  return {
    ownerName: name?.trim() ? name : hostname,
    locale: locale ?? 'en',
    appUrl: `${protocol}//${appHost}`
  }
}

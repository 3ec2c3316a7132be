import http, { type IncomingMessage } from 'node:http'
import https from 'node:https'
import { buffer } from 'node:stream/consumers'
import { ASSET_ROUTE, type LoadAsset } from '../assets'

const TIME_LIMIT = 60_000

/**
 * Fetches from the app's public route. A service is sure to reach its Cozy's address, but may not
 * resolve the app's subdomain, so that is only named in the request: one stack serves both.
 */
export function assetLoaderOfService(cozyUrl: string, appUrl: () => Promise<string>): LoadAsset {
  return async name => {
    const url = new URL(ASSET_ROUTE + name, cozyUrl)
    const headers = { host: new URL(await appUrl()).host }
    const { get } = url.protocol === 'https:' ? https : http
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      get(url, { headers, signal: AbortSignal.timeout(TIME_LIMIT) }, resolve).on('error', reject)
    })
    const bytes = await buffer(response)
    if (response.statusCode !== 200)
      throw new Error(`The app's file ${name} answered ${String(response.statusCode)}.`)
    return bytes
  }
}

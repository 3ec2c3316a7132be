import { loadAssetInPage } from './faces/hosts/page'
import { Supervisor, type ReaderOptions } from './isolation/supervisor'
import { startWebWorker } from './isolation/web-worker'
import type { Reader } from './reader'

export function createBrowserReader(options: ReaderOptions = {}): Reader {
  return new Supervisor(startWebWorker, { loadAsset: loadAssetInPage, ...options })
}

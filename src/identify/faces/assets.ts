import sources from './assets.json'

/** Weights and WebAssembly, which the build copies from the packages named in assets.json. */
export type AssetName = keyof typeof sources

/** The worker can reach nothing, so its host fetches for it. */
export type LoadAsset = (name: AssetName) => Promise<Uint8Array>

/** Where the built app serves them: a service can read public routes only. */
export const ASSET_ROUTE = '/public/faces/'

export function isAssetName(name: unknown): name is AssetName {
  return typeof name === 'string' && Object.hasOwn(sources, name)
}

/** Runs `load` once. A failure is not remembered, so that the next photo tries again. */
export function once<Value>(
  load: (loadAsset: LoadAsset) => Promise<Value>
): (loadAsset: LoadAsset) => Promise<Value> {
  let loading: Promise<Value> | undefined
  return loadAsset =>
    (loading ??= load(loadAsset).catch((error: unknown) => {
      loading = undefined
      throw error
    }))
}

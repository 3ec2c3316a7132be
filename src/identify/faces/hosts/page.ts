import { ASSET_ROUTE, type LoadAsset } from '../assets'

export const loadAssetInPage: LoadAsset = async name => {
  const response = await fetch(ASSET_ROUTE + name)
  if (!response.ok) throw new Error(`The app's file ${name} answered ${response.status}.`)
  return new Uint8Array(await response.arrayBuffer())
}

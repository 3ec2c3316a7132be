import { pause } from './source'

const RASTER = /^image\/(jpeg|png|gif|webp|avif|bmp)$/
const SVG = 'image/svg+xml'

/**
 * A URL for an <img>, until `signal` is aborted. A blob: URL is of the app's origin if it is opened
 * in a tab, so only a raster picture keeps its type there, and a drawing gets a data: URL.
 */
export async function pictureUrl(picture: Blob, signal: AbortSignal): Promise<string> {
  if (picture.type.startsWith(SVG)) return dataUrl(picture.slice(0, picture.size, SVG))
  signal.throwIfAborted()
  const type = RASTER.test(picture.type) ? picture.type : 'application/octet-stream'
  const url = URL.createObjectURL(picture.slice(0, picture.size, type))
  signal.addEventListener('abort', () => URL.revokeObjectURL(url))
  return url
}

function dataUrl(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader()
    reader.onload = () => resolve(reader.result as string)
    reader.onerror = () => reject(new Error('The picture could not be read.'))
    reader.readAsDataURL(blob)
  })
}

/**
 * Undefined if the Cozy has not made it after these delays. Until then it answers 404 with a
 * placeholder, which an <img> would take for the picture.
 */
export async function fetchThumbnail(
  get: () => Promise<Response>,
  delays: number[],
  signal: AbortSignal
): Promise<Blob | undefined> {
  const response = await get()
  if (response.ok) return response.blob()
  const [delay, ...later] = delays
  if (response.status !== 404 || delay === undefined) return undefined
  await pause(delay, signal)
  return fetchThumbnail(get, later, signal)
}

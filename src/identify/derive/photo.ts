import type { Derivable, Derived } from '../../model/derived/made'
import type { LoadAsset } from '../faces/assets'
import { type Container, orientationOf, readContainer } from '../faces/picture/container'
import { MAX_PIXELS } from '../limits'
import { Unreadable } from '../unreadable'
import { stripJpeg, stripPng, stripWebp } from './strip'

const JPEG = { mime: 'image/jpeg', extension: 'jpg', title: 'Photo' }
const STRIPPED = {
  jpeg: { strip: stripJpeg, ...JPEG },
  png: { strip: stripPng, mime: 'image/png', extension: 'png', title: 'Photo' },
  webp: { strip: stripWebp, mime: 'image/webp', extension: 'webp', title: 'Photo' }
}

/** A photo to convert is not decoded for this. */
export function checkPhoto(bytes: Uint8Array): Derivable {
  const container = readContainer(bytes)
  if (container?.format === 'heif')
    return container.width * container.height > MAX_PIXELS
      ? { failure: 'too-large' }
      : { value: true }
  const stripped = strip(bytes, container)
  return 'failure' in stripped ? stripped : { value: true }
}

export async function strippedPhoto(bytes: Uint8Array, loadAsset: LoadAsset): Promise<Derived> {
  const container = readContainer(bytes)
  if (container?.format !== 'heif') return strip(bytes, container)
  const checked = checkPhoto(bytes)
  if ('failure' in checked) return checked
  // HEIF is a web of items that point at one another, so only its pixels are taken.
  const { heifToJpeg } = await import('./convert')
  const jpeg = await heifToJpeg(bytes, container, loadAsset)
  return jpeg ? { value: { ...JPEG, bytes: stripJpeg(jpeg, 1) } } : { failure: 'damaged' }
}

function strip(bytes: Uint8Array, container: Container | undefined): Derived {
  if (!container?.format || container.format === 'heif') return { failure: 'cannot-strip' }
  const { strip: rewrite, ...type } = STRIPPED[container.format]
  try {
    const stripped = rewrite(bytes, orientationOf(container))
    return stripped ? { value: { ...type, bytes: stripped } } : { failure: 'cannot-strip' }
  } catch (error) {
    return { failure: error instanceof Unreadable ? error.failure : 'damaged' }
  }
}

import type { Box } from '../../model/reading'

/** Of its centre, in percent. */
export function placeOf({ x, y, width, height }: Box): { left: number; top: number } {
  return { left: Math.round((x + width / 2) * 100), top: Math.round((y + height / 2) * 100) }
}

/** The evidence for a face that has no written name. The screens put it in their own language. */
export function placeText(box: Box): string {
  const { left, top } = placeOf(box)
  return `Face ${left}% from the left, ${top}% from the top`
}

import type { ReactNode } from 'react'
import { LinkButton } from '../kit/LinkButton'
import { useWords } from './words'

/** From a photo's own screen, to point at a face in it. */
export function PointLink({ documentId }: { documentId: string }): ReactNode {
  const t = useWords()
  const to = `/faces?photo=${encodeURIComponent(documentId)}`
  return <LinkButton variant="secondary" to={to} label={t('photo.point')} />
}

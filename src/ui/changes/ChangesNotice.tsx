import { type ReactNode, useMemo } from 'react'
import { alterationsIn } from '../../owner/changes'
import { Alert } from '../kit/cozy-ui'
import { LinkButton } from '../kit/LinkButton'
import { paths } from '../kit/paths'
import { usePicture } from '../kit/workspace'
import { useWords } from './words'

/** Leads to the changes that wait for her: all of them, or one document's. */
export function ChangesNotice({ documentId }: { documentId?: string }): ReactNode {
  const t = useWords()
  const picture = usePicture()
  const count = useMemo(
    () => alterationsIn(picture, documentId).filter(({ id }) => id === (documentId ?? id)).length,
    [picture, documentId]
  )
  if (count === 0) return null
  return (
    <Alert
      severity="info"
      block
      role="note"
      className="u-mb-1"
      action={
        <LinkButton
          variant="text"
          size="small"
          to={documentId ? paths.changesTo(documentId) : paths.changes}
          label={t('see')}
        />
      }
    >
      {documentId ? t('notice.one') : t('notice', { count })}
    </Alert>
  )
}

import type { ReactNode } from 'react'
import { Link } from 'react-router-dom'
import { nameOf } from '../../model/document'
import type { OverviewRow, Place } from '../../owner/overview'
import { FixedDialog, Typography } from '../kit/cozy-ui'
import { DocumentIcon } from '../kit/DocumentIcon'
import { LinkButton } from '../kit/LinkButton'
import { paths } from '../kit/paths'
import { VirtualList } from '../kit/VirtualList'
import { useWords } from './words'

interface Props {
  row: OverviewRow
  place: Place
  onClose: () => void
}

/** The documents behind one figure of the overview. */
export function CellDialog({ row: { subject, cells }, place, onClose }: Props): ReactNode {
  const t = useWords()
  const { granted = [], held = [] } = cells.get(place.key) ?? {}
  const lines = [
    ...held.map(document => ({ document, note: t('held') })),
    ...granted.map(document => ({ document, note: t('shared') }))
  ]
  const title = t('cell.title', { person: subject.name, place: place.name || t('elsewhere') })
  return (
    <FixedDialog
      open
      disableEnforceFocus={false}
      size="medium"
      title={title}
      onClose={onClose}
      actions={
        <LinkButton to={paths.person(subject.id)} variant="secondary" label={t('seePerson')} />
      }
      content={
        <VirtualList
          label={title}
          items={lines}
          keyOf={({ document }) => document.id}
          maxHeight="55vh"
        >
          {({ document, note }) => (
            <Link className="home-document" to={paths.document(document.id)}>
              <DocumentIcon path={document.path} />
              <span>
                <Typography component="bdi" className="u-db">
                  {nameOf(document.path)}
                </Typography>{' '}
                <Typography variant="caption">{note}</Typography>
              </span>
            </Link>
          )}
        </VirtualList>
      }
    />
  )
}

import PeopleIcon from 'cozy-ui/transpiled/react/Icons/Team'
import { type ReactNode, useMemo, useState } from 'react'
import { nameOf } from '../../model/document'
import { groupFaces } from '../../model/matching/faces-groups'
import type { Spot } from '../../owner/face-review'
import { Button, Typography } from '../kit/cozy-ui'
import { EmptyState } from '../kit/states'
import { FaceCrop } from './FaceCrop'
import { SHEET_SIZE } from './Sheet'
import { useWords } from './words'

interface Props {
  unknown: Spot[]
  onName: (spots: Spot[]) => void
}

export function Unknown({ unknown, onName }: Props): ReactNode {
  const t = useWords()
  const groups = useMemo(() => groupFaces(unknown), [unknown])
  const [count, setCount] = useState(SHEET_SIZE)
  if (groups.length === 0) {
    return (
      <EmptyState
        icon={PeopleIcon}
        title={t('unknown.empty.title')}
        text={t('unknown.empty.text')}
      />
    )
  }
  return (
    <>
      <Typography color="textSecondary">{t('unknown.hint')}</Typography>
      <ul className="faces-sheet" aria-label={t('view.unknown')}>
        {groups.slice(0, count).map(group => {
          const [first] = group
          return (
            first && (
              <li key={first.documentId + first.face}>
                <button
                  type="button"
                  className="faces-tile"
                  title={t('groupLabel', {
                    count: group.length,
                    photo: nameOf(first.document.path)
                  })}
                  onClick={() => onName(group)}
                >
                  <FaceCrop
                    portrait={first}
                    alt={t('faceIn', { photo: nameOf(first.document.path) })}
                  />
                  <span className="faces-caption">{t('group', { count: group.length })}</span>
                </button>
              </li>
            )
          )
        })}
      </ul>
      {groups.length > count && (
        <Button
          variant="secondary"
          label={t('more')}
          onClick={() => setCount(count + SHEET_SIZE)}
        />
      )}
    </>
  )
}

import AlbumIcon from 'cozy-ui/transpiled/react/Icons/Album'
import FolderIcon from 'cozy-ui/transpiled/react/Icons/Folder'
import type { ReactNode } from 'react'
import { Link } from 'react-router-dom'
import { nameOf } from '../../model/document'
import type { OverviewRow, Place } from '../../owner/overview'
import { useFormats } from '../i18n/words'
import { Icon, Typography } from '../kit/cozy-ui'
import { paths } from '../kit/paths'
import { PersonAvatar } from '../kit/PersonAvatar'
import { usePicture } from '../kit/workspace'
import { useWords } from './words'

interface Props {
  label: string
  places: Place[]
  rows: OverviewRow[]
  onOpen: (subjectId: string, placeKey: string) => void
}

export function Matrix({ label, places, rows, onOpen }: Props): ReactNode {
  const t = useWords()
  const formats = useFormats()
  const shown = places.filter(({ key }) => rows.some(({ cells }) => cells.has(key)))
  const folderNames = shown.filter(({ type }) => type === 'folder').map(({ name }) => nameOf(name))
  const heading = ({ type, name }: Place): string => {
    if (type !== 'folder') return type === 'album' ? name : t('elsewhere')
    const isUnique = folderNames.filter(other => other === nameOf(name)).length === 1
    return (isUnique && nameOf(name)) || name
  }
  const cell = ({ subject, cells }: OverviewRow, place: Place): ReactNode => {
    const found = cells.get(place.key)
    if (!found) return null
    const [granted, held] = [found.granted.length, found.held.length]
    return (
      <button
        type="button"
        aria-label={t('cell', { person: subject.name, place: heading(place), granted, held })}
        onClick={() => onOpen(subject.id, place.key)}
      >
        {granted > 0 && <span className="home-count">{formats.number(granted)}</span>}
        {held > 0 && <span className="home-count home-count-held">{formats.number(held)}</span>}
      </button>
    )
  }
  return (
    <div className="home-matrix">
      <table aria-label={label}>
        <thead>
          <tr>
            <th scope="col">
              <span className="u-visuallyhidden">{t('person')}</span>
            </th>
            {shown.map(place => (
              <th key={place.key} scope="col" title={place.name}>
                <Icon
                  icon={place.type === 'album' ? AlbumIcon : FolderIcon}
                  role="img"
                  aria-label={t(place.type === 'album' ? 'album' : 'folder')}
                />
                <bdi className="u-db">{heading(place)}</bdi>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(row => (
            <tr key={row.subject.id}>
              <PersonHeading row={row} />
              {shown.map(place => (
                <td key={place.key}>{cell(row, place)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  )
}

function PersonHeading({ row: { subject } }: { row: OverviewRow }): ReactNode {
  const t = useWords()
  const { links, translator } = usePicture()
  const standing = links.get(subject.id)?.standing ?? 'open'
  const hasNamesake = translator.terms.directory.subjects.some(
    ({ id, name }) => id !== subject.id && name === subject.name
  )
  const notes = [
    hasNamesake && (subject.emails[0] ?? subject.phones[0]),
    standing !== 'open' && standing !== 'stopped' && t('closed')
  ]
  return (
    <th scope="row">
      <Link to={paths.person(subject.id)}>
        <PersonAvatar name={subject.name} size="s" className="u-hide--mob" />
        <span>
          <bdi>{subject.name}</bdi>{' '}
          <Typography variant="caption" component="bdi" className="u-db">
            {notes.filter(Boolean).join(' · ')}
          </Typography>
        </span>
      </Link>
    </th>
  )
}

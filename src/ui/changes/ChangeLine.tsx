import type { ReactNode } from 'react'
import { Link } from 'react-router-dom'
import { type KeptVersion, fetchKept } from '../../cozy/kept'
import { folderOf, nameOf } from '../../model/document'
import { type WriteAction, isTheirs } from '../../model/writes/record'
import { type Alteration, undoOf } from '../../owner/changes'
import { useFormats } from '../i18n/words'
import { Button, Typography } from '../kit/cozy-ui'
import { DocumentIcon } from '../kit/DocumentIcon'
import { useExplain } from '../kit/explain'
import { paths } from '../kit/paths'
import { saveAs } from '../kit/save-as'
import { useToast } from '../kit/Toasts'
import { useWorkspace } from '../kit/workspace'
import '../review/review.css'
import { useWriterText } from './wording'
import { useWords } from './words'

interface Props {
  alteration: Alteration
  onKeep: () => void
  onUndo: () => void
}

export function ChangeLine({ alteration, onKeep, onUndo }: Props): ReactNode {
  const { id, path, document, record, last, kept } = alteration
  const t = useWords()
  const formats = useFormats()
  const writerText = useWriterText()
  const download = useDownload(alteration)
  const names = { document: nameOf(path) }
  const undo = undoOf(alteration)
  const name = <bdi>{names.document}</bdi>
  const remarks = [
    t(`did.${deedOf(alteration)}`, {
      writer: writerText(last.by),
      date: formats.dateTime(last.at)
    }),
    record.count > 1 && t('times', { count: record.count }),
    document && !isTheirs(record, document) && t('savedSince'),
    !document && last.action !== 'delete' && t('gone')
  ]
  return (
    <div className="review-line">
      <DocumentIcon path={path} isFolder={document?.isFolder} />
      <div className="review-line-text">
        <Typography>
          {document ? (
            <Link
              className="review-name"
              to={document.isFolder ? paths.folder(path) : paths.document(id)}
            >
              {name}
            </Link>
          ) : (
            name
          )}{' '}
          <Typography variant="caption" component="bdi">
            {folderOf(path)}
          </Typography>
        </Typography>
        <Typography variant="body2" color="textSecondary">
          {remarks.filter(Boolean).join(' · ')}
        </Typography>
        {kept && (
          <button
            className="review-word"
            aria-label={t('download.one', names)}
            onClick={() => void download(kept)}
          >
            {t('download')}
          </button>
        )}
      </div>
      <div className="kit-row">
        <Button size="small" label={t('keep')} aria-label={t('keep.one', names)} onClick={onKeep} />
        {undo && (
          <Button
            variant="secondary"
            size="small"
            label={t(`undo.${undo}`)}
            aria-label={t('undo.one', { ...names, undo: t(`undo.${undo}`) })}
            onClick={onUndo}
          />
        )}
      </div>
    </div>
  )
}

type Deed = WriteAction | 'folder' | 'copy' | 'revert' | 'conflict' | 'move'

function deedOf({ document, last }: Alteration): Deed {
  if (document?.isFolder) return 'folder'
  if (last.copied) return 'copy'
  if (last.reverted) return 'revert'
  if (last.conflict) return 'conflict'
  return last.moved ? 'move' : last.action
}

function useDownload({ id, path }: Alteration): (kept: KeptVersion) => Promise<void> {
  const { stack } = useWorkspace()
  const toast = useToast()
  const explain = useExplain()
  return async kept => {
    try {
      const blob = new Blob([await fetchKept(stack, id, kept)], {
        type: 'application/octet-stream'
      })
      saveAs(nameOf(path), blob)
    } catch (error) {
      toast({ severity: 'error', message: explain(error) })
    }
  }
}

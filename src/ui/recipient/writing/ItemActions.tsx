import LockIcon from 'cozy-ui/transpiled/react/Icons/Lock'
import PenIcon from 'cozy-ui/transpiled/react/Icons/Pen'
import TrashIcon from 'cozy-ui/transpiled/react/Icons/Trash'
import UploadIcon from 'cozy-ui/transpiled/react/Icons/Upload'
import { type ReactElement, useState } from 'react'
import { extensionOf } from '../../../model/document'
import { impedimentToChanging } from '../../../model/writes/limits'
import { Button } from '../../viewers/controls'
import { shownName } from '../format'
import { Modal } from '../Modal'
import { WORDS } from '../words'
import { ChangeDialog, type DialogProps } from './ChangeDialog'
import { EditDialog } from './EditDialog'
import { PickButton } from './PickButton'
import { isEditable } from './plain-text'
import { bytesOf } from './use-write'
import { WRITING_WORDS } from './words'
import './writing.css'

/** The buttons for what the visitor may do to one document besides reading it, and their dialogs. */
export function ItemActions({
  isGone = false,
  ...props
}: Omit<DialogProps, 'onClose'> & { isGone?: boolean }): ReactElement {
  const { item, lang } = props
  const words = WRITING_WORDS[lang]
  const [open, setOpen] = useState<'edit' | 'delete' | File>()
  const can = isGone ? [] : (item.can ?? [])
  const about = shownName(item)
  const dialog = { ...props, onClose: () => setOpen(undefined) }
  const canEdit =
    can.includes('read') && isEditable(item) && !impedimentToChanging({ path: item.name }, 'update')
  if (item.sealed && can.some(action => action !== 'read')) {
    const label = `${words.unchangeable}: ${about}`
    return (
      <>
        <Button
          look="icon"
          icon={LockIcon}
          label={words.unchangeable}
          aria-label={label}
          onClick={() => setOpen('edit')}
        />
        {open && (
          <Modal
            className="sw-surface sw-dialog sw-write"
            aria-label={label}
            onDismiss={dialog.onClose}
          >
            <h2>
              <bdi>{about}</bdi>
            </h2>
            <p>{words.problems.sealed}</p>
            <div className="sw-actions">
              <Button look="primary" label={WORDS[lang].close} onClick={dialog.onClose} />
            </div>
          </Modal>
        )}
      </>
    )
  }
  return (
    <>
      {can.includes('update') && canEdit && (
        <Button
          look="icon"
          icon={PenIcon}
          label={words.edit}
          aria-label={`${words.edit}: ${about}`}
          onClick={() => setOpen('edit')}
        />
      )}
      {can.includes('update') && (
        <PickButton
          look="icon"
          icon={UploadIcon}
          label={words.replace}
          about={about}
          onPick={([file]) => setOpen(file)}
        />
      )}
      {can.includes('delete') && (
        <Button
          look="icon"
          icon={TrashIcon}
          label={words.remove}
          aria-label={`${words.remove}: ${about}`}
          onClick={() => setOpen('delete')}
        />
      )}
      {open === 'edit' && <EditDialog {...dialog} />}
      {open === 'delete' && (
        <ChangeDialog
          {...dialog}
          action="delete"
          confirmLabel={words.remove}
          wish={from => ({ action: 'delete', item, from })}
        >
          <p>{words.removeText}</p>
        </ChangeDialog>
      )}
      {open instanceof File && (
        <ChangeDialog
          {...dialog}
          action="update"
          confirmLabel={words.replaceConfirm}
          wish={async from => ({ action: 'update', item, from, bytes: await bytesOf(open) })}
        >
          <p>
            {words.chosen} <bdi>{open.name}</bdi>
          </p>
          {extensionOf(open.name) !== extensionOf(item.name) && <p>{words.otherType}</p>}
          <p>{words.replaceText}</p>
        </ChangeDialog>
      )}
    </>
  )
}

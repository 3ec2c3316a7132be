import type { ReactElement } from 'react'
import type { Kind } from '../../model/document'
import { type Drawing, Icon } from './controls'
import * as icons from './icons'

const DRAWINGS: Record<Kind, Drawing> = {
  photo: icons.ImageIcon,
  note: icons.NoteIcon,
  text: icons.FileIcon,
  document: icons.TextIcon,
  pdf: icons.PdfIcon,
  sheet: icons.SheetIcon,
  slides: icons.SlidesIcon,
  mail: icons.MailIcon,
  calendar: icons.CalendarIcon,
  contact: icons.ContactIcon,
  audio: icons.AudioIcon,
  video: icons.VideoIcon,
  unviewable: icons.FileIcon
}

export function KindIcon({ kind, size = 32 }: { kind: Kind; size?: number }): ReactElement {
  return <Icon of={DRAWINGS[kind]} size={size} />
}

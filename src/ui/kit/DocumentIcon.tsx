import AudioIcon from 'cozy-ui/transpiled/react/Icons/FileTypeAudio'
import FilesIcon from 'cozy-ui/transpiled/react/Icons/FileTypeFiles'
import FolderIcon from 'cozy-ui/transpiled/react/Icons/FileTypeFolder'
import ImageIcon from 'cozy-ui/transpiled/react/Icons/FileTypeImage'
import NoteIcon from 'cozy-ui/transpiled/react/Icons/FileTypeNote'
import PdfIcon from 'cozy-ui/transpiled/react/Icons/FileTypePdf'
import SheetIcon from 'cozy-ui/transpiled/react/Icons/FileTypeSheet'
import SlideIcon from 'cozy-ui/transpiled/react/Icons/FileTypeSlide'
import TextIcon from 'cozy-ui/transpiled/react/Icons/FileTypeText'
import VideoIcon from 'cozy-ui/transpiled/react/Icons/FileTypeVideo'
import type { ReactNode } from 'react'
import { type Kind, kindByName } from '../../model/document'
import { Icon, type IconSource } from './cozy-ui'

const ICONS: Partial<Record<Kind, IconSource>> = {
  photo: ImageIcon,
  note: NoteIcon,
  text: TextIcon,
  document: TextIcon,
  pdf: PdfIcon,
  sheet: SheetIcon,
  slides: SlideIcon,
  audio: AudioIcon,
  video: VideoIcon
}

export function DocumentIcon({
  path,
  size = 32,
  isFolder
}: {
  path: string
  size?: number
  isFolder?: boolean
}): ReactNode {
  const icon = isFolder ? FolderIcon : (ICONS[kindByName(path) ?? 'unviewable'] ?? FilesIcon)
  return <Icon icon={icon} size={size} className="u-flex-none" aria-hidden />
}

import BottomIcon from 'cozy-ui/transpiled/react/Icons/Bottom'
import type { ReactNode } from 'react'
import { folderOf, nameOf } from '../../../model/document'
import { ButtonBase, Icon, Typography } from '../../kit/cozy-ui'
import { DocumentIcon } from '../../kit/DocumentIcon'
import { VirtualList } from '../../kit/VirtualList'

interface Props {
  summary: ReactNode
  open: boolean
  onToggle: () => void
  children: ReactNode
}

export function Fold({ summary, open, onToggle, children }: Props): ReactNode {
  return (
    <div>
      <ButtonBase className="rules-fold" aria-expanded={open} onClick={onToggle}>
        {summary}
        <Icon
          icon={BottomIcon}
          size={12}
          rotate={open ? 180 : 0}
          className="u-ml-auto u-flex-none"
          aria-hidden
        />
      </ButtonBase>
      {open && children}
    </div>
  )
}

interface LinesProps {
  label: string
  lines: { path: string; note: string }[]
}

export function DocumentLines({ label, lines }: LinesProps): ReactNode {
  return (
    <VirtualList
      label={label}
      items={lines}
      keyOf={({ path, note }) => note + path}
      maxHeight="14rem"
    >
      {({ path, note }) => (
        <div className="rules-line">
          <DocumentIcon path={path} size={24} />
          <div>
            <Typography variant="body2">
              <bdi>{nameOf(path)}</bdi>
            </Typography>
            <Typography variant="caption" component="p">
              {note} · <bdi>{folderOf(path)}</bdi>
            </Typography>
          </div>
        </div>
      )}
    </VirtualList>
  )
}

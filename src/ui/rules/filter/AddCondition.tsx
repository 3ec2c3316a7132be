import { type ReactNode, useState } from 'react'
import type { Condition, ConditionKey, Side } from '../../../owner/filter-edit'
import { Button, Menu, MenuItem } from '../../kit/cozy-ui'
import { Picker, titleKey } from './Picker'
import { useWords } from './words'

interface Props {
  side: Side
  label: string
  keys: ConditionKey[]
  prominent?: boolean
  onAdd: (condition: Condition) => void
  /** Adds "all of them" to the menu. */
  all?: { label: string; onChoose: () => void }
}

/** A button that asks for a kind of condition, then for its values. */
export function AddCondition({ side, label, keys, prominent, onAdd, all }: Props): ReactNode {
  const t = useWords()
  const [anchor, setAnchor] = useState<Element | null>(null)
  const [key, setKey] = useState<ConditionKey>()
  const item = (text: string, onChoose: () => void): ReactNode => (
    <MenuItem
      key={text}
      onClick={() => {
        setAnchor(null)
        onChoose()
      }}
    >
      {text}
    </MenuItem>
  )
  return (
    <>
      <Button
        variant={prominent ? 'secondary' : 'text'}
        size="small"
        label={label}
        aria-haspopup="menu"
        onClick={event => setAnchor(event.currentTarget)}
      />
      {anchor && (
        <Menu open anchorEl={anchor} onClose={() => setAnchor(null)}>
          {keys.map(one => item(t(titleKey(side, one)), () => setKey(one)))}
          {all && item(all.label, all.onChoose)}
        </Menu>
      )}
      {key && (
        <Picker
          side={side}
          condition={{ key, values: [] }}
          onPick={onAdd}
          onClose={() => setKey(undefined)}
        />
      )}
    </>
  )
}

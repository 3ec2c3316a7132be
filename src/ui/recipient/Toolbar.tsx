import type { ReactElement } from 'react'
import type { Language } from '../i18n/language'
import { Button, Icon } from '../viewers/controls'
import { GalleryIcon, ListIcon, SearchIcon } from '../viewers/icons'
import { ORDERS, type Order } from './arrange'
import { WORDS } from './words'

export interface Arrangement {
  query: string
  order: Order
  isGallery: boolean
  onlyNew: boolean
}

interface ToolbarProps {
  lang: Language
  value: Arrangement
  newCount: number
  onChange: (change: Partial<Arrangement>) => void
}

export function Toolbar({ lang, value, newCount, onChange }: ToolbarProps): ReactElement {
  const words = WORDS[lang]
  const { query, order, isGallery, onlyNew } = value
  return (
    <div className="sw-toolbar">
      <label className="sw-search">
        <Icon of={SearchIcon} />
        <input
          type="search"
          aria-label={words.search}
          placeholder={words.search}
          value={query}
          onChange={event => onChange({ query: event.target.value })}
        />
      </label>
      <select
        aria-label={words.sortBy}
        value={order}
        onChange={event => onChange({ order: event.target.value as Order })}
      >
        {ORDERS.map(one => (
          <option key={one} value={one}>
            {words.orders[one]}
          </option>
        ))}
      </select>
      <div className="sw-switch">
        <Button
          look="icon"
          icon={GalleryIcon}
          label={words.gallery}
          aria-pressed={isGallery}
          onClick={() => onChange({ isGallery: true })}
        />
        <Button
          look="icon"
          icon={ListIcon}
          label={words.list}
          aria-pressed={!isGallery}
          onClick={() => onChange({ isGallery: false })}
        />
      </div>
      {newCount > 0 && (
        <div className="sw-news">
          <Button
            label={words.onlyNew(newCount)}
            aria-pressed={onlyNew}
            onClick={() => onChange({ onlyNew: !onlyNew })}
          />
        </div>
      )}
    </div>
  )
}

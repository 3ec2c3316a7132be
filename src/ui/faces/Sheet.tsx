import CrossIcon from 'cozy-ui/transpiled/react/Icons/Cross'
import MagnifierIcon from 'cozy-ui/transpiled/react/Icons/Magnifier'
import { type KeyboardEvent, type ReactNode, useState } from 'react'
import { nameOf } from '../../model/document'
import type { Spot } from '../../owner/face-review'
import { Icon } from '../kit/cozy-ui'
import { type Crop, useCrops } from './use-crops'
import { useWords } from './words'

/** As many as can be checked at a glance. */
export const SHEET_SIZE = 48

export interface Sorting<One extends Spot> {
  spots: One[]
  crops: Crop[]
  isLoading: boolean
  /** She has seen these and left them alone. A face that could not be shown is in neither list. */
  kept: One[]
  marked: One[]
  setMarked: (marked: One[]) => void
}

/** The faces are those of the first drawing, so that none can arrive between her look and her OK. */
export function useSorting<One extends Spot>(all: One[]): Sorting<One> {
  const [spots] = useState(() => all.slice(0, SHEET_SIZE))
  const [marked, setMarked] = useState<One[]>([])
  const crops = useCrops(spots)
  const kept = spots.filter((spot, index) => crops[index] && !marked.includes(spot))
  return { spots, crops, isLoading: crops.includes(undefined), kept, marked, setMarked }
}

interface Props<One extends Spot> {
  sorting: Sorting<One>
  onEnter?: () => void
  onOpen?: (spot: One) => void
}

/** Faces said to be of one person. A tap marks one that is not. */
export function Sheet<One extends Spot>({ sorting, onEnter, onOpen }: Props<One>): ReactNode {
  const t = useWords()
  const { spots, crops, marked, setMarked } = sorting
  const [current, setCurrent] = useState(0)

  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    const sheet = event.currentTarget.closest('ul')
    if (event.key === 'Enter') {
      event.preventDefault()
      if (!event.repeat) onEnter?.()
    }
    if (!sheet) return
    const columns = getComputedStyle(sheet).gridTemplateColumns.split(' ').length
    const step = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -columns, ArrowDown: columns }[event.key]
    if (step === undefined) return
    event.preventDefault()
    sheet.children[current + step]?.querySelector('button')?.focus()
  }

  return (
    <ul className="faces-sheet" aria-label={t('faces')}>
      {spots.map((spot, index) => {
        const isMarked = marked.includes(spot)
        const photo = nameOf(spot.document.path)
        const tabIndex = index === current ? 0 : -1
        const crop = crops[index]
        return (
          <li key={index}>
            <button
              type="button"
              role="checkbox"
              className="faces-tile faces-crop"
              aria-label={t('faceIn', { photo })}
              aria-checked={!isMarked && crop !== null}
              tabIndex={tabIndex}
              onFocus={() => setCurrent(index)}
              onKeyDown={onKeyDown}
              onClick={() =>
                setMarked(isMarked ? marked.filter(one => one !== spot) : [...marked, spot])
              }
            >
              {crop ? <img src={crop} alt="" /> : crop === null && !isMarked && t('notShown')}
              {isMarked && (
                <span className="faces-mark">
                  <Icon icon={CrossIcon} size={20} aria-hidden />
                  {t('someoneElse')}
                </span>
              )}
            </button>
            {onOpen && (
              <button
                type="button"
                className="faces-open"
                aria-label={t('open', { photo })}
                tabIndex={tabIndex}
                onClick={() => onOpen(spot)}
              >
                <Icon icon={MagnifierIcon} size={14} aria-hidden />
              </button>
            )}
          </li>
        )
      })}
    </ul>
  )
}

import type { ReactNode } from 'react'
import { ButtonBase } from './cozy-ui'
import './segments.css'

interface Props<Value> {
  label: string
  values: readonly Value[]
  value: Value
  labelOf: (value: Value) => string
  onChange: (value: Value) => void
}

/** A few views of one list. Unlike tabs, they wrap on a phone rather than hide. */
export function Segments<Value extends string>(props: Props<Value>): ReactNode {
  const { label, values, value, labelOf, onChange } = props
  return (
    <div role="group" aria-label={label} className="kit-segments">
      {values.map(one => (
        <ButtonBase key={one} aria-pressed={one === value} onClick={() => onChange(one)}>
          {labelOf(one)}
        </ButtonBase>
      ))}
    </div>
  )
}

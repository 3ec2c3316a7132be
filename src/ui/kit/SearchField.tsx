import MagnifierIcon from 'cozy-ui/transpiled/react/Icons/Magnifier'
import type { ReactNode } from 'react'
import { folded } from '../viewers/find-words'
import { Icon, InputAdornment, TextField } from './cozy-ui'

interface Props {
  label: string
  value: string
  onChange: (value: string) => void
  autoFocus?: boolean
  className?: string
}

export function SearchField({ label, onChange, ...props }: Props): ReactNode {
  const magnifier = (
    <InputAdornment position="start">
      <Icon icon={MagnifierIcon} color="var(--iconTextColor)" aria-hidden />
    </InputAdornment>
  )
  return (
    <TextField
      type="search"
      variant="outlined"
      size="small"
      fullWidth
      placeholder={label}
      inputProps={{ 'aria-label': label }}
      InputProps={{ startAdornment: magnifier }}
      onChange={event => onChange(event.target.value)}
      {...props}
    />
  )
}

/** A test for texts that have every word of a search, whatever their case and accents. */
export function searchFor(query: string): (...texts: string[]) => boolean {
  const words = folded(query).split(/\s+/).filter(Boolean)
  if (words.length === 0) return () => true
  return (...texts) => {
    const text = folded(texts.join(' '))
    return words.every(word => text.includes(word))
  }
}

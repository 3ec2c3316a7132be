import { type ReactNode, useId } from 'react'
import { Switch, Typography } from './cozy-ui'

interface Props {
  label: string
  hint?: ReactNode
  checked: boolean
  disabled?: boolean
  onChange: (checked: boolean) => void
}

/** A switch with its label, and a line on what it does. */
export function Toggle({ label, hint, checked, disabled, onChange }: Props): ReactNode {
  const id = useId()
  return (
    <div className="u-flex u-flex-items-center u-flex-justify-between">
      <div className="u-mr-1">
        <label htmlFor={id} className="u-c-pointer">
          <Typography component="span">{label}</Typography>
        </label>
        <Typography id={`${id}-hint`} variant="caption" component="p">
          {hint}
        </Typography>
      </div>
      <Switch
        id={id}
        color="primary"
        checked={checked}
        disabled={disabled}
        inputProps={{ role: 'switch', 'aria-describedby': `${id}-hint` }}
        onChange={event => onChange(event.target.checked)}
      />
    </div>
  )
}

import type { ReactNode } from 'react'
import type { Action } from '../../model/policy/policy'
import { Typography } from '../kit/cozy-ui'
import { useRightsText } from './wording'

export function Rights({ actions }: { actions: Action[] }): ReactNode {
  const text = useRightsText()(actions)
  return (
    text && (
      <Typography variant="body2" className="u-bold">
        {text}
      </Typography>
    )
  )
}

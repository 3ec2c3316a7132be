import type { ReactNode } from 'react'
import type { Right } from '../../model/derived/recipe'
import { Typography } from '../kit/cozy-ui'
import { useRightsText } from './wording'

export function Rights({ actions }: { actions: Right[] }): ReactNode {
  const text = useRightsText()(actions)
  return (
    text && (
      <Typography variant="body2" className="u-bold">
        {text}
      </Typography>
    )
  )
}

import type { ComponentProps, ReactNode } from 'react'
import { Link } from 'react-router-dom'
import { Button } from './cozy-ui'

/** Looks like a button, and is a link to another screen. */
export function LinkButton(props: ComponentProps<typeof Button> & { to: string }): ReactNode {
  return <Button component={Link} role={undefined} {...props} />
}

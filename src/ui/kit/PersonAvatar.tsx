import type { ComponentProps, ReactNode } from 'react'
import { Avatar } from './cozy-ui'

type Props = { name: string } & Pick<ComponentProps<typeof Avatar>, 'size' | 'className'>

/** Decorative: the name is written beside it. */
export function PersonAvatar({ name, ...props }: Props): ReactNode {
  const letters = name.normalize('NFC').match(/(?<=^|\s)[\p{L}\p{N}]/gu) ?? ['?']
  const initials = letters.filter((_, index) => index === 0 || index === letters.length - 1)
  return (
    <Avatar aria-hidden textColor="var(--greyA400)" {...props}>
      {initials.join('').toUpperCase()}
    </Avatar>
  )
}

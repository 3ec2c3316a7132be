import type { ReactNode } from 'react'
import { Typography } from '../kit/cozy-ui'

export function Section({
  title,
  hint,
  children
}: {
  title: string
  hint?: string
  children: ReactNode
}): ReactNode {
  return (
    <section className="kit-card kit-stack" aria-label={title}>
      <div>
        <Typography variant="h5" component="h2">
          {title}
        </Typography>
        {hint && (
          <Typography variant="body2" color="textSecondary">
            {hint}
          </Typography>
        )}
      </div>
      {children}
    </section>
  )
}

/** One line of a section: some text, and what can be done about it. */
export function Line({
  text,
  note,
  children
}: {
  text: ReactNode
  note?: ReactNode
  children?: ReactNode
}): ReactNode {
  return (
    <div className="kit-row u-flex-justify-between u-pv-half">
      <div className="u-breakword" style={{ flex: '1 1 14rem', minWidth: 0 }}>
        <Typography component="div">{text}</Typography>
        {note && (
          <Typography variant="body2" color="textSecondary" component="div">
            {note}
          </Typography>
        )}
      </div>
      {children}
    </div>
  )
}

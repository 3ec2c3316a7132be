import CloudBrokenIcon from 'cozy-ui/transpiled/react/Icons/CloudBroken'
import type { ReactNode } from 'react'
import { Button, CircularProgress, Icon, type IconSource, Typography } from './cozy-ui'
import { useExplain } from './explain'
import { useWords } from './words'

interface EmptyProps {
  icon: IconSource
  title: string
  text?: ReactNode
  /** What she can do about it. */
  children?: ReactNode
}

export function EmptyState({ icon, title, text, children }: EmptyProps): ReactNode {
  return (
    <div className="kit-state">
      <Icon icon={icon} size={56} color="var(--disabledTextColor)" aria-hidden />
      <Typography variant="h4" component="h2">
        {title}
      </Typography>
      {text && <Typography color="textSecondary">{text}</Typography>}
      {children}
    </div>
  )
}

export function ErrorState({
  error,
  onRetry
}: {
  error: unknown
  onRetry?: () => void
}): ReactNode {
  const t = useWords()
  const explain = useExplain()
  return (
    <div role="alert">
      <EmptyState icon={CloudBrokenIcon} title={t('error.title')} text={explain(error)}>
        {onRetry && <Button variant="secondary" label={t('retry')} onClick={onRetry} />}
      </EmptyState>
    </div>
  )
}

export function LoadingState({ label }: { label?: string }): ReactNode {
  const t = useWords()
  return (
    <div className="kit-state" role="status">
      <CircularProgress aria-hidden />
      <Typography color="textSecondary">{label ?? t('loading')}</Typography>
    </div>
  )
}

import PreviousIcon from 'cozy-ui/transpiled/react/Icons/Previous'
import { type ReactNode, useEffect } from 'react'
import { Link } from 'react-router-dom'
import { Icon, IconButton, Typography } from './cozy-ui'
import { useWords } from './words'

interface Props {
  title: string
  subtitle?: ReactNode
  /** Where the back arrow leads. */
  back?: string
  /** Before the title: an avatar, an icon. */
  lead?: ReactNode
  actions?: ReactNode
}

/** A screen's one h1, which also names the tab. */
export function PageHeader({ title, subtitle, back, lead, actions }: Props): ReactNode {
  const t = useWords()
  useEffect(() => {
    document.title = `${title} – SWYSWYK`
  }, [title])
  return (
    <div className="kit-header">
      <div className="kit-header-title" style={subtitle ? undefined : { flexBasis: 'auto' }}>
        {back !== undefined && (
          <IconButton
            component={Link}
            role={undefined}
            to={back}
            size="medium"
            aria-label={t('back')}
          >
            <Icon icon={PreviousIcon} />
          </IconButton>
        )}
        {lead}
        <div>
          <Typography variant="h3" component="h1">
            <bdi>{title}</bdi>
          </Typography>
          {subtitle && (
            <Typography variant="body2" color="textSecondary" component="div" className="u-mt-half">
              {subtitle}
            </Typography>
          )}
        </div>
      </div>
      {actions && <div className="kit-row">{actions}</div>}
    </div>
  )
}

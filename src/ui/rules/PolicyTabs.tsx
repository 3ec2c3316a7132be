import type { ReactNode } from 'react'
import { useNavigate } from 'react-router-dom'
import { Tab, Tabs } from '../kit/cozy-ui'
import { paths } from '../kit/paths'
import { useWords } from './words'

export function PolicyTabs({ current }: { current: string }): ReactNode {
  const t = useWords()
  const navigate = useNavigate()
  return (
    <Tabs
      narrowed
      className="kit-tabs u-mb-1"
      aria-label={t('tabs')}
      value={current}
      onChange={(_, path) => void navigate(path)}
    >
      <Tab value={paths.rules} label={t('title')} />
      <Tab value={paths.suspicions} label={t('safeguards')} />
      <Tab value={paths.templates} label={t('templates')} />
      <Tab value={paths.plugins} label={t('plugins')} />
    </Tabs>
  )
}

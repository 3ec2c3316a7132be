import { type ReactNode, useState } from 'react'
import { Link } from 'react-router-dom'
import { stopSharing } from '../../owner/steer'
import { summaryOf } from '../../owner/summary'
import { ResumeDialog } from '../app/Banners'
import { useFormats } from '../i18n/words'
import { Typography } from '../kit/cozy-ui'
import { PageHeader } from '../kit/PageHeader'
import { paths } from '../kit/paths'
import { Toggle } from '../kit/Toggle'
import { useAct, usePicture } from '../kit/workspace'
import { NewRuleButton } from '../rules/RulesScreen'
import { FirstRun } from './FirstRun'
import './home.css'
import { Overview } from './Overview'
import { useWords } from './words'

export function HomeScreen(): ReactNode {
  const t = useWords()
  if (usePicture().choices.policy.rules.length === 0) return <FirstRun />
  return (
    <>
      <PageHeader title={t('title')} actions={<NewRuleButton />} />
      <div className="kit-stack">
        <Tiles />
        <StopSwitch />
        <Overview />
      </div>
    </>
  )
}

function Tiles(): ReactNode {
  const t = useWords()
  const formats = useFormats()
  const picture = usePicture()
  const { held, granted, sharedDocuments } = summaryOf(picture)
  const { policy, stopped } = picture.choices
  const tiles = [
    ['held', paths.review, held.length],
    ['people', paths.people, stopped ? 0 : granted.size],
    ['documents', paths.documents, stopped ? 0 : sharedDocuments],
    ['rules', paths.rules, policy.rules.filter(({ paused }) => !paused).length]
  ] as const
  return (
    <div className="home-tiles">
      {tiles.map(([name, to, count]) => (
        <Link
          key={name}
          to={to}
          className={`kit-card home-tile ${name === 'held' && count > 0 ? 'home-tile-waiting' : ''}`}
        >
          <Typography variant="h2" component="span">
            {formats.number(count)}
          </Typography>{' '}
          <Typography variant="body2" component="span">
            {t(`tile.${name}`, { count })}
          </Typography>
        </Link>
      ))}
    </div>
  )
}

/** Stopping takes one click. Resuming widens access, so it asks first. */
function StopSwitch(): ReactNode {
  const t = useWords()
  const act = useAct()
  const { stopped } = usePicture().choices
  const [resuming, setResuming] = useState(false)
  const toggle = (stop: boolean): void => {
    if (stop) void act(stack => stopSharing(stack, true), { done: t('stop.done') })
    else setResuming(true)
  }
  return (
    <div className="kit-card">
      <Toggle label={t('stop')} hint={t('stop.hint')} checked={stopped} onChange={toggle} />
      {resuming && <ResumeDialog onClose={() => setResuming(false)} />}
    </div>
  )
}

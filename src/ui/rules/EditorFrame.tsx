import CompassIcon from 'cozy-ui/transpiled/react/Icons/Compass'
import { type ReactNode, useId } from 'react'
import { useNavigate } from 'react-router-dom'
import { Alert, Button, TextField, Typography } from '../kit/cozy-ui'
import { LinkButton } from '../kit/LinkButton'
import { PageHeader } from '../kit/PageHeader'
import { EmptyState } from '../kit/states'
import { EffectPreview } from './EffectPreview'
import { Sentence } from './sentence/Sentence'
import type { PolicyChange, SaveOptions } from './use-policy-change'
import { useWords } from './words'

interface Props {
  title: string
  back: string
  /** Where saving leads, if not back. */
  next?: string
  sentence: ReactNode
  /** The form. */
  children: ReactNode
  /** Said above the effect. */
  remarks: ReactNode
  isFinished: boolean
  change: PolicyChange
  saveLabel: string
  saveOptions: SaveOptions
}

/** The sentence, the form that builds it, and its live effect. */
export function EditorFrame(props: Props): ReactNode {
  const { title, back, sentence, children, remarks, isFinished, change, saveLabel, saveOptions } =
    props
  const t = useWords()
  const navigate = useNavigate()
  const save = async (): Promise<void> => {
    if (await change.save(saveOptions)) await navigate(props.next ?? back, { replace: true })
  }
  return (
    <>
      <PageHeader title={title} back={back} />
      <Sentence large>{sentence}</Sentence>
      <div className="rules-editor">
        <div className="kit-stack">{children}</div>
        <Section title={t('effect')}>
          {remarks}
          {change.isOutdated && <Alert severity="error">{t('changedMeanwhile')}</Alert>}
          {!isFinished && <Typography color="textSecondary">{t('unfinished')}</Typography>}
          {isFinished && !change.isOutdated && <EffectPreview preview={change.preview} />}
          <div className="kit-row u-flex-justify-end">
            <LinkButton to={back} variant="text" label={t('cancel')} />
            <Button
              label={saveLabel}
              busy={change.isSaving}
              disabled={!change.preview.effect}
              onClick={() => void save()}
            />
          </div>
        </Section>
      </div>
    </>
  )
}

export function Section({ title, children }: { title: string; children: ReactNode }): ReactNode {
  const id = useId()
  return (
    <section className="kit-card kit-stack" aria-labelledby={id}>
      <Typography id={id} variant="h5" component="h2">
        {title}
      </Typography>
      {children}
    </section>
  )
}

interface NameProps {
  value: string
  /** The name that it gets if she gives none. */
  fallback: string
  onChange: (name: string) => void
}

export function NameField({ value, fallback, onChange }: NameProps): ReactNode {
  const t = useWords()
  return (
    <TextField
      id={useId()}
      variant="outlined"
      label={t('name')}
      value={value}
      placeholder={fallback}
      InputLabelProps={{ shrink: true }}
      onChange={event => onChange(event.target.value)}
    />
  )
}

export function Gone({ back }: { back: string }): ReactNode {
  const t = useWords()
  return (
    <EmptyState icon={CompassIcon} title={t('gone')}>
      <LinkButton to={back} variant="secondary" label={t('backToList')} />
    </EmptyState>
  )
}

import type { Action } from '../../model/policy/policy'
import type { Writer } from '../../model/writes/record'
import { useFormats } from '../i18n/words'
import { useWords } from './words'

export function useWriterText(): (writer: Writer) => string {
  const t = useWords()
  return writer => {
    if (writer.type === 'recipient') return writer.name ?? t('writer.recipient')
    return writer.type === 'cozy' ? t('writer.cozy', { host: writer.host }) : t('writer.link')
  }
}

export function useWrittenText(): (writer: Writer) => string {
  const t = useWords()
  const writerText = useWriterText()
  return writer => t('held', { writer: writerText(writer) })
}

/** Empty for reading alone, which goes without saying. */
export function useRightsText(): (actions: Action[]) => string {
  const t = useWords()
  const { list } = useFormats()
  return actions =>
    actions.every(action => action === 'read')
      ? ''
      : t('rights', { actions: list(actions.map(action => t(`action.${action}`))) })
}

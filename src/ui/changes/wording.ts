import { type Right, isDerived, recipeOf } from '../../model/derived/recipe'
import type { Writer } from '../../model/writes/record'
import { recipeText } from '../derived/wording'
import { useLanguage } from '../i18n/language'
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
export function useRightsText(): (actions: Right[]) => string {
  const t = useWords()
  const { list } = useFormats()
  const lang = useLanguage()
  return rights => {
    const actions = rights.flatMap(right => (isDerived(right) ? [] : right))
    const results = rights.filter(isDerived).map(one => recipeText(recipeOf(one), 'right', lang))
    const goesWithoutSaying = actions.length === 0 || rights.every(right => right === 'read')
    const own = t('rights', { actions: list(actions.map(action => t(`action.${action}`))) })
    return [...(goesWithoutSaying ? [] : [own]), ...results].join(' · ')
  }
}

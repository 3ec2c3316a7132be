import type { Recipe } from '../../model/derived/recipe'
import type { Language } from '../i18n/language'
import { isolate } from '../i18n/isolate'
import { createWords } from '../i18n/words'
import { periodLabel } from '../rules/sentence/labels'
import { en } from './words/en'
import { fr } from './words/fr'

const WORDS = { en: createWords(en, 'en'), fr: createWords(fr, 'fr') }

/** As a label on an entry, or as the end of its rule's sentence. */
export function recipeText(recipe: Recipe, as: 'right' | 'sentence', lang: Language): string {
  const t = WORDS[lang]
  if (recipe.type !== 'chart') return t(`${as}.${recipe.type}`)
  const columns = new Intl.ListFormat(lang).format(recipe.columns.map(isolate))
  return t(`${as}.chart`, { columns: columns || '____', period: periodLabel(recipe.period, lang) })
}

/** Why a document was left out, with the cell that says so. */
export function withDetail(why: string, detail: string | undefined, lang: Language): string {
  return detail ? `${why} (${WORDS[lang]('line', { detail })})` : why
}

// Each area of the screens has its own dictionary, words/{en,fr}.ts. The compiler checks the keys.
import { Fragment, type ReactNode, useMemo } from 'react'
import { isolate } from './isolate'
import { type Language, useLanguage } from './language'

/** `{name}` stands for a value. A plural is chosen by the value `count`. */
export type Phrase = string | { one: string; other: string }
export type Dictionary<Key extends string = string> = Record<Key, Phrase>
export type Translation<English> = Record<keyof English, Phrase>

export interface Words<Key extends string> {
  (key: Key, values?: Record<string, string | number>): string
  /** The same, with elements among the values. */
  rich: (key: Key, values: Record<string, ReactNode>) => ReactNode
}

const PLACEHOLDER = /\{(\w+)\}/g

export function createWords<Key extends string>(
  dictionary: Dictionary<Key>,
  lang: Language
): Words<Key> {
  const plurals = new Intl.PluralRules(lang)
  const numbers = new Intl.NumberFormat(lang)
  const template = (key: Key, count: unknown): string => {
    const phrase: Phrase = dictionary[key]
    if (typeof phrase === 'string') return phrase
    return plurals.select(Number(count)) === 'one' ? phrase.one : phrase.other
  }
  const show = (value: string | number): string =>
    typeof value === 'number' ? numbers.format(value) : isolate(value)

  const plain = (key: Key, values: Record<string, string | number> = {}): string =>
    template(key, values.count).replace(PLACEHOLDER, (whole, name: string) =>
      show(values[name] ?? whole)
    )
  const rich = (key: Key, values: Record<string, ReactNode>): ReactNode =>
    template(key, values.count)
      .split(PLACEHOLDER)
      .map((piece, index) => {
        if (index % 2 === 0) return piece
        const value = values[piece]
        const isText = typeof value === 'string' || typeof value === 'number'
        return <Fragment key={index}>{isText ? show(value) : value}</Fragment>
      })
  return Object.assign(plain, { rich })
}

/** Makes an area's `useWords` hook. */
export function wordsHook<Key extends string>(
  dictionaries: Record<Language, Dictionary<Key>>
): () => Words<Key> {
  const words = { en: createWords(dictionaries.en, 'en'), fr: createWords(dictionaries.fr, 'fr') }
  return function useWords() {
    return words[useLanguage()]
  }
}

export interface Formats {
  number: (value: number) => string
  date: (instant: number) => string
  time: (instant: number) => string
  dateTime: (instant: number) => string
  /** "A, B and C". */
  list: (items: string[]) => string
  /** The first few, then how many others, as `others` words it. */
  few: (items: string[], most: number, others: (count: number) => string) => string
  /** Orders names as a reader of this language expects. */
  compare: (a: string, b: string) => number
}

export function useFormats(): Formats {
  const lang = useLanguage()
  return useMemo(() => {
    const locale = lang === 'en' ? 'en-GB' : lang
    const dates = (options: Intl.DateTimeFormatOptions): ((instant: number) => string) => {
      const format = new Intl.DateTimeFormat(locale, options)
      return instant => format.format(instant)
    }
    const collator = new Intl.Collator(locale, { numeric: true })
    const list = (items: string[]): string => new Intl.ListFormat(locale).format(items.map(isolate))
    return {
      number: value => value.toLocaleString(locale),
      date: dates({ dateStyle: 'long' }),
      time: dates({ timeStyle: 'short' }),
      dateTime: dates({ dateStyle: 'medium', timeStyle: 'short' }),
      list,
      few: (items, most, others) =>
        list(
          items.length > most
            ? [...items.slice(0, most - 1), others(items.length - most + 1)]
            : items
        ),
      compare: (a, b) => collator.compare(a, b)
    }
  }, [lang])
}

import { createContext, useContext } from 'react'

export type Language = 'en' | 'fr'

export function languageOf(locale: string): Language {
  return /^fr\b/i.test(locale.replace('_', '-')) ? 'fr' : 'en'
}

export const LanguageContext = createContext<Language>('en')

export function useLanguage(): Language {
  return useContext(LanguageContext)
}

import { type ReactNode, useMemo } from 'react'
import { useLanguage } from '../../i18n/language'
import { Typography } from '../../kit/cozy-ui'
import { usePicture } from '../../kit/workspace'
import '../rules.css'
import type { Speaker } from './labels'
import { useWords } from './words'

export function useSpeaker(): Speaker {
  const t = useWords()
  const lang = useLanguage()
  const cloud = usePicture()
  return useMemo(() => ({ t, lang, cloud }), [t, lang, cloud])
}

export function Sentence({ large, children }: { large?: boolean; children: ReactNode }): ReactNode {
  return (
    <Typography className={large ? 'rules-sentence rules-sentence-large' : 'rules-sentence'}>
      {children}
    </Typography>
  )
}

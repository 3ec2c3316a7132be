import type { Subject } from '../../model/subject'
import { useToast } from '../kit/Toasts'
import { useWords } from './words'

export function useCopyLink(): (url: string, subject: Subject) => Promise<void> {
  const t = useWords()
  const toast = useToast()
  return async (url, { name }) => {
    try {
      await navigator.clipboard.writeText(url)
      toast({ message: t('copy.done', { person: name }) })
    } catch {
      toast({ severity: 'error', message: t('copy.failed') })
    }
  }
}

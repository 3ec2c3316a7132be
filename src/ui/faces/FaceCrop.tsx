import { type ReactNode, useEffect, useState } from 'react'
import type { Portrait } from '../../owner/face-review'
import { PersonAvatar } from '../kit/PersonAvatar'
import { useWorkspace } from '../kit/workspace'
import './faces.css'
import { cropOf } from './pictures'

interface Props {
  portrait: Portrait | undefined
  /** Whose initials stand in if there is no picture. */
  name?: string
  alt?: string
}

/** One face, which fills the width that it is given. */
export function FaceCrop({ portrait, name = '', alt = '' }: Props): ReactNode {
  const { stack } = useWorkspace()
  const [url, setUrl] = useState<string | null>()
  useEffect(() => {
    let isShown = true
    const loading = portrait ? cropOf(stack, portrait).catch(() => null) : Promise.resolve(null)
    void loading.then(loaded => {
      if (isShown) setUrl(loaded)
    })
    return () => {
      isShown = false
    }
  }, [stack, portrait])
  return (
    <span className="faces-crop">
      {url ? <img src={url} alt={alt} /> : url === null && <PersonAvatar name={name} />}
    </span>
  )
}

import { type ReactNode, useEffect, useRef, useState } from 'react'
import { type Document, nameOf } from '../../model/document'
import type { Spot } from '../../owner/face-review'
import { Dialog, Typography } from '../kit/cozy-ui'
import { ErrorState, LoadingState } from '../kit/states'
import { useWorkspace } from '../kit/workspace'
import { pictureOf } from './pictures'
import { useWords } from './words'

interface Props {
  document: Document
  spots: Spot[]
  onPoint: (spot: Spot) => void
  onClose: () => void
}

const MAX_SIDE = 1920

/** The whole photo, in which she can point at a face. */
export function PhotoDialog({ document, spots, onPoint, onClose }: Props): ReactNode {
  const t = useWords()
  const { stack } = useWorkspace()
  const [shown] = useState(document)
  const [loaded, setLoaded] = useState<{ picture: ImageBitmap } | { error: unknown }>()
  useEffect(() => {
    pictureOf(stack, shown, 'large').then(
      picture => setLoaded({ picture }),
      (error: unknown) => setLoaded({ error })
    )
  }, [stack, shown])

  const labelOf = ({ name, takenFor }: Spot): string =>
    name ?? (takenFor === 'owner' ? t('photo.me') : (takenFor?.name ?? t('photo.unknown')))
  const percent = (fraction: number): string => `${100 * fraction}%`
  const content = !loaded ? (
    <LoadingState />
  ) : 'error' in loaded ? (
    <ErrorState error={loaded.error} />
  ) : (
    <div className="kit-stack">
      <Typography color="textSecondary">
        {t(spots.length > 0 ? 'photo.hint' : 'photo.none')}
      </Typography>
      <div className="faces-photo">
        <Canvas picture={loaded.picture} label={nameOf(document.path)} />
        {spots.map((spot, index) => {
          const { x, y, width, height } = spot.box
          return (
            <button
              key={index}
              type="button"
              style={{
                left: percent(x),
                top: percent(y),
                width: percent(width),
                height: percent(height)
              }}
              disabled={spot.name !== undefined}
              title={spot.name === undefined ? undefined : t('photo.tagged')}
              onClick={() => onPoint(spot)}
            >
              <bdi>{labelOf(spot)}</bdi>
            </button>
          )
        })}
      </div>
    </div>
  )
  return (
    <Dialog
      open
      size="large"
      disableEnforceFocus={false}
      title={<bdi>{nameOf(document.path)}</bdi>}
      content={content}
      onClose={onClose}
    />
  )
}

function Canvas({ picture, label }: { picture: ImageBitmap; label: string }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null)
  const scale = Math.min(1, MAX_SIDE / Math.max(picture.width, picture.height))
  const [width, height] = [Math.round(picture.width * scale), Math.round(picture.height * scale)]
  useEffect(() => {
    canvas.current?.getContext('2d')?.drawImage(picture, 0, 0, width, height)
  }, [picture, width, height])
  return <canvas ref={canvas} width={width} height={height} role="img" aria-label={label} />
}

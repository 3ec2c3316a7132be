import { KindIcon } from './KindIcon'
import { type Opening, type Show, asAttachment } from './source'

/** Streamed from the Cozy, whose security policy refuses blob: media. */
export async function open({ document, source, signal }: Opening): Promise<Show> {
  const src = asAttachment(await source.url(signal))
  const Player = document.kind === 'audio' ? 'audio' : 'video'
  return ({ onFailure }) => (
    <div className="sw-media">
      {Player === 'audio' && <KindIcon kind="audio" size={96} />}
      <Player
        src={src}
        controls
        playsInline
        preload="metadata"
        aria-label={document.name}
        onError={() => onFailure('unplayable')}
      />
    </div>
  )
}

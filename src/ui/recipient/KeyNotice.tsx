import { type FormEvent, type ReactElement, useEffect, useState } from 'react'
import type { Language } from '../i18n/language'
import { Button } from '../viewers/controls'
import type { Session } from './session'
import { WORDS } from './words'

type Offer = { code: string } | 'making' | 'failed' | 'invalid'

/** Offers a public key to the owner, and shows the code by which she will know that it is theirs. */
export function KeyNotice({
  session,
  owner,
  lang
}: {
  session: Session
  owner: string
  lang: Language
}): ReactElement {
  const { sealed: words, retry } = WORDS[lang]
  const [offer, setOffer] = useState<Offer>('making')
  const [request, setRequest] = useState<{ typed?: string }>({})

  useEffect(() => {
    const controller = new AbortController()
    const make = async (): Promise<Offer> => {
      const { PUBLIC_KEY, codeOf, publicKey } = await import('./own-key')
      const key = request.typed ?? (await publicKey())
      if (!PUBLIC_KEY.test(key)) return 'invalid'
      await session.ask('offer', [], controller.signal, { key })
      return { code: codeOf(key) }
    }
    const show = (next: Offer): void => {
      if (!controller.signal.aborted) setOffer(next)
    }
    show('making')
    make().then(show, () => show('failed'))
    return () => controller.abort()
  }, [session, request])

  const offerTyped = (event: FormEvent<HTMLFormElement>): void => {
    event.preventDefault()
    const typed = new FormData(event.currentTarget).get('key')
    if (typeof typed === 'string') setRequest({ typed: typed.trim().toLowerCase() })
  }

  return (
    <section className="sw-key" aria-label={words.title}>
      <h2>{words.title}</h2>
      <div role="status">
        {typeof offer === 'string' ? (
          <p>{words[offer]}</p>
        ) : (
          <>
            <p>{words.readOut(owner)}</p>
            <code>{offer.code}</code>
          </>
        )}
      </div>
      {offer === 'failed' && <Button label={retry} onClick={() => setRequest({ ...request })} />}
      <details>
        <summary>{words.ownKey}</summary>
        <form onSubmit={offerTyped}>
          <input
            name="key"
            aria-label={words.publicKey}
            placeholder="age1…"
            autoComplete="off"
            spellCheck={false}
          />
          <Button type="submit" label={words.offer} />
        </form>
      </details>
    </section>
  )
}

import { randomBytes } from 'node:crypto'
import { base64, bech32 } from '@scure/base'
import { Decrypter } from 'age-encryption'
import * as v from 'valibot'
import { type Recovery, stateKeyOf } from '../../token/recovery'
import { type Token, lockFor, tokenOf } from '../../token/token'
import { identityOf } from './identity'
import { type Place, type Session, logIn } from './session'
import { findKey, generateKey, sharedSecret } from './x25519'

export const moduleKeySchema = v.object({
  kind: v.literal('pkcs11'),
  module: v.string(),
  label: v.string(),
  id: v.pipe(v.string(), v.hexadecimal()),
  /** An age file for the module's key. */
  stateSecret: v.pipe(v.string(), v.base64())
})
type ModuleKey = v.InferOutput<typeof moduleKeySchema>

interface Opened {
  token: Token
  close: () => void
}

export async function createModuleToken(
  place: Place,
  pin: string,
  recovery: Recovery
): Promise<Opened & { key: ModuleKey }> {
  const session = await logIn(place, pin)
  const id = randomBytes(16)
  const recipient = bech32.encodeFromBytes('age', generateKey(session, id))
  const key: ModuleKey = {
    kind: 'pkcs11',
    module: place.module,
    label: session.label,
    id: id.toString('hex'),
    stateSecret: base64.encode(await lockFor([recipient], recovery.stateSecret))
  }
  return { key, ...(await tokenIn(session, key, recipient)) }
}

export async function openModuleToken(
  key: ModuleKey,
  pin: string,
  recipient: string
): Promise<Opened> {
  return tokenIn(await logIn(key, pin), key, recipient)
}

/** Opening the state's secret also proves that the module does X25519 as age needs it. */
async function tokenIn(session: Session, key: ModuleKey, recipient: string): Promise<Opened> {
  const handle = findKey(session, Buffer.from(key.id, 'hex'))
  const identity = identityOf(bech32.decodeToBytes(recipient).bytes, share =>
    sharedSecret(session, handle, share)
  )
  const decrypter = new Decrypter()
  decrypter.addIdentity(identity)
  const stateKey = await stateKeyOf(await decrypter.decrypt(base64.decode(key.stateSecret)))
  return {
    token: tokenOf(identity, recipient, stateKey),
    close: () => session.api.C_CloseSession(session.handle)
  }
}

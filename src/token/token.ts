import { Decrypter, Encrypter, type Identity } from 'age-encryption'

/** Every operation with the owner's key goes through this. */
export interface Token {
  /** Its age public key. */
  readonly recipient: string
  /** Keeps its state secret, and authentic, wherever that is stored. */
  readonly stateKey: CryptoKey
  /** Decrypts a small age file. Rejects if it is not for this token. */
  open(locked: Uint8Array): Promise<Uint8Array>
}

export function tokenOf(
  identity: string | CryptoKey | Identity,
  recipient: string,
  stateKey: CryptoKey
): Token {
  return {
    recipient,
    stateKey,
    open(locked) {
      const decrypter = new Decrypter()
      decrypter.addIdentity(identity)
      return decrypter.decrypt(locked)
    }
  }
}

export function lockFor(recipients: string[], secret: Uint8Array | string): Promise<Uint8Array> {
  const encrypter = new Encrypter()
  for (const recipient of recipients) encrypter.addRecipient(recipient)
  return encrypter.encrypt(secret)
}

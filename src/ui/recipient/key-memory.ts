// Whether this browser's key has opened something of this link, so that its code need not be shown again.
const nameOf = (mailbox: string): string => `swyswyk.key-confirmed.1.${mailbox}`

export function isKeyConfirmed(mailbox: string): boolean {
  try {
    return localStorage.getItem(nameOf(mailbox)) === 'true'
  } catch {
    return false
  }
}

/** Only called once the key itself has been stored, so storage is there. */
export function noteKeyConfirmed(mailbox: string, isConfirmed: boolean): void {
  localStorage.setItem(nameOf(mailbox), String(isConfirmed))
}

import type { Party } from '../extracted'

export function partyText({ name, email }: Party = {}): string {
  return name && email ? `${name} <${email}>` : (name ?? email ?? '')
}

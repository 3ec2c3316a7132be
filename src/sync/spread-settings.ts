// A card that joins a person takes on their link's pause, expiry and password, which must not go
// when the card that had them is deleted.
import { type GeneralChoices, fetchGeneralChoices } from '../cozy/choices/read'
import { updateCardsSettings } from '../cozy/choices/write'
import { strictestOf } from '../cozy/links'
import type { Stack } from '../cozy/stack'
import { same } from '../model/same'
import type { Subject } from '../model/subject'

export async function spreadSettings(
  stack: Stack,
  subjects: Subject[],
  choices: GeneralChoices
): Promise<void> {
  const isAsRead = (id: string, settings: object = {}): boolean =>
    same(settings, choices.links.get(id) ?? {})
  const uneven = subjects
    .map(({ contactIds }) => contactIds)
    .filter(ids => ids.length > 1 && !ids.every(id => isAsRead(id, strictestOf(id, ids, choices))))
  if (uneven.length === 0) return

  // What she has lifted meanwhile must not come back. Her change starts another cycle.
  const { links } = await fetchGeneralChoices(stack)
  const wanted = new Map(
    uneven
      .filter(ids => ids.every(id => isAsRead(id, links.get(id))))
      .flatMap(ids => ids.map(id => [id, strictestOf(id, ids, choices)] as const))
  )
  await updateCardsSettings(
    stack,
    [...wanted.keys()],
    (current, id) => (isAsRead(id, current) ? wanted.get(id) : undefined),
    { wake: false }
  )
}

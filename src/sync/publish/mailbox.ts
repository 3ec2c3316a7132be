// Makes one mailbox show what its link gives.
import type { Link } from '../../cozy/links'
import {
  amendListing,
  itemOf,
  pagesFor,
  writeAbout,
  writeListing
} from '../../cozy/mailbox/listing'
import type { About, Item } from '../../cozy/mailbox/protocol'
import type { Stack } from '../../cozy/stack'
import type { Row } from '../../model/row'
import { same } from '../../model/same'
import type { Share } from '../translate'

export interface MailboxWork {
  about: About
  contactIds: string[]
  share: Share
  /** Whether `share.all` is all that the subject may read, or only the part that this cycle touched. */
  isWhole: boolean
  isNew: boolean
  check: boolean
  now: number
}

export function hasChanged({ gained, lost, altered }: Share): boolean {
  return gained.length + lost.length + altered.length > 0
}

/** Whether the listing can be amended, or has to be written whole. */
export function isAmendable(
  { published }: Link,
  standing: About['standing'],
  contactIds: string[]
): boolean {
  return published?.about.standing === standing && same(published.contactIds, contactIds)
}

/** Updates `link` as it goes, and says whether something had been changed behind the app's back. */
export async function reconcileMailbox(
  stack: Stack,
  link: Link,
  work: MailboxWork
): Promise<boolean> {
  const { about, contactIds, share, now } = work
  const isOpen = about.standing === 'open'
  const itemsOf = (rows: Row[]): Item[] => (isOpen ? rows.map(row => itemOf(row, now)) : [])
  const published = isAmendable(link, about.standing, contactIds) ? link.published : undefined
  // Whatever fails below, a later cycle then writes it whole.
  link.published = undefined

  if (published && !work.check) {
    const put = itemsOf([...share.gained, ...share.altered])
    const remove = isOpen ? share.lost.map(({ document }) => document.id) : []
    const count = isOpen ? published.count + share.gained.length - remove.length : 0
    const fits = pagesFor(count) <= 2 * published.pages || remove.length > 0
    if (fits && (await amendListing(stack, link._id, published.pages, { put, remove }))) {
      if (!same(about, published.about)) await writeAbout(stack, link._id, about)
      link.published = { ...published, about, count }
      return false
    }
  }

  if (isOpen && !work.isWhole) return false
  const items = itemsOf(share.all)
  const differed = await writeListing(stack, link._id, { about, items }, { isNew: work.isNew })
  link.published = { about, contactIds, pages: pagesFor(items.length), count: items.length }
  return differed && same(published, link.published) && !hasChanged(share)
}

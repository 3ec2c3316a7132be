// A pass that never takes a document off a listing when it amends one.
import * as real from '../../../src/cozy/mailbox/listing'

export * from '../../../src/cozy/mailbox/listing'

export const amendListing: typeof real.amendListing = (stack, mailbox, pages, change) =>
  real.amendListing(stack, mailbox, pages, { ...change, remove: [] })

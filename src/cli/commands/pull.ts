import { mkdir } from 'node:fs/promises'
import { type LinkAddress, parseLink } from '../../cozy/link-url'
import { VisitError } from '../../cozy/mailbox/visit'
import type { Command } from '../command'
import { WrongCall, causeOf } from '../errors'
import { parseSeconds } from '../inputs'
import { fetchAll } from '../pull/fetch-all'
import { openLink, visitSentence } from '../pull/open-link'
import { conceal, plural, say } from '../terminal'

/** Long enough for an unattended pass. */
const WAIT_SECONDS = 75

export const pull: Command = {
  name: 'pull',
  operands: ['URL', 'DIR'],
  summary: 'Saves all that a link gives under DIR. It needs nothing but the link.',
  options: {
    wait: {
      value: 'SECONDS',
      help: `How long to wait for a document that has just changed (${WAIT_SECONDS}).`
    }
  },

  async run(call) {
    const patience = parseSeconds('--wait', call.optional('wait')) ?? WAIT_SECONDS * 1000
    const link = parseLink(call.get('URL'))
    if (!link) throw new WrongCall('URL must be the whole link, with its "?sharecode=" part.')
    conceal(link.code)
    await pullInto(call.get('DIR'), link, patience).catch((cause: unknown) => {
      throw cause instanceof VisitError ? new Error(visitSentence(cause), { cause }) : cause
    })
  }
}

async function pullInto(folder: string, link: LinkAddress, patience: number): Promise<void> {
  const visit = await openLink(link)
  const { about, items } = await visit.listing()
  if (about?.standing === 'expired') throw new VisitError('expired')
  await mkdir(folder, { recursive: true }).catch((cause: unknown) => {
    throw new Error(`The folder "${folder}" cannot be made: ${causeOf(cause)}.`, { cause })
  })
  if (items.length === 0) {
    const isClosed = about?.standing === 'closed'
    say(isClosed ? 'This link is closed for now.' : 'Nothing is shared at the moment.')
    return
  }
  const { saved, failed } = await fetchAll(visit, items, folder, patience)
  const summary = `Saved ${plural(saved, 'document')}`
  if (failed > 0) throw new Error(`${summary}; ${failed} could not be saved. Try again later.`)
  say(`${summary}.`)
}

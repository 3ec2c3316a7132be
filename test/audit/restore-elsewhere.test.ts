// What a restore on another Cozy finds again, and what it does about the rest.
import { fetchChoices } from '../../src/cozy/choices/read'
import { updatePeople } from '../../src/cozy/choices/write'
import { trashFile } from '../../src/cozy/file-writes'
import { reject } from '../../src/owner/decide'
import { type InProcess, TO_EVERYONE, startInProcess } from '../support/in-process'
import { aclAfterPass, cloudOf } from '../support/writers'
import { backupOf, restoreOn, resumeRules } from './restoring'

const HUGO = { name: 'Hugo Blanc', email: 'hugo@example.org' }

let old: InProcess, other: InProcess
let hugo: string

beforeEach(async () => {
  old = await startInProcess()
  other = await startInProcess()
  hugo = await old.owner.addContact(HUGO)
})
afterEach(() => Promise.all([old.stop(), other.stop()]))

describe('an exception', () => {
  const BUDGET = '/Shared/budget.txt'
  const MOVED = { ...HUGO, email: 'hugo@elsewhere.example' }
  let budget: string

  const refuse = async () => {
    await old.pass()
    await reject(old.stack, [{ ...(await old.held(hugo)), document: { id: budget, path: BUDGET } }])
  }
  const restoreWith = async (contacts: (typeof HUGO)[], path: string, text = 'Her budget.') => {
    for (const contact of contacts) await other.owner.addContact(contact)
    await other.owner.writeFile(path, text)
    const { guards } = await restoreOn(other, await backupOf(old))
    await resumeRules(other)
    return guards
  }

  beforeEach(async () => {
    budget = await old.owner.writeFile(BUDGET, 'Her budget.')
    await old.setRules([TO_EVERYONE])
    await refuse()
  })

  test.each([
    ['person', MOVED, BUDGET],
    ['file', HUGO, '/Shared/2026/budget.txt']
  ])('whose %s is not found again puts the rules under review', async (_, contact, path) => {
    const guards = await restoreWith([contact], path)
    expect([guards, await aclAfterPass(other)]).toEqual(['unguarded', []])
  })

  test('does so too if only one of two merged cards is found again', async () => {
    const work = await old.owner.addContact({ ...HUGO, email: 'blanc@work.example' })
    await updatePeople(old.stack, all => ({ ...all, merged: [[hugo, work]] }))
    await refuse()
    const guards = await restoreWith([HUGO, MOVED], BUDGET)
    expect([guards, await aclAfterPass(other)]).toEqual(['unguarded', []])
  })

  test('that still applies by address and by path needs no review', async () => {
    const withPhone = { ...HUGO, phone: '+33612345678' }
    expect(await restoreWith([withPhone], BUDGET, 'Her new budget.')).toBeUndefined()
    expect(await aclAfterPass(other, 'excluded')).toEqual([`Hugo ${BUDGET} read`])
  })

  test('whose file was gone before the backup needs no review', async () => {
    await trashFile(old.stack, (await cloudOf(old)).translator.rowOf(budget)!.document)
    expect(await restoreWith([MOVED], '/Shared/menu.txt', 'Soup')).toBeUndefined()
  })

  test('whose person was gone before the backup needs no review', async () => {
    await old.owner.updateContact(hugo, { fields: { trashed: true } })
    expect(await restoreWith([], '/Shared/2026/budget.txt')).toBeUndefined()
  })
})

test('confirmed faces follow a person who is found again', async () => {
  await updatePeople(old.stack, all => ({ ...all, faces: { [hugo]: ['a face'] } }))
  const here = await other.owner.addContact(HUGO)
  await restoreOn(other, await backupOf(old))
  expect((await fetchChoices(other.stack)).people.faces).toEqual({ [here]: ['a face'] })
})

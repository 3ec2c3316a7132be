// Every way in which a write could give someone more, through the monitor or around it.
import fc from 'fast-check'
import { updatePeople } from '../../src/cozy/choices/write'
import type { Rule } from '../../src/model/policy/policy'
import { alterationsIn, keepChanges, undoChange, undoOf } from '../../src/owner/changes'
import { NotNow } from '../../src/owner/not-now'
import { intercepted } from '../support/faults'
import { HOUR, type InProcess, startInProcess } from '../support/in-process'
import { aclAfterPass, cloudOf, driveLinkTo, holderOf } from '../support/writers'

const PIXEL =
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg=='
const ZOE = { email: 'zoe@example.org' }
const HUGO = { email: 'hugo@example.org' }
const MINUTES: Rule = { name: 'Minutes', documents: { folder: '/Team' }, identify: 'attendees' }
const EDITOR: Rule = {
  name: 'Editor',
  documents: { folder: '/Team' },
  people: ZOE,
  actions: ['read', 'update', 'create', 'delete']
}
const cardOf = (name: string, ...lines: string[]) =>
  ['BEGIN:VCARD', 'VERSION:3.0', `FN:${name}`, ...lines, 'END:VCARD\n'].join('\n')
const alias = (name: string, email: string) =>
  cardOf(name, `EMAIL:${email}`, 'EMAIL:desk@example.net')
const sidecar = (...names: string[]) =>
  `<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><rdf:Description xmlns:Iptc4xmpExt="http://iptc.org/std/Iptc4xmpExt/2008-02-29/"><Iptc4xmpExt:PersonInImage><rdf:Bag>${names.map(name => `<rdf:li>${name}</rdf:li>`).join('')}</rdf:Bag></Iptc4xmpExt:PersonInImage></rdf:Description></rdf:RDF></x:xmpmeta>`

let app: InProcess
let ids: Record<'zoe' | 'hugo', string>

beforeEach(async () => {
  app = await startInProcess()
  ids = {
    zoe: await app.owner.addContact({ name: 'Zoé Martin', ...ZOE }),
    hugo: await app.owner.addContact({ name: 'Hugo Blanc', ...HUGO })
  }
  await app.owner.makeFolder('/Team')
})
afterEach(() => app.stop())

const hugos = async (state?: string) =>
  (await aclAfterPass(app, state))
    .filter(line => line.startsWith('Hugo'))
    .map(line => line.split(' ')[1])
const keepAll = async () => keepChanges(app.stack, alterationsIn(await cloudOf(app)))

const driveLink = (path: string) => driveLinkTo(app, path)
const patch = (attributes: object) => ({ data: { type: 'io.cozy.files', attributes } })

test('no sequence of writes adds a granted entry', async () => {
  await app.owner.addContact({ name: 'Léa Roux' })
  const modified = new Date(Date.now() - 1000 * HOUR)
  const own = {
    'a.md': 'Present: Hugo, Inès Vidal\n\nA secret.',
    'b.md': 'Present: hb@example.net, Léa Roux\n\nA diagnosis and a budget.',
    'c.vcf': cardOf('Hugo Blanc', `EMAIL:${HUGO.email}`),
    'd.md': 'Present: Zoé Martin, Léa Roux'
  }
  for (const [name, content] of Object.entries(own))
    await app.owner.writeFile(`/Team/${name}`, content, { modified })
  await app.setRules(
    [
      MINUTES,
      EDITOR,
      { name: 'Recent', documents: { folder: '/Team', modifiedWithin: 'P7D' }, people: HUGO },
      {
        name: 'Open',
        documents: { path: '/Team/a*', not: { contains: 'secret' } },
        people: { all: true }
      },
      { name: 'Budgets', documents: { folder: '/Team', contains: 'budget' }, people: HUGO }
    ],
    [{ name: 'Health', documents: { contains: 'diagnosis' }, people: HUGO }]
  )
  let granted = await aclAfterPass(app)
  const zoe = await holderOf(app, ids.zoe)
  const link = await driveLink('/Team')
  const content = fc.constantFrom(
    'Present: Hugo Blanc, Léa Roux\n\nA budget.',
    'Present: Léa Roux, Inès Vidal\n\nA secret diagnosis.',
    cardOf('Hugo Blanc', `EMAIL:${HUGO.email}`, 'EMAIL:hb@example.net')
  )
  const way = fc.constantFrom(
    'update',
    'update',
    'update',
    'link',
    'link',
    'link-date',
    'create',
    'link-create'
  )
  const steps = fc.sample(fc.record({ way, name: fc.constantFrom(...Object.keys(own)), content }), {
    seed: 2017,
    numRuns: 24
  })

  const outcomes = []
  for (const [at, step] of steps.entries()) {
    const id = await app.owner.idOf(`/Team/${step.name}`)
    if (step.way === 'link') await link('PUT', id, step.content)
    else if (step.way === 'link-date')
      await link('PATCH', id, patch({ updated_at: new Date().toISOString() }))
    else if (step.way === 'link-create')
      await link(
        'POST',
        `${await app.owner.idOf('/Team')}?Type=file&Name=a${at}${step.name}`,
        step.content
      )
    else if (step.way === 'create') outcomes.push(await zoe.create('Team', step.name, step.content))
    else
      outcomes.push(await zoe.update(step.name, step.content, (await zoe.item(step.name)).version))
    const now = await aclAfterPass(app)
    expect({ step, added: now.filter(line => !granted.includes(line)) }).toEqual({
      step,
      added: []
    })
    granted = now
  }
  expect(new Set(outcomes)).toEqual(new Set(['done']))
  expect(await hugos()).toEqual([])
  await keepAll()
  expect((await hugos()).length).toBeGreaterThan(2)
}, 300_000)

test.each(['update', 'delete', 'link update', 'link delete', 'link delete of the folder'])(
  'the %s of a vCard ends no ambiguity',
  async way => {
    await app.owner.addContact({ name: 'Hugo Roux', email: 'roux@example.org' })
    await app.owner.writeFile('/blanc.vcf', alias('Hugo Blanc', HUGO.email))
    const card = await app.owner.writeFile(
      '/Team/Cards/Work/roux.vcf',
      alias('Hugo Roux', 'roux@example.org')
    )
    const minutes = await app.owner.writeFile(
      '/Team/may.md',
      'Present: desk@example.net, Inès Vidal'
    )
    await app.owner.writeFile('/Own/hello.md', 'Hello')
    await app.setRules([
      { ...MINUTES, documents: { extension: 'md' } },
      EDITOR,
      { name: 'Hello', documents: { folder: '/Own' }, people: HUGO }
    ])
    expect(await hugos()).toEqual(['/Own/hello.md'])

    const [zoe, hugo] = [await holderOf(app, ids.zoe), await holderOf(app, ids.hugo)]
    const bare = cardOf('Hugo Roux', 'EMAIL:roux@example.org')
    if (way === 'update') await zoe.update('roux.vcf', bare)
    else if (way === 'delete') await zoe.remove('roux.vcf')
    else if (way.endsWith('folder'))
      await (
        await driveLink('/Team')
      )('DELETE', await app.owner.idOf('/Team/Cards'))
    else
      await (
        await driveLink('/Team')
      )(way === 'link update' ? 'PUT' : 'DELETE', card, way === 'link update' ? bare : undefined)
    expect(await hugo.reads(minutes)).toBe(false)
    expect(await hugos()).toEqual(['/Own/hello.md'])
    expect(await hugo.reads(minutes)).toBe(false)
    await keepAll()
    expect(await hugos()).toEqual(['/Own/hello.md', '/Team/may.md'])
  }
)

test("a write through Drive's link is held before any pass, and after her next save", async () => {
  const old = await app.owner.writeFile('/Team/old.md', 'Old', { tags: ['private'] })
  const open = await app.owner.writeFile('/Team/open.md', 'Open')
  await app.setRules([
    { name: 'Team', documents: { folder: '/Team', not: { tag: 'private' } }, people: HUGO }
  ])
  await app.pass()
  const hugo = await holderOf(app, ids.hugo)
  const link = await driveLink('/Team')
  await link('PUT', old, 'No tag any more')
  await link('PUT', open, 'Still open')
  await link('POST', `${await app.owner.idOf('/Team')}?Type=file&Name=new.md`, 'New')
  const reads = async () => [
    await hugo.reads(old),
    await hugo.reads(await app.owner.idOf('/Team/new.md')),
    await hugo.reads(open)
  ]
  expect(await reads()).toEqual([false, false, true])

  expect(await hugos('pending')).toEqual(['/Team/new.md', '/Team/old.md'])
  await app.owner.writeFile('/Team/new.md', 'Mine now')
  expect([await hugos(), await reads()]).toEqual([['/Team/open.md'], [false, false, true]])
  await keepAll()
  expect([await hugos('pending'), await reads()]).toEqual([[], [true, true, true]])
})

test("a rename, a move or a tag through Drive's link is held until she keeps it, and her own is not", async () => {
  const paths = ['named.md', 'tagged.md', 'moved.md', 'Drafts/deep/in.md', 'hers.md', 'share-1.md']
  const files: string[] = []
  for (const path of paths) files.push(await app.owner.writeFile(`/Team/${path}`, path))
  const [named, tagged, moved, , , shared] = files
  const out = await app.owner.makeFolder('/Team/Out')
  const anyOf = [{ path: '/Team/share-*' }, { tag: 'shared' }, { folder: '/Team/Out' }]
  await app.setRules([{ name: 'Shared', documents: { anyOf }, people: HUGO }])
  await app.pass()
  const hugo = await holderOf(app, ids.hugo)
  const link = await driveLink('/Team')
  await link('PATCH', named, patch({ name: 'share-2.md' }))
  await link('PATCH', tagged, patch({ tags: ['shared'] }))
  await link('PATCH', moved, patch({ dir_id: out }))
  await link('PATCH', await app.owner.idOf('/Team/Drafts'), patch({ dir_id: out }))
  await link('PATCH', shared, patch({ name: 'share-3.md' }))
  await app.owner.rename('/Team/hers.md', 'share-4.md')
  const reads = async () => {
    const found = []
    for (const id of files) found.push(await hugo.reads(id))
    return found
  }
  const held = [false, false, false, false, true, true]
  expect(await reads()).toEqual(held)
  expect(await hugos()).toEqual(['/Team/share-3.md', '/Team/share-4.md'])
  expect([await reads(), (await hugos('pending')).length]).toEqual([held, 4])

  await keepAll()
  expect([(await hugos()).length, alterationsIn(await cloudOf(app))]).toEqual([6, []])
  await app.owner.rename('/Team/Out/Drafts/deep', 'deeper')
  expect([(await hugos()).length, await reads()]).toEqual([6, files.map(() => true)])
})

test.each(['after', 'before'])(
  "a file that someone else took out of a clause's folder stays held if that is renamed %s a pass",
  async when => {
    const id = await app.owner.writeFile('/Team/Private/pay.md', 'Pay')
    await app.owner.writeFile('/Team/hello.md', 'Hello')
    const hidden = { folder: { id: await app.owner.idOf('/Team/Private'), name: '/Team/Private' } }
    await app.setRules(
      [{ name: 'Team', documents: { folder: '/Team' }, people: HUGO }],
      [{ name: 'Private', documents: hidden }]
    )
    await app.pass()
    const hugo = await holderOf(app, ids.hugo)
    await (
      await driveLink('/Team')
    )('PATCH', id, patch({ dir_id: await app.owner.idOf('/Team') }))
    if (when === 'after') await app.pass()
    await app.owner.rename('/Team/Private', 'Old')
    expect([await hugo.reads(id), await hugos(), await hugo.reads(id)]).toEqual([
      false,
      ['/Team/hello.md'],
      false
    ])
    await keepAll()
    expect(await hugos()).toEqual(['/Team/hello.md', '/Team/pay.md'])
  }
)

test.each(['update', 'delete'])(
  'undoing their %s does not make the date of an earlier write hers',
  async last => {
    const modified = new Date(Date.now() - 1000 * HOUR)
    await app.owner.writeFile('/Team/old.md', 'Mine', { modified })
    await app.setRules([
      EDITOR,
      { name: 'Recent', documents: { folder: '/Team', modifiedWithin: 'P7D' }, people: HUGO }
    ])
    await app.pass()
    const zoe = await holderOf(app, ids.zoe)
    for (const text of ['Theirs', 'Mine']) expect(await zoe.update('old.md', text)).toBe('done')
    await app.pass()
    expect(await (last === 'update' ? zoe.update('old.md', 'Again') : zoe.remove('old.md'))).toBe(
      'done'
    )
    await undoChange(app.stack, alterationsIn(await cloudOf(app))[0])
    expect([await hugos(), await hugos('pending')]).toEqual([
      [],
      last === 'update' ? [] : ['/Team/old.md']
    ])
  }
)

describe('an address on two vCards stays ambiguous', () => {
  let card: string, minutes: string, named: string
  beforeEach(async () => {
    await app.owner.addContact({ name: 'Hugo Roux', email: 'roux@example.org' })
    await app.owner.writeFile('/blanc.vcf', alias('Hugo Blanc', HUGO.email))
    card = await app.owner.writeFile('/Team/roux.vcf', alias('Hugo Roux', 'roux@example.org'))
    minutes = await app.owner.writeFile('/Team/may.md', 'Present: desk@example.net, Inès Vidal')
    named = await app.owner.writeFile('/Team/june.md', 'Present: Hugo Blanc, Inès Vidal')
    await app.setRules([{ ...MINUTES, documents: { extension: 'md' } }, EDITOR])
    await app.pass()
  })
  const expectStillHeld = async () => {
    const hugo = await holderOf(app, ids.hugo)
    expect([await hugo.reads(minutes), await hugo.reads(named)]).toEqual([false, true])
    expect(await hugos()).toEqual(['/Team/june.md'])
  }

  test('between her own change to one and the pass that reads it', async () => {
    await app.owner.rename('/Team/roux.vcf', 'hugo-roux.vcf')
    await expectStillHeld()
  })

  test("between her undoing of someone's change to one and that pass", async () => {
    await (await holderOf(app, ids.zoe)).update('roux.vcf', cardOf('Hugo Roux'))
    await app.pass()
    await undoChange(app.stack, alterationsIn(await cloudOf(app))[0])
    await expectStillHeld()
  })

  test('when one vanishes from a sharing, as it does if a member deletes it on their Cozy', async () => {
    const rules = [{ values: [await app.owner.idOf('/Team')] }]
    const attributes = { created_at: '2020-01-01T00:00:00Z', owner: true, members: [{}, {}], rules }
    const stack = intercepted(app.stack, (_, path, request) =>
      path.startsWith('/sharings/') ? Promise.resolve({ data: [{ attributes }] }) : request()
    )
    await app.owner.trash('/Team/roux.vcf')
    await app.cozy.fetch(app.cozy.ownerToken, 'DELETE', `/files/trash/${card}`)
    await app.pass({ stack })
    await expectStillHeld()
    const [alteration] = alterationsIn(await cloudOf(app))
    await expect(undoChange(app.stack, alteration)).rejects.toThrow(NotNow)
    await keepAll()
    expect(await hugos()).toEqual(['/Team/june.md', '/Team/may.md'])
  })
})

test('her save stays hers when someone else renames the file before any pass', async () => {
  const id = await app.owner.writeFile('/Team/may.md', 'Present: Hugo Blanc, Zoé Martin')
  await app.setRules([MINUTES, EDITOR])
  await app.pass()
  const [hugo, zoe] = [await holderOf(app, ids.hugo), await holderOf(app, ids.zoe)]
  expect(await zoe.update('may.md', 'Present: Hugo Blanc, Zoé Martin.')).toBe('done')
  await app.pass()
  const link = await driveLink('/Team')
  await app.owner.writeFile('/Team/may.md', 'Present: Zoé Martin\n\nOn his dismissal.')
  await link('PATCH', id, patch({ name: 'june.md' }))
  expect([await hugo.reads(id), await hugos(), await hugo.reads(id)]).toEqual([false, [], false])
  expect(alterationsIn(await cloudOf(app)).map(undoOf)).toEqual([undefined])
})

test('a version that she has undone does not become hers when another write follows at once', async () => {
  const id = await app.owner.writeFile('/Team/may.md', 'Present: Zoé Martin, Léa Roux')
  await app.setRules([
    MINUTES,
    EDITOR,
    { name: 'Link', documents: { folder: '/Own' }, people: HUGO }
  ])
  await app.owner.writeFile('/Own/hello.md', 'Hello')
  await app.pass()
  const [hugo, zoe] = [await holderOf(app, ids.hugo), await holderOf(app, ids.zoe)]
  const link = await driveLink('/Team')
  expect(await zoe.update('may.md', 'Present: Zoé Martin, Hugo Blanc')).toBe('done')
  await app.pass()
  await undoChange(app.stack, alterationsIn(await cloudOf(app))[0])
  await link('PUT', id, 'Present: Zoé Martin, Hugo Blanc.')
  expect([await hugo.reads(id), await hugos(), await hugo.reads(id)]).toEqual([
    false,
    ['/Own/hello.md'],
    false
  ])
})

test('a write that no rule saw is still held when one does, though she has saved it since', async () => {
  const id = await app.owner.writeFile('/Team/may.md', 'Present: Zoé Martin, Léa Roux')
  await (
    await driveLink('/Team')
  )('PUT', id, 'Present: Hugo Blanc, Zoé Martin')
  await app.pass()
  expect(alterationsIn(await cloudOf(app))).toEqual([])
  await app.owner.writeFile('/Team/may.md', 'Present: Hugo Blanc, Zoé Martin\n\nMy note.')
  await app.setRules([MINUTES])
  expect([await hugos(), await hugos('pending')]).toEqual([[], ['/Team/may.md']])
  await keepAll()
  expect(await hugos()).toEqual(['/Team/may.md'])
})

test('her own uploads are not held, whether or not the Cozy credits an app with them', async () => {
  await app.owner.writeFile('/Team/Open/desktop.md', 'Mine')
  await driveLink('/Team/Open')
  await app.owner.writeFile('/Team/Open/desktop.md', 'Mine again')
  await app.owner.writeNote('/Team/note.cozy-note', 'Mine')
  await app.cozy.fetch(
    app.cozy.cliToken,
    'POST',
    `/files/${await app.owner.idOf('/Team')}?Type=file&Name=cli.md`,
    Buffer.from('Mine')
  )
  await app.setRules([{ name: 'Team', documents: { folder: '/Team' }, people: HUGO }])
  expect(await hugos()).toEqual(['/Team/Open/desktop.md', '/Team/cli.md', '/Team/note.cozy-note'])
  expect(alterationsIn(await cloudOf(app))).toEqual([])
})

test("a sidecar that someone else wrote puts nobody in the owner's photo", async () => {
  await updatePeople(app.stack, people => ({ ...people, facesOff: true }))
  await app.owner.writeFile('/Team/a.png', Buffer.from(PIXEL, 'base64'))
  const id = await app.owner.writeFile('/Team/a.png.xmp', sidecar('Zoé Martin'))
  await app.setRules([{ name: 'Photos', documents: { folder: '/Team' }, identify: 'faces' }])
  expect(await aclAfterPass(app)).toEqual(['Zoé /Team/a.png read'])
  await (
    await driveLink('/Team')
  )('PUT', id, sidecar('Hugo Blanc'))
  expect([await aclAfterPass(app), await hugos('pending')]).toEqual([
    ['Zoé /Team/a.png read'],
    ['/Team/a.png']
  ])
  await keepAll()
  expect(await aclAfterPass(app)).toEqual(['Hugo /Team/a.png read'])
})

test.each([1, 21])(
  "undoing %i updates of a photo does not keep someone else's sidecar",
  async updates => {
    const pixel = Buffer.from(PIXEL, 'base64')
    await updatePeople(app.stack, people => ({ ...people, facesOff: true }))
    const photo = await app.owner.writeFile('/Team/a.png', pixel)
    const id = await app.owner.writeFile('/Team/a.png.xmp', sidecar('Zoé Martin'))
    await app.setRules([
      { name: 'Photos', documents: { folder: '/Team' }, identify: 'faces' },
      EDITOR
    ])
    await app.pass()
    await (
      await driveLink('/Team')
    )('PUT', id, sidecar('Hugo Blanc'))
    await app.pass()
    const zoe = await holderOf(app, ids.zoe)
    for (let n = 1; n <= updates; n++) {
      expect(await zoe.update('a.png', Buffer.concat([pixel, Buffer.alloc(n)]))).toBe('done')
      await app.pass()
    }
    await undoChange(
      app.stack,
      alterationsIn(await cloudOf(app)).find(one => one.id === photo)!
    )
    expect(await app.owner.readFile('/Team/a.png')).toEqual(pixel)
    expect([await hugos(), await hugos('pending')]).toEqual([[], ['/Team/a.png']])
  }
)

test('a sidecar that someone else renames away does not uncover another', async () => {
  await updatePeople(app.stack, people => ({ ...people, facesOff: true }))
  await app.owner.writeFile('/Team/a.png', Buffer.from(PIXEL, 'base64'))
  await app.owner.writeFile('/Team/a.xmp', sidecar('Hugo Blanc'))
  const id = await app.owner.writeFile('/Team/a.png.xmp', sidecar('Zoé Martin'))
  await app.setRules([{ name: 'Photos', documents: { folder: '/Team' }, identify: 'faces' }])
  expect(await aclAfterPass(app)).toEqual(['Zoé /Team/a.png read'])
  await (
    await driveLink('/Team')
  )('PATCH', id, patch({ name: 'b.png.xmp' }))
  expect([await hugos(), await hugos('pending')]).toEqual([[], ['/Team/a.png']])
})

test('a clause by path that she corrects after renaming its folder still holds what was moved out', async () => {
  const id = await app.owner.writeFile('/Team/Private/pay.md', 'Pay')
  const guard = (folder: string) =>
    app.setRules(
      [{ name: 'Team', documents: { folder: '/Team' }, people: HUGO }],
      [{ name: 'Private', documents: { folder } }]
    )
  await guard('/Team/Private')
  await app.pass()
  await (
    await driveLink('/Team')
  )('PATCH', id, patch({ dir_id: await app.owner.idOf('/Team') }))
  await app.pass()
  await app.owner.rename('/Team/Private', 'Old')
  await guard('/Team/Old')
  expect([await hugos(), await hugos('pending')]).toEqual([[], ['/Team/pay.md']])
})

import { ChildProcess } from 'node:child_process'
import { Supervisor, type Listener } from '../../src/identify/isolation/supervisor'
import { MAX_DOCUMENT_BYTES, MAX_READ_MILLISECONDS } from '../../src/identify/limits'
import { createNodeReader, type NodeReaderOptions } from '../../src/identify/node-reader'
import type { Reader } from '../../src/identify/reader'
import { content } from './support/files'
import { docx, paragraph, run } from './support/zipped'

const MEGABYTE = 2 ** 20
const minutes = content(
  'Present: Zoé Martin\nAbsent: Marc Petit\n\nThe budget’s approved.',
  'm.txt'
)
const question = { contains: ['budget'] }
const found = (outcome: object) => ({ contains: [{ phrase: 'budget', found: outcome }] })

describe('the Node reader', () => {
  let reader: Reader
  const open = (options?: NodeReaderOptions) => (reader = createNodeReader(options))
  afterEach(() => reader.close())

  test('answers each question asked, and no other', async () => {
    const answers = await open().read(minutes, {
      kind: true,
      contains: ["budget's approved", 'salary'],
      identifiers: ['attendees']
    })
    expect(answers).toMatchObject({
      kind: { value: 'text' },
      contains: [{ found: { value: true } }, { found: { value: false } }],
      identified: { attendees: { value: { sightings: [{ name: 'Zoé Martin' }] } } }
    })
    expect(answers.profiles).toBeUndefined()
  })

  test('cannot tell what a document with no text, or its struck words, contain', async () => {
    open()
    expect(await reader.read(content(''), question)).toEqual(found({ failure: 'no-text' }))
    const struck = docx(paragraph(run('Our ') + run('budget', '<w:strike/>')))
    expect(await reader.read(content(struck), question)).toEqual(found({ failure: 'hidden-text' }))
  })

  test('gives reads made at once their own answers', async () => {
    open()
    const texts = ['budget', 'other', 'a budget', 'none']
    const answers = await Promise.all(texts.map(text => reader.read(content(text), question)))
    expect(answers).toEqual([true, false, true, false].map(value => found({ value })))
  })

  test('a document whose Buffers fill the memory fails alone', async () => {
    open({ memoryBytes: 200 * MEGABYTE })
    const greedy = content(docx(paragraph('budget') + ' '.repeat(150 * MEGABYTE)))
    expect(
      await Promise.all([minutes, greedy, minutes].map(one => reader.read(one, question)))
    ).toEqual([found({ value: true }), found({ failure: 'too-large' }), found({ value: true })])
  })

  test('a document that takes too long is stopped', async () => {
    const long = content('* budget\n'.repeat(1_000_000), 'long.md')
    expect(await open({ milliseconds: 1 }).read(long, question)).toEqual(
      found({ failure: 'too-slow' })
    )
  })

  test('a file past the size limit is refused', async () => {
    const huge = content(new Uint8Array(MAX_DOCUMENT_BYTES + 1))
    expect(await open().read(huge, { kind: true })).toEqual({ kind: { failure: 'too-large' } })
  })

  test('closing rejects what was waiting, and the reader can be used again', async () => {
    const waiting = Promise.allSettled([
      open().read(minutes, question),
      reader.read(minutes, question)
    ])
    await reader.close()
    expect((await waiting).map(({ status }) => status)).toEqual(['rejected', 'rejected'])
    expect(await reader.read(minutes, question)).toEqual(found({ value: true }))
  })

  test('a process that could not be started is reported with the cause, and is sent no signal', async () => {
    // Node would aim it at whatever number was in memory, or at this whole process group.
    const kill = jest.spyOn(ChildProcess.prototype, 'kill').mockReturnValue(false)
    try {
      open({ launcher: { program: `${__dirname}/no-such-node`, args: [] } })
      await expect(reader.read(minutes, question)).rejects.toThrow(/could not start.*ENOENT/)
      expect(kill).not.toHaveBeenCalled()
    } finally {
      kill.mockRestore()
    }
  })
})

describe('the supervisor', () => {
  /** Workers that do as the document's name says. */
  function supervise(options = {}) {
    const workers: { isStopped: boolean }[] = []
    const reader = new Supervisor((listener: Listener) => {
      const worker = { isStopped: false }
      workers.push(worker)
      void Promise.resolve().then(() => listener.onMessage({ type: 'ready' }))
      return {
        send(message) {
          const name = message.type === 'asset' ? 'good' : message.content.name
          if (name === 'good') listener.onMessage({ type: 'done', result: found({ value: true }) })
          if (name === 'crash') listener.onEnd('damaged')
          if (name === 'fault') listener.onMessage({ type: 'fault', message: 'No such chunk.' })
        },
        stop: async () => void (worker.isStopped = true)
      }
    }, options)
    return { workers, ask: (name: string) => reader.read(content('', name), question) }
  }
  beforeEach(() => jest.useFakeTimers())
  afterEach(() => jest.useRealTimers())

  test('starts a worker when first needed, and keeps it', async () => {
    const { workers, ask } = supervise()
    expect(workers).toEqual([])
    await ask('good')
    await ask('good')
    expect(workers).toEqual([{ isStopped: false }])
  })

  test('replaces a worker that hangs or dies', async () => {
    const { workers, ask } = supervise()
    const answers = Promise.all(['hang', 'good', 'crash', 'good'].map(ask))
    await jest.advanceTimersByTimeAsync(MAX_READ_MILLISECONDS)
    expect(await answers).toEqual(
      [{ failure: 'too-slow' }, { value: true }, { failure: 'damaged' }, { value: true }].map(found)
    )
    expect(workers.map(({ isStopped }) => isStopped)).toEqual([true, true, false])
  })

  test('never blames a document for a fault of the worker', async () => {
    const { ask } = supervise()
    await expect(ask('fault')).rejects.toThrow('No such chunk.')
    expect(await ask('good')).toEqual(found({ value: true }))
  })
})

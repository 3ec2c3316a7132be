import { fetchChoices } from '../../src/cozy/choices/read'
import { TO_EVERYONE, startInProcess } from '../support/in-process'

test('a policy that is too long or too deep is not saved, and the last one stays', async () => {
  const app = await startInProcess()
  try {
    await app.setRules([TO_EVERYONE])
    const deep = Array(50)
      .fill(0)
      .reduce(inner => ({ not: inner }), { tag: 'a' })
    await expect(app.setRules([{ ...TO_EVERYONE, documents: deep }])).rejects.toThrow(
      'nested more than'
    )
    const many = Array.from({ length: 20_000 }, (_, n) => ({ ...TO_EVERYONE, name: `Rule ${n}` }))
    await expect(app.setRules(many)).rejects.toThrow('longer than')
    expect((await fetchChoices(app.stack)).policy.rules).toHaveLength(1)
  } finally {
    await app.stop()
  }
})

import { toZoe, usePreview } from '../cli/support'
import { diary } from '../support/derived'

const { preview, run } = usePreview()
const derive = { type: 'chart', columns: ['Calories'], period: 'P3M' }
const trial = {
  files: { 'diary.csv': diary(), 'other.csv': 'Date;Calories\n2026-03-14;1,234', 'a.txt': 'A' },
  policy: { rules: [{ ...toZoe({ all: true }), derive }] }
}

test('preview tells a result from its source, and says why a document has none', async () => {
  const { acl, skipped } = await preview(trial)
  expect(acl).toMatchObject([{ document: '/diary.csv', action: 'derived', derive }])
  expect(skipped).toEqual([
    { document: '/a.txt', reason: 'The file is not a spreadsheet.' },
    { document: '/other.csv', reason: expect.stringMatching(/set "decimal".*\(line 2: 1,234\)/) }
  ])
  expect((await run(trial)).stdout).toContain('Only a chart of Calories over P3M, not the sheet.')
})

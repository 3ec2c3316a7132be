import { attributes, useProbe } from './probe'

const { app } = useProbe()

// The jobs are invalid, so that they count without costing a process or a mail.
test.each(['service', 'sendmail'])('the 201st %s job of the hour is refused', async worker => {
  const job = attributes({
    arguments: { slug: 'probe', name: 'missing' },
    options: { max_exec_count: 1 }
  })
  const queue = () => app('POST', `/jobs/queue/${worker}`, job)
  const statuses = new Set()
  for (let n = 0; n < 200; n++) statuses.add((await queue()).status)
  expect([...statuses]).toEqual([202])
  const { status, body } = await queue()
  expect([status, JSON.stringify(body)]).toEqual([400, expect.stringContaining('Rate limit')])
})

import { Server } from 'node:net'
import { startSandboxBackend } from '../support/backends/sandbox'
import { OWNER } from '../support/cozy'
import { join } from 'node:path'

test('the sandbox listens on loopback, and nowhere else', async () => {
  const listen = jest.spyOn(Server.prototype, 'listen')
  const appDir = join(__dirname, '../contract/app')
  const sandbox = await startSandboxBackend({
    appDir,
    slug: 'probe',
    owner: { ...OWNER, locale: 'en' }
  })
  const addresses = listen.mock.contexts.map(server => (server as Server).address())
  await sandbox.stop()
  listen.mockRestore()
  expect(addresses).toMatchObject([
    { address: '127.0.0.1', port: Number(new URL(sandbox.url).port) }
  ])
})

import { join } from 'node:path'
import { connect } from '../../src/cozy/stack'
import { fetchTokenHead } from '../../src/cozy/token-store'
import { NotItsCozy, attach, moveFrom } from '../../src/device/attachment'
import { createDevice } from '../../src/device/device'
import { recoveryToken } from '../../src/token/recovery'
import { useFolders } from '../support/command'
import { startCozy } from '../support/cozy'
import { intercepted } from '../support/faults'
import { PASSPHRASE } from './support'

const makeFolder = useFolders()
const makeDevice = async () => createDevice(join(await makeFolder(), 'token'), PASSPHRASE)

test('a move goes through though the earlier device saves its state meanwhile', async () => {
  const cozy = await startCozy({ services: false })
  try {
    const stack = connect(cozy.url, cozy.appToken)
    const [lost, next] = [await makeDevice(), await makeDevice()]
    const atWork = attach(lost, stack)
    await atWork.catchUp()
    let saves = 2
    const overtaken = intercepted(stack, async (_, path, request) => {
      if (path.endsWith('_bulk_docs') && saves-- > 0) await atWork.safe.save(await lost.safe.load())
      return request()
    })
    await moveFrom(await recoveryToken(lost.recoveryKey), next, overtaken)
    const door = { kind: 'device', recipient: next.token.recipient }
    expect(await fetchTokenHead(stack)).toMatchObject({ door })
    await expect(atWork.catchUp()).rejects.toThrow(NotItsCozy)
  } finally {
    await cozy.stop()
  }
})

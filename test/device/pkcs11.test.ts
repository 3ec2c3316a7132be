import { execFileSync } from 'node:child_process'
import { createPublicKey, diffieHellman, generateKeyPairSync } from 'node:crypto'
import { base64nopad, bech32 } from '@scure/base'
import { Decrypter, Stanza, generateX25519Identity, identityToRecipient } from 'age-encryption'
import { describeDevice } from '../../src/device/device'
import { identityOf } from '../../src/device/pkcs11/identity'
import { logIn } from '../../src/device/pkcs11/session'
import { findKey } from '../../src/device/pkcs11/x25519'
import { lockFor } from '../../src/token/token'
import { swyswyk } from '../support/command'
import { describeWithProgram } from '../support/programs'
import { useDevices, withSecret } from './serving'
import { PIN, SOFTHSM, describeWithSoftHsm, makeDevice } from './support'

const { makeFolder } = useDevices()
const textOf = (bytes: Uint8Array) => Buffer.from(bytes).toString()
const stranger = async () => identityToRecipient(await generateX25519Identity())

describe('the age identity', () => {
  const { publicKey, privateKey } = generateKeyPairSync('x25519')
  const point = Buffer.from(publicKey.export({ format: 'jwk' }).x!, 'base64url')
  const identity = identityOf(point, share => {
    const key = { kty: 'OKP', crv: 'X25519', x: Buffer.from(share).toString('base64url') }
    return diffieHellman({ privateKey, publicKey: createPublicKey({ key, format: 'jwk' }) })
  })
  const [share, body] = [base64nopad.encode(point), new Uint8Array(32)]

  test('finds its stanza among others', async () => {
    const decrypter = new Decrypter()
    decrypter.addIdentity(identity)
    const locked = await lockFor([await stranger(), bech32.encodeFromBytes('age', point)], 'mine')
    expect(await decrypter.decrypt(locked, 'text')).toBe('mine')
    const others = [new Stanza(['x25519', '?'], body), new Stanza(['X25519', share], body)]
    expect(identity.unwrapFileKey(others)).toBeNull()
  })

  test.each([
    ['no share', ['X25519'], body],
    ['an argument too many', ['X25519', share, 'more'], body],
    ['a short share', ['X25519', base64nopad.encode(point.subarray(1))], body],
    ['a padded share', ['X25519', `${share}=`], body],
    ['a share that is not canonical', ['X25519', `${share.slice(0, -1)}B`], body],
    ['a long body', ['X25519', share], new Uint8Array(33)]
  ])('rejects a stanza with %s', (_, args, bytes) => {
    expect(() => identity.unwrapFileKey([new Stanza(args, bytes)])).toThrow()
  })

  test('rejects a shared secret of zeros', () => {
    const lax = identityOf(point, () => new Uint8Array(32))
    expect(() => lax.unwrapFileKey([new Stanza(['X25519', share], body)])).toThrow('low order')
  })
})

describeWithSoftHsm('a key in SoftHSM2', () => {
  let device: Awaited<ReturnType<typeof makeDevice>>
  beforeAll(async () => void (device = await makeDevice('softhsm')))
  afterAll(() => device.close())

  test('opens what is for it, and nothing else', async () => {
    const { token } = device
    expect(textOf(await token.open(await lockFor([token.recipient], 'mine')))).toBe('mine')
    await expect(token.open(await lockFor([await stranger()], 'theirs'))).rejects.toThrow()
  })

  test('cannot be read or made extractable, even with the PIN', async () => {
    const { key } = await describeDevice(device.dir)
    const session = await logIn({ module: SOFTHSM }, PIN)
    const { api, ck, handle } = session
    const object = findKey(session, Buffer.from(key.id, 'hex'))
    const read = (type: number) => api.C_GetAttributeValue(handle, object, [{ type }])[0].value
    for (const type of [ck.CKA_NEVER_EXTRACTABLE, ck.CKA_ALWAYS_SENSITIVE, ck.CKA_LOCAL])
      expect([...read(type)]).toEqual([1])
    expect(() => read(ck.CKA_VALUE)).toThrow('CKR_ATTRIBUTE_SENSITIVE')
    for (const change of [
      { type: ck.CKA_EXTRACTABLE, value: true },
      { type: ck.CKA_SENSITIVE, value: false }
    ])
      expect(() => api.C_SetAttributeValue(handle, object, [change])).toThrow('READ_ONLY')
    api.C_CloseSession(handle)
  })

  test('init names a wrong PIN, label or module', async () => {
    const call = ['token', 'init', '--dir', await makeFolder(), '--pkcs11']
    for (const [args, pin, words] of [
      [[SOFTHSM], '000000', 'PIN does not open'],
      [[SOFTHSM, '--label', 'other'], PIN, 'no token "other"'],
      [[`${call[3]}/absent.so`], PIN, 'cannot be loaded']
    ] as const) {
      const options = withSecret({ SOFTHSM2_CONF: process.env.SOFTHSM2_CONF }, pin)
      expect(await swyswyk([...call, ...args], options)).toEqual({
        status: 1,
        stdout: '',
        stderr: expect.stringContaining(words)
      })
    }
  })

  describeWithProgram('age', 'with the age command', () => {
    test('opens what age encrypted to it', async () => {
      const recipients = ['-r', await stranger(), '-r', device.token.recipient]
      const locked = execFileSync('age', recipients, { input: 'from age' })
      expect(textOf(await device.token.open(new Uint8Array(locked)))).toBe('from age')
    })
  })
})

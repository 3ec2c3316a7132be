// The owner's token in her open page: absent, locked or at work.
import { fetchHeartbeat } from '../cozy/heartbeat'
import { type Door, fetchTokenHead } from '../cozy/token-store'
import { same } from '../model/same'
import { coalesce } from '../owner/coalesce'
import { NotNow } from '../owner/not-now'
import type { Workspace } from '../owner/workspace'
import type { Secret } from '../token/keyring'
import type { Recovery } from '../token/recovery'
import type { Token } from '../token/token'
import { setUpToken, unlockToken } from './browser-token'
import { type Mark, cozySafe, startAgainFromStored } from './cozy-safe'
import type { Keeper, Overview } from './keeper'
import { createKeeper } from './local-keeper'

export interface TokenStatus {
  /** Undefined until it has been looked up. */
  kind?: Door['kind'] | 'none'
  deviceSeenAt?: number
  /** Present while the token is unlocked. */
  keeper?: Keeper
  overview?: Overview
  failure?: unknown
}

export class TokenHolder {
  status: TokenStatus
  /** Absent in a page that a device serves: its key stays there. */
  token: Token | undefined
  private readonly listeners = new Set<() => void>()

  constructor(
    private readonly workspace: Workspace,
    private readonly mark: Mark,
    device?: Keeper
  ) {
    this.status = device ? { kind: 'device', keeper: device } : {}
    let { picture } = workspace
    workspace.subscribe(() => {
      if (workspace.picture !== picture) void this.refresh()
      picture = workspace.picture
    })
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener)
    return () => this.listeners.delete(listener)
  }

  /** Has an unlocked token do its round. A failure is shown in `status`, not thrown. */
  readonly refresh = coalesce(async () => {
    const { keeper, overview: earlier } = this.status
    try {
      const next = keeper ? { overview: await keeper.overview() } : await this.lookAtDoor()
      if (this.status.keeper !== keeper) return
      this.show({ ...this.status, ...next, failure: undefined })
      const { readings } = next.overview ?? {}
      if (!keeper || !readings || same(readings, earlier?.readings)) return
      const open = async (id: string): Promise<Uint8Array> =>
        new Uint8Array(await new Response(await keeper.open(id)).arrayBuffer())
      await this.workspace.reveal({ readings: new Map(Object.entries(readings)), open })
    } catch (failure) {
      if (this.status.keeper === keeper) this.show({ ...this.status, failure })
    }
  })

  async unlock(passphrase?: string): Promise<void> {
    await this.use(await unlockToken(this.workspace.stack, passphrase))
  }

  /** With `earlier`, the present token or its recovery key, everything moves to the new one. */
  async setUp(secret: Secret, recovery: Recovery, earlier?: Token): Promise<void> {
    await this.use(await setUpToken(this.workspace.stack, secret, recovery, this.mark, earlier))
  }

  async lock(): Promise<void> {
    this.token = undefined
    this.show({ kind: this.status.kind })
    await this.workspace.reveal()
  }

  async startAgain(): Promise<void> {
    if (this.token) await startAgainFromStored(this.workspace.stack, this.token, this.mark)
    await this.refresh()
  }

  /** Resolves once the token has published the effect, and the picture shows it. */
  async act<Result>(work: (keeper: Keeper) => Promise<Result>): Promise<Result> {
    const { keeper } = this.status
    if (!keeper) throw new NotNow('token-locked')
    try {
      return await work(keeper)
    } finally {
      await this.workspace.act(this.refresh)
    }
  }

  private async use(token: Token): Promise<void> {
    const { stack, reader } = this.workspace
    const keeper = createKeeper({ stack, token, reader, safe: cozySafe(stack, token, this.mark) })
    const door = await this.lookAtDoor()
    this.token = token
    this.show({ ...door, keeper })
    await this.workspace.act(this.refresh)
  }

  private async lookAtDoor(): Promise<TokenStatus> {
    const { stack } = this.workspace
    const kind = (await fetchTokenHead(stack))?.door.kind ?? 'none'
    return { kind, deviceSeenAt: kind === 'device' ? await fetchHeartbeat(stack) : undefined }
  }

  private show(status: TokenStatus): void {
    this.status = status
    for (const listener of this.listeners) listener()
  }
}

export function markIn(storage: Storage): Mark {
  const key = 'swyswyk.token-seen.1'
  return { get: () => storage.getItem(key) ?? undefined, set: id => storage.setItem(key, id) }
}

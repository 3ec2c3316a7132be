// The parts of Cozy's libraries that only the owner's page uses.
declare module 'cozy-client/dist/CozyClient' {
  import type CozyStackClient from 'cozy-stack-client'

  export default class CozyClient {
    constructor(options: { uri: string; token: string })
    getStackClient(): CozyStackClient
  }
}

declare module 'cozy-client/dist/Provider' {
  import type CozyClient from 'cozy-client/dist/CozyClient'
  import type { ComponentType, ReactNode } from 'react'

  const CozyProvider: ComponentType<{ client: CozyClient; children: ReactNode }>
  export default CozyProvider
}

declare module 'cozy-realtime' {
  import type CozyClient from 'cozy-client/dist/CozyClient'

  export default class CozyRealtime {
    constructor(options: { client: CozyClient })
    subscribe(event: string, doctype: string, id: string | undefined, handler: () => void): unknown
    unsubscribeAll(): void
  }
}

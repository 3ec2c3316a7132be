import type { Auth } from './auth'
import type { Jobs } from './jobs'
import type { Mail } from './mail'
import type { Manifest } from './manifest'
import type { Store } from './store'
import type { Table } from './table'
import type { Triggers } from './triggers'
import type { Vfs } from './vfs'

export interface Owner {
  name: string
  email: string
  locale: string
}

/** What is known of a sandbox before anything is opened. */
export interface Site {
  /** `localhost:PORT`. The app is served from a subdomain, as on a real Cozy. */
  domain: string
  url: string
  appUrl: string
  appDir: string
  manifest: Manifest
  owner: Owner
  log: (line: string) => void
}

export interface Instance extends Site {
  store: Store
  auth: Auth
  vfs: Vfs
  jobs: Jobs
  triggers: Triggers
  outbox: Table<Mail>
}

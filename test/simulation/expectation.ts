// What the naive oracle expects of a Cozy, links included.
import { createHash } from 'node:crypto'
import { expectedAcl, readableBy } from '../support/world/oracle'
import type { ContactId, Step } from '../support/world/steps'
import { World, contentOf } from '../support/world/world'

export class Expectation {
  /**
   * An exception follows its file to wherever a pass has seen it, and nobody can say what a killed
   * pass saw. So there are two worlds: in `world` exceptions know what a finished pass saw, and in
   * `strictest` they know every move. The truth lies between them.
   */
  readonly world: World
  readonly strictest: World
  stopped = false
  readonly paused = new Set<string>()
  readonly expiries = new Map<string, number>()
  /** The ids of the permissions that the owner has replaced. */
  readonly replaced = new Set<string>()
  /** How many more times each contact's link may be replaced, and mailed again. */
  readonly replacements = new Map<string, number>()
  readonly resends = new Map<string, number>()
  wasEverMerged = false

  constructor(now: number) {
    this.world = new World(now)
    this.strictest = new World(now)
  }

  /** `world` takes the step as it is done on the Cozy. */
  follow(step: Step): void {
    this.strictest.apply(step)
    this.strictest.observe()
    this.wasEverMerged ||= this.strictest.merged
  }

  isOpen(contactId: string): boolean {
    const isExpired = (this.expiries.get(contactId) ?? Infinity) <= Date.now()
    return !this.stopped && !this.paused.has(contactId) && !isExpired
  }

  /** "contact file version" for all that each contact's link gives. */
  deliverable(world: World): string[] {
    return world.subjects().flatMap(subject =>
      readableBy(world, subject).flatMap(file => {
        const version = createHash('md5').update(contentOf(file)).digest('base64')
        return subject.filter(id => this.isOpen(id)).map(id => `${id} ${file.id} ${version}`)
      })
    )
  }

  subjectOf(contactId: string): ContactId[] | undefined {
    return this.world.subjects().find(ids => ids.includes(contactId as ContactId))
  }

  /** The lines of the ACL that must be there, and those that may be. */
  acl(): Bounds {
    const [wide, strict] = [expectedAcl(this.world), expectedAcl(this.strictest)]
    return { must: wide.filter(line => strict.includes(line)), may: [...wide, ...strict] }
  }
}

export interface Bounds {
  must: string[]
  may: string[]
}

export class Violation extends Error {
  constructor(
    readonly promise: string,
    detail: string
  ) {
    super(`${promise}: ${detail}`)
    this.name = 'Violation'
  }
}

export function checkWithin(promise: string, found: string[], { must, may }: Bounds): void {
  const extra = found.filter(line => !may.includes(line))
  const missing = must.filter(line => !found.includes(line))
  if (extra.length + missing.length > 0)
    throw new Violation(promise, `extra [${extra.join(', ')}], missing [${missing.join(', ')}]`)
}

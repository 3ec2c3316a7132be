// The parts of Cozy's client libraries that are used here. They ship no usable types.
declare module 'cozy-stack-client' {
  export default class CozyStackClient {
    constructor(options: { uri: string; token: string })
    uri: string
    getAccessToken(): string
    setToken(token: string): void
    fetchJSON(method: string, path: string, body?: unknown, options?: object): Promise<unknown>
    fetch(method: string, path: string, body?: unknown, options?: object): Promise<Response>
  }
}

declare module 'cozy-client/dist/links/StackLink' {
  import type CozyStackClient from 'cozy-stack-client'

  export default class StackLink {
    constructor(options: { stackClient: CozyStackClient })
    executeQuery(query: object): Promise<unknown>
  }
}

declare module 'cozy-client/dist/queries/dsl' {
  export interface QueryDefinition {
    where(selector: object): QueryDefinition
    indexFields(fields: string[]): QueryDefinition
    limitBy(limit: number): QueryDefinition
    offsetBookmark(bookmark: string): QueryDefinition
    toDefinition(): object
  }
  export function Q(doctype: string): QueryDefinition
}

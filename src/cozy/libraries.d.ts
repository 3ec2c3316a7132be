// The parts of Cozy's client libraries that are used here. They ship no usable types.
declare module 'cozy-stack-client' {
  export default class CozyStackClient {
    constructor(options: { uri: string; token: string })
    uri: string
    getAccessToken(): string
    fetchJSON(method: string, path: string, body?: unknown, options?: object): Promise<unknown>
    fetch(method: string, path: string, body?: unknown, options?: object): Promise<Response>
  }
}

import dns from 'node:dns'

/** Every name under .localhost is this machine (RFC 6761). Browsers know it; Node asks the system. */
export function resolveLocalhost(): void {
  const lookup = dns.lookup as (host: string, ...rest: unknown[]) => void
  Object.assign(dns, {
    lookup: (host: string, ...rest: unknown[]) =>
      lookup(host.endsWith('.localhost') ? 'localhost' : host, ...rest)
  })
}

// What a Cozy gives a service, and what it expects back.
import { messageOf } from './errors'
import { type Stack, connect } from './stack'

export interface Service {
  stack: Stack
  /** Milliseconds, after which the Cozy kills it. */
  timeLimit: number
  log: (type: 'debug' | 'warning' | 'critical', message: string) => void
}

const DEFAULT_TIME_LIMIT_S = 300

const log: Service['log'] = (type, message) => console.log(JSON.stringify({ type, message }))

export async function runService(main: (service: Service) => Promise<void>): Promise<void> {
  try {
    const { COZY_URL, COZY_CREDENTIALS, COZY_TIME_LIMIT } = process.env
    if (!COZY_URL || !COZY_CREDENTIALS)
      throw new Error('COZY_URL and COZY_CREDENTIALS must be set.')
    await main({
      stack: connect(COZY_URL, COZY_CREDENTIALS.trim()),
      timeLimit: (Number(COZY_TIME_LIMIT) || DEFAULT_TIME_LIMIT_S) * 1000,
      log
    })
  } catch (error) {
    log('critical', messageOf(error))
    process.exitCode = 1
  }
}

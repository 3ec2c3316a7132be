import type { FromWorker } from './messages'
import type { Listener, RunningWorker } from './supervisor'

/** Under the public route, so that the owner's page and the recipient's share one build. */
const SCRIPT = '/public/worker/index.js'

export function startWebWorker(listener: Listener): RunningWorker {
  const worker = new Worker(SCRIPT)
  let isReady = false
  worker.onmessage = ({ data }: MessageEvent<Partial<FromWorker> | null>) => {
    // PDF.js posts a message of its own when it finds itself in a worker.
    if (!data?.type) return
    isReady = true
    listener.onMessage(data as FromWorker)
  }
  worker.onerror = event => {
    event.preventDefault()
    if (!isReady) listener.onEnd(new Error('The reader could not be loaded.'))
  }
  return {
    send: message => worker.postMessage(message),
    stop() {
      worker.terminate()
      return Promise.resolve()
    }
  }
}

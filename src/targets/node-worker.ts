import { serve } from '../identify/isolation/serve'
import { startWatchdog } from '../identify/isolation/watchdog'

void startWatchdog(Number(process.argv[1])).then(() => {
  // PDF.js leaves promises rejected behind a damaged file, which it also reports.
  process.on('unhandledRejection', () => undefined)
  process.on('disconnect', () => process.exit())
  process.on(
    'message',
    serve(message => process.send?.(message))
  )
})

import { messageOf } from '../cozy/errors'
import { runService } from '../cozy/service'
import { runShift } from '../monitor/shift'

void runService(({ stack, event, timeLimit, log }) =>
  runShift({ stack, event, timeLimit, onError: error => log('warning', messageOf(error)) })
)

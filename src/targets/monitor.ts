import { messageOf } from '../cozy/errors'
import { runService } from '../cozy/service'
import { runShift } from '../monitor/shift'

void runService(({ stack, timeLimit, log }) =>
  runShift({ stack, timeLimit, onError: error => log('warning', messageOf(error)) })
)

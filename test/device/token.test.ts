import { tokenSuite } from '../sealing/suite'
import { describeWithSoftHsm, deviceAdapter } from './support'

describe('the device token, with its key in a file', () => tokenSuite(deviceAdapter('file')))

describeWithSoftHsm('the device token, with its key in SoftHSM2', () =>
  tokenSuite(deviceAdapter('softhsm'))
)

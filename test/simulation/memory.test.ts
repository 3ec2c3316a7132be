// The simulation's Cozy keeps its data in memory. That storage must pass what PouchDB and CouchDB pass.
beforeAll(() => void (process.env.COZY_TEST_BACKEND = 'memory'))

describe.each(['data', 'files', 'permissions'])('in memory, the contract on %s', suite => {
  jest.requireActual(`../contract/${suite}.test`)
})

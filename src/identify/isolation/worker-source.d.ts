/** The built src/targets/node-worker.ts, as text (see webpack.config.js). */
declare module 'node-worker-source' {
  const source: string
  export default source
}

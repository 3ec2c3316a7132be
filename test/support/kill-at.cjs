// Preloaded into a service, which then dies the moment a request has taken effect, before it hears so.
const [count, method, path] = process.env.KILL_AT.split(' ')
const { fetch } = globalThis
let seen = 0

globalThis.fetch = async (url, options) => {
  const response = await fetch(url, options)
  if (options?.method === method && String(url).includes(path) && ++seen === Number(count))
    process.kill(process.pid, 'SIGKILL')
  return response
}

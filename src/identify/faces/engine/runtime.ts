import { setWasmPaths } from '@tensorflow/tfjs-backend-wasm'
import { enableProdMode, env, setBackend } from '@tensorflow/tfjs-core'
import { once } from '../assets'

/** Starts TensorFlow.js on one thread of WebAssembly. */
export const startRuntime = once(async loadAsset => {
  const binary = new Uint8Array(await loadAsset('runtime.wasm'))
  // The back end would wait for ever on a binary that it cannot run.
  if (!WebAssembly.validate(binary)) throw new Error('Face recognition needs WebAssembly SIMD.')
  enableProdMode()
  env().set('WASM_HAS_MULTITHREAD_SUPPORT', false)
  env().platform.fetch = () => Promise.resolve(new Response(binary))
  setWasmPaths('', true)
  if (!(await setBackend('wasm'))) throw new Error('The WebAssembly back end did not start.')
})

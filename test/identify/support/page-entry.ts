export { createBrowserReader } from '../../../src/identify/browser-reader'
export { viewInBrowser } from '../../../src/identify/view-in-browser'

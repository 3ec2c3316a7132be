import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { LoadAsset } from '../assets'

/** The package holds the app, and so its assets, beside the command. */
export const loadAssetInCommand: LoadAsset = name =>
  readFile(join(__dirname, '../build/public/faces', name))

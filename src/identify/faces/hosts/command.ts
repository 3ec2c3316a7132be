import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { LoadAsset } from '../assets'

/** The build puts the assets beside the command. */
export const loadAssetInCommand: LoadAsset = name => readFile(join(__dirname, 'faces', name))

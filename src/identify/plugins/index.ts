import * as v from 'valibot'
import { evidenceAround } from '../../model/matching/prose-words'
import { normalizeEmail, normalizePhone } from '../../model/matching/traits'
import {
  type PluginCall,
  type PluginOutcome,
  type PluginRole,
  hashIn,
  hashOf
} from '../../model/plugins/plugin'
import type { Identification, Sighting } from '../../model/reading'
import type { Extracted } from '../extracted'
import type { LoadAsset } from '../faces/assets'
import type { Content } from '../reader'
import { interpret } from './interpreter'

const MAX_PEOPLE = 1000
const MAX_TRAIT_CHARACTERS = 300

const trait = v.optional(v.pipe(v.string(), v.maxLength(MAX_TRAIT_CHARACTERS), v.trim()))
const traits = v.strictObject({ name: trait, email: trait, phone: trait })
const people = v.pipe(v.array(traits), v.maxLength(MAX_PEOPLE))

type Run = (role: PluginRole, text: string) => Promise<PluginOutcome<unknown>>

export async function runPlugin(
  call: PluginCall,
  { name, plugin: source }: Content,
  extracted: Extracted,
  region: string | undefined,
  loadAsset: LoadAsset
): Promise<PluginOutcome<boolean | Identification>> {
  if (source === undefined || hashOf(source) !== hashIn(call)) return { failure: 'plugin-missing' }
  const run: Run = (role, text) => interpret(source, role, { name, text }, loadAsset)
  return call.startsWith('filter:') ? filter(run, extracted) : identify(run, extracted.text, region)
}

/** As with `contains`, an answer that struck or hidden words would change is no answer. */
async function filter(run: Run, { text, concealed }: Extracted): Promise<PluginOutcome<boolean>> {
  const shown = await run('filter', text)
  if ('failure' in shown) return shown
  if (typeof shown.value !== 'boolean') return { failure: 'plugin-failed' }
  const whole = concealed ? await run('filter', `${text}\n${concealed}`) : shown
  if ('failure' in whole) return whole
  return whole.value === shown.value ? { value: shown.value } : { failure: 'hidden-text' }
}

async function identify(
  run: Run,
  text: string,
  region: string | undefined
): Promise<PluginOutcome<Identification>> {
  const outcome = await run('identify', text)
  if ('failure' in outcome) return outcome
  const found = v.safeParse(people, outcome.value)
  if (!found.success) return { failure: 'plugin-failed' }
  return { value: { sightings: found.output.flatMap(one => sightingOf(one, text, region)) } }
}

/** The evidence is cut from the document here: a plug-in has no say in what the owner is shown. */
function sightingOf(
  given: v.InferOutput<typeof traits>,
  text: string,
  region: string | undefined
): Sighting[] {
  const email = given.email && normalizeEmail(given.email)
  const phone = given.phone && normalizePhone(given.phone, region)
  const written = [given.name, email && given.email, phone && given.phone].find(Boolean)
  if (!written) return []
  const at = text.indexOf(written)
  return [
    {
      ...(given.name && { name: given.name }),
      ...(email && { email }),
      ...(phone && { phone }),
      evidence: at < 0 ? '' : evidenceAround(text, at, at + written.length)
    }
  ]
}

import { hasSamples } from './support'

/** A suite that needs real faces. Without them it is skipped by name, except in CI, where it fails. */
export function describeWithSamples(name: string, suite: () => void): void {
  const isSkipped = !hasSamples && !process.env.CI
  if (isSkipped)
    process.stderr.write(`Skipped for want of the samples (SWYSWYK_SAMPLES): ${name}\n`)
  const declare = isSkipped ? describe.skip : describe
  declare(name, suite)
}

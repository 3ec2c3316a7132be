import type { Page } from 'playwright-core'

/** In a section of the builder, presses a button, takes a kind of condition, and ticks values. */
export async function addCondition(
  page: Page,
  section: string,
  button: string,
  kind: string,
  ...values: string[]
) {
  await page
    .getByRole('region', { name: section })
    .getByRole('button', { name: button, exact: true })
    .click()
  await page.getByRole('menuitem', { name: kind, exact: true }).click()
  const dialog = page.getByRole('dialog')
  for (const value of values) await dialog.getByText(value, { exact: true }).click()
  if (values.length > 0) await dialog.getByRole('button', { name: 'Done' }).click()
}

export const sentenceOn = (page: Page) => page.locator('.rules-sentence-large').textContent()

import type { Page } from './page'

/** The address in a field such as `HYPERLINK "mailto:zoe@example.org" \o "Write"`. */
export function hyperlinkTarget(instruction: string): string {
  const match = /^HYPERLINK\s+(?:"([^"]*)"|([^\s\\"]+))/i.exec(instruction.trim())
  return match?.[1] ?? match?.[2] ?? ''
}

/** Word's fields, which nest: an instruction that is not shown, then a result that is. */
export class Fields {
  private readonly open: { instruction: string; hasResult: boolean }[] = []
  private instructions = 0

  constructor(private readonly page: Page) {}

  begin(): void {
    this.open.push({ instruction: '', hasResult: false })
    this.instructions++
  }

  separate(): void {
    const field = this.open.at(-1)
    if (!field || field.hasResult) return
    field.hasResult = true
    this.instructions--
    this.page.openLink(hyperlinkTarget(field.instruction))
  }

  end(): void {
    this.separate()
    if (this.open.pop()) this.page.closeLink()
  }

  write(text: string, isConcealed: boolean): void {
    const field = this.open.at(-1)
    if (this.instructions === 0) this.page.write(text, isConcealed)
    else if (field) field.instruction += text
  }
}

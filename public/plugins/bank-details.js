// Passes a document that shows a bank account (IBAN) or a payment card.
// Made for a safeguard: "ask me before sharing anything with bank details".

function filter({ text }) {
  // Looked for ahead, so that a year just before a card does not use up its first groups.
  const cards = text.matchAll(
    /\b(?=([2-6]\d{3}(?:(?:[\s-]{0,3}\d{4}){3}|[\s-]{0,3}\d{6}[\s-]{0,3}\d{5}))\b)/g
  )
  return [...cards].some(([, number]) => isCard(number)) || hasAccount(text)
}

function hasAccount(text) {
  for (const [, head, rest] of text.matchAll(
    /\b([A-Z]{2}\d\d)(?=((?:[\s-]{0,3}[A-Z\d]){11,30}))/g
  )) {
    // Where it ends is not known, so it is tried at the end of each group.
    let body = ''
    for (const group of rest.split(/[\s-]+/)) {
      body += group
      if (body.length >= 11 && remainder(body + head) === 1) return true
    }
  }
  return false
}

function remainder(characters) {
  const digits = [...characters].map(one => parseInt(one, 36)).join('')
  return [...digits].reduce((rest, digit) => (rest * 10 + Number(digit)) % 97, 0)
}

function isCard(number) {
  const digits = [...number.replace(/\D/g, '')].reverse().map(Number)
  const weighted = digits.map((digit, at) => (at % 2 === 1 ? digit * 2 : digit))
  return weighted.reduce((sum, one) => sum + (one > 9 ? one - 9 : one), 0) % 10 === 0
}

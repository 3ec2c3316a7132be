const MESSAGES = {
  'link-unmade': 'This link is still being made. Try again in a moment.',
  'nothing-to-undo': 'There is no version of yours to go back to.',
  'document-changed': 'The document was changed or removed meanwhile.',
  'token-locked': 'The token is locked.'
}

/** The owner asked for something that things as they now stand do not allow. Screens translate it. */
export class NotNow extends Error {
  constructor(readonly why: keyof typeof MESSAGES) {
    super(MESSAGES[why])
    this.name = 'NotNow'
  }
}

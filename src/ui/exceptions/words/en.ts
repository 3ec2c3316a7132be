export const en = {
  title: 'What you refused',
  subtitle:
    'A refusal holds whatever your rules become, even if the document is moved or replaced.',
  'empty.title': 'You have refused nothing',
  'empty.text':
    'When you refuse a share, or stop sharing a document with someone, it is listed here.',
  noMatch: 'Nothing matches your search',
  search: 'Search people and documents',
  pair: '{document} refused to {person}',
  since: 'Since {date}.',
  'gone.person': 'This person is no longer in your contacts.',
  'gone.document': 'This document is deleted or in the trash.',
  'gone.rule': 'No rule would share it at present.',
  lift: 'Lift…',
  'lift.one': 'Lift the refusal of {document} to {person}',
  'lift.title': 'Lift this refusal?',
  'lift.confirm': 'Lift the refusal',
  'lift.andShare': 'Lift and share',
  'lift.done': 'The refusal is lifted.',
  'effect.granted': '{document} will be shared with {person} again, by the rule “{rule}”.',
  'effect.pending': '{document} will not be shared with {person} yet: it will need your OK.',
  'effect.unread': '{document} may be shared with {person} once it has been read.',
  'effect.none': 'Nothing is shared now, but a rule could give {document} to {person} later.'
}

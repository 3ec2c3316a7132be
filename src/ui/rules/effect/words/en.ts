export const en = {
  working: 'Working out the effect…',
  reading: 'Reading documents: {done} of {total}',
  people: 'People concerned',
  documents: { one: '{count} document', other: '{count} documents' },
  others: { one: '{count} other', other: '{count} others' },
  nothing: 'Nobody gains or loses anything for now.',
  'all.gained': {
    one: '{count} person gains access to {documents}.',
    other: '{count} people gain access, to {documents} in all.'
  },
  'all.lost': {
    one: '{count} person loses access to {documents}.',
    other: '{count} people lose access, to {documents} in all.'
  },
  'all.suspended': {
    one: '{count} person loses access to {documents} until you give your OK.',
    other: '{count} people lose access, to {documents} in all, until you give your OK.'
  },
  'all.held': {
    one: 'Your OK will be needed for {count} person and {documents}.',
    other: 'Your OK will be needed for {count} people and {documents}.'
  },
  'person.gained': { one: 'gains {count} document', other: 'gains {count} documents' },
  'person.lost': { one: 'loses {count} document', other: 'loses {count} documents' },
  'person.suspended': {
    one: 'loses {count} document until your OK',
    other: 'loses {count} documents until your OK'
  },
  'person.held': { one: '{count} document needs your OK', other: '{count} documents need your OK' },
  'line.gained': 'Will be shared',
  'line.lost': 'No longer shared',
  'line.suspended': 'Withdrawn until your OK',
  'line.held': 'Needs your OK',
  unread: {
    one: '{count} document has not been read yet, so its effect is not shown. It may be shared too.',
    other:
      '{count} documents have not been read yet, so their effect is not shown. They may be shared too.'
  },
  skipped: { one: '{count} document is skipped', other: '{count} documents are skipped' },
  'skip.sealed': 'It is sealed, so nothing is made from it',
  'skip.cannot-strip': 'A clean copy can be made only of a JPEG, PNG, WebP or HEIC photo',
  'skip.not-a-sheet': 'It is not a spreadsheet',
  'skip.no-column': 'It lacks one of the chosen columns',
  'skip.several-tables':
    'It holds several tables: keep one on each tab, and name the tab in the rule',
  'skip.no-dates': 'Its dates cannot be found: give their heading in the rule',
  'skip.no-numbers': 'A chosen column holds no number',
  'skip.ambiguous-date':
    'Day and month could be either way round: say which comes first in the rule, or correct the date',
  'skip.ambiguous-number':
    'A number can be read in two ways: give the decimal mark in the rule, and keep to one unit',
  'skip.unviewable': 'This kind of file cannot be viewed',
  'skip.unknown-format': 'Its format is not known',
  'skip.protected': 'It is protected by a password',
  'skip.no-text': 'It has no text to read',
  'skip.hidden-text': 'The words are only in struck or hidden text',
  'skip.no-attendee-list': 'It has no list of who attended',
  'skip.not-a-photo': 'It is not a photo',
  'skip.too-large': 'It is too large to read',
  'skip.too-slow': 'It took too long to read',
  'skip.damaged': 'It is damaged',
  'notice.invitation': {
    one: '{names} will get an email with their link.',
    other: '{names} will each get an email with their link.'
  },
  'notice.digest': {
    one: '{names} already has a link, and will be told in at most one email a day.',
    other: '{names} already have a link, and will be told in at most one email a day.'
  },
  'notice.no-address': {
    one: '{names} has no email address: copy their link from People.',
    other: '{names} have no email address: copy their links from People.'
  },
  'notice.closed-link': {
    one: 'The link of {names} is closed for now, and shows nothing.',
    other: 'The links of {names} are closed for now, and show nothing.'
  },
  'notice.none': 'No email will be sent.',
  'notice.stopped': 'All sharing is stopped: nothing is delivered or mailed until you resume it.',
  'skip.plugin-failed': 'A plug-in failed on it',
  'skip.plugin-stopped': 'A plug-in took too much time or memory on it, and was stopped',
  'skip.plugin-missing': 'It needs a plug-in that is not installed',
  'skip.plugin-sealed': 'It is sealed, so no plug-in can read it'
}

import { findAttendees, findMentions, findProfiles } from '../../../src/identify/people'
import { MAX_PROSE_CHARACTERS } from '../../../src/identify/people/limits'
import { extracted, plain } from './support'

const traitsOf = found =>
  found.value.sightings.map(({ email, phone, doubt }) => [email ?? phone, doubt].join(' ').trim())

describe('mentions', () => {
  test.each([
    ['Write to <Zoe@Example.org>, or (marc@example.org).', ['zoe@example.org', 'marc@example.org']],
    ['marie.zoe@example.org.uk', ['marie.zoe@example.org.uk']],
    ["o'neil@example.org, 'zoe@example.org'", ["o'neil@example.org", 'zoe@example.org']],
    ['Write to marie-\nzoe@example.org', ['marie-zoe@example.org']],
    ['連絡はzoe@example.orgまで', ['zoe@example.org']],
    ['https://zoe@example.org/0199001234?to=marc@example.org', []],
    ['Tél. 01 99 00 12 34 ou +33 (0)1.99.00.12.34', ['+33199001234']],
    ['01 99 00 12 34 - 01 99 00 56 78', ['+33199001234', '+33199005678']],
    ['01 99 00 12 34 01 99 00 56 78', ['+33199001234', '+33199005678']],
    ['Le 03/04/2026 01 99 00 12 34', ['+33199001234']],
    ['0692 12 34 56, +1 (202) 555-0143', ['+262692123456', '+12025550143']],
    ['01.02.2026 10:30, 2026-01-02 03:04, 0102030405,50 €, 199 001 234', []],
    ['FR76 0199 0012 3400 0000 0000 189, REF0199001234, 10.199.0.123', []]
  ])('%j holds %j', (text, expected) => {
    expect(traitsOf(findMentions(plain(text), 'FR'))).toEqual(expected)
  })

  test('links count, and the text is kept for names', async () => {
    const page = await extracted(
      'Ask [her](mailto:zoe%40example.org?subject=a@b.example) or [call](tel:0199001234).',
      'a.md'
    )
    const found = findMentions(page, 'FR')
    expect(traitsOf(found)).toEqual(['zoe@example.org', '+33199001234'])
    expect(found.value.prose).toBe('Ask her or call.')
  })

  test('past the limit, a text is refused rather than half read', () => {
    expect(findMentions(plain('a'.repeat(MAX_PROSE_CHARACTERS)))).toHaveProperty('value')
    expect(findMentions(plain('a'.repeat(MAX_PROSE_CHARACTERS + 1)))).toEqual({
      failure: 'too-large'
    })
  })
})

describe('events and mail', () => {
  const event = (uid, ...lines) => [
    'BEGIN:VEVENT',
    `UID:${uid}`,
    'DTSTART:20260303T100000Z',
    'SUMMARY:Roof',
    ...lines,
    'END:VEVENT'
  ]
  const calendar = async (...events) =>
    findAttendees(
      await extracted(
        ['BEGIN:VCALENDAR', 'VERSION:2.0', ...events.flat(), 'END:VCALENDAR'].join('\r\n'),
        'a.ics'
      )
    )

  test('guests and the organiser count, but not a room or a reminder, and who declined is held', async () => {
    const found = await calendar(
      event(
        'a',
        'ORGANIZER;CN="Martin, Zoé":MAILTO:Zoe@example.org',
        'ATTENDEE:mailto:marc@example.org',
        'ATTENDEE;PARTSTAT=DECLINED:mailto:lea@example.org',
        'ATTENDEE;CUTYPE=ROOM:mailto:room@example.org',
        'DESCRIPTION:Present: Hugo Blanc',
        ...['BEGIN:VALARM', 'ACTION:EMAIL', 'ATTENDEE:mailto:alarm@example.org', 'END:VALARM']
      )
    )
    expect(traitsOf(found)).toEqual([
      'marc@example.org',
      'lea@example.org unclear-presence',
      'zoe@example.org'
    ])
  })

  test('with several events, only a guest of all is sure', async () => {
    const [zoe, marc] = ['zoe', 'marc'].map(name => `ATTENDEE:mailto:${name}@example.org`)
    expect(traitsOf(await calendar(event('a', zoe, marc), event('b', zoe)))).toEqual([
      'zoe@example.org',
      'marc@example.org not-every-event'
    ])
    expect(traitsOf(await calendar(event('a', zoe), event('private')))).toEqual([
      'zoe@example.org not-every-event'
    ])
    expect(await calendar(event('a'))).toEqual({ failure: 'no-attendee-list' })
  })

  test('the parties to a mail are in its own headers', async () => {
    const mail =
      'From: =?utf-8?q?Zo=C3=A9_Martin?= <zoe@example.org>\nTo: marc@example.org\nCc: lea@example.org\nSubject: Fwd\n\nFrom: hugo@example.org\n'
    const found = findAttendees(await extracted(mail, 'a.eml'))
    expect(traitsOf(found)).toEqual(['zoe@example.org', 'marc@example.org', 'lea@example.org'])
    expect(found.value.sightings[0].name).toBe('Zoé Martin')
  })
})

describe('profiles', () => {
  const profilesOf = async (text, name) =>
    findProfiles(await extracted(text, name), name, 'FR').value
  const ZOE = {
    source: 'resume',
    name: 'Zoé Martin',
    emails: ['zoe@example.org'],
    phones: ['+33199001234']
  }

  test('each person’s card is one', async () => {
    const card = (...lines) => ['BEGIN:VCARD', 'VERSION:4.0', ...lines, 'END:VCARD\n'].join('\n')
    const text =
      card('FN:Zoé Martin', 'EMAIL:ZOE@example.org', 'TEL:01 99 00 12 34') +
      card('KIND:group', 'FN:Club') +
      card('EMAIL:a@example.org')
    expect(await profilesOf(text, 'a.vcf')).toEqual([
      { ...ZOE, source: 'vcard' },
      { source: 'vcard', emails: ['a@example.org'], phones: [] }
    ])
  })

  test.each([
    [
      'a.txt',
      'Zoé Martin\nzoe@example.org | 01 99 00 12 34\n\nExperience\nAcme, jobs@acme.example\n\nEducation\nLyon\n\nReferences\nMarc Petit\nContact\nmarc@example.org 01 99 00 56 78'
    ],
    [
      'a.md',
      '# Curriculum vitæ\n\nZoé Martin, ingénieure\n\n## Formation\n\nLyon\n\n## Contact\n\n[Courriel](mailto:zoe@example.org) 01.99.00.12.34\n\n## Références\n\n[Courriel](mailto:marc@example.org)'
    ],
    [
      'CV_2026.txt',
      'Nom : Martin\nPrénom : Zoé\nzoe@example.org\n0199001234\nRéférent : marc@example.org\nExpérience professionnelle\nAcme'
    ]
  ])('the resume %s describes its subject, not her referees', async (name, text) => {
    expect(await profilesOf(text, name)).toEqual([ZOE])
  })

  test.each([
    ['résumé.txt', 'Zoé Martin\nzoe@example.org\nLa réunion a porté sur le toit.'],
    ['job.txt', 'Senior Developer\njobs@acme.example\nExperience\nFive years\nEducation\nAny']
  ])('%s describes nobody', async (name, text) => {
    expect(await profilesOf(text, name)).toEqual([])
  })
})

import { failureOf, latin1, lines, read, savedForms } from './support/files'

const event = (...properties: string[]) => lines('BEGIN:VEVENT', ...properties, 'END:VEVENT')
const calendar = (...events: string[]) => lines('BEGIN:VCALENDAR', ...events, 'END:VCALENDAR')
const eventsOf = async (...events: string[]) => (await read(calendar(...events))).events

describe('calendars', () => {
  const rehearsal = event(
    'UID:1',
    'SUMMARY:Chœur\\, répétition',
    'DTSTART;TZID=Europe/Paris:20260302T190000',
    'ORGANIZER;CN="Martin, Zoé":MAILTO:Zoe@Example.org',
    'attendee;cn=Ana Reis;delegated-from="mailto:tom@example.org":mailto:ana@exa',
    ' mple.org',
    'ATTENDEE;PARTSTAT="declined";CN=marc@example.org:mailto:marc@example.org',
    'ATTENDEE;EMAIL=mei@example.org:urn:uuid:1234',
    'ATTENDEE;CUTYPE=room;CN=Hall:mailto:hall@example.org',
    'ATTENDEE;CUTYPE=RESOURCE:mailto:piano@example.org',
    'ATTENDEE;CN=Choir:mailto:abc@group.calendar.google.com',
    'a line that means nothing',
    'BEGIN:VALARM',
    'ATTENDEE:mailto:reminded@example.org',
    'END:VALARM'
  )

  test.each(savedForms(calendar(rehearsal)))('saved as %s: guests are people', async (_, bytes) => {
    const { events, text } = await read(bytes)
    expect(events).toEqual([
      {
        uid: '1',
        title: 'Chœur, répétition',
        start: '2026-03-02T19:00:00',
        organizer: { name: 'Martin, Zoé', email: 'zoe@example.org' },
        guests: [
          { name: 'Ana Reis', email: 'ana@example.org', declined: false },
          { email: 'marc@example.org', declined: true },
          { email: 'mei@example.org', declined: false }
        ]
      }
    ])
    expect(text).not.toMatch(/reminded|hall|piano|tom@/)
  })

  test('a guest of one occurrence is not a guest of the series', async () => {
    const [ana, tom] = ['ana', 'tom'].map(name => `ATTENDEE:mailto:${name}@example.org`)
    expect(
      await eventsOf(
        event('UID:1', 'RECURRENCE-ID:20260309', ana, tom),
        event('UID:1', ana),
        event(tom),
        event(tom)
      )
    ).toMatchObject([
      { guests: [{ email: 'ana@example.org' }, { email: 'tom@example.org', partly: true }] },
      { guests: [{ email: 'tom@example.org' }] },
      { guests: [{ email: 'tom@example.org' }] }
    ])
  })

  test('an event that is cut short is not trusted', async () => {
    expect(await failureOf('BEGIN:VCALENDAR\nBEGIN:VEVENT\nSUMMARY:Choir')).toBe('damaged')
  })
})

describe('mail', () => {
  const message = lines(
    'From: =?windows-1252?Q?Zo=E9_Lec=9Cur?= <Zoe@Example.org>',
    'TO: "Reis, Ana" <ana@example.org>,',
    '  Altos: mei@example.org, Agnès <agnes@example.org>;',
    'cc: Petit, Marc <marc@example.org>',
    'Bcc: undisclosed-recipients:;',
    'Reply-To: list@example.org',
    'Date: Mon, 2 Mar 2026 19:00:00 +0100',
    'Subject: =?UTF-8?B?UsOpcMOpdGl0aW9u?=',
    'MIME-Version: 1.0',
    '',
    'À lundi.',
    '',
    'From: bruno@example.org',
    'To: hugo@example.org'
  )

  test.each(savedForms(message))('saved as %s: parties are the outer ones', async (_, bytes) => {
    expect((await read(bytes)).mail).toEqual({
      from: [{ name: 'Zoé Lecœur', email: 'zoe@example.org' }],
      to: [
        { name: 'Reis, Ana', email: 'ana@example.org' },
        { email: 'mei@example.org' },
        { name: 'Agnès', email: 'agnes@example.org' }
      ],
      cc: [expect.objectContaining({ email: 'marc@example.org' })],
      bcc: [],
      subject: 'Répétition',
      date: '2026-03-02T18:00:00.000Z',
      body: 'À lundi.\n\nFrom: bruno@example.org\nTo: hugo@example.org',
      attachments: []
    })
  })

  test('the HTML part says what was struck, and attachments are only named', async () => {
    const { mail } = await read(
      latin1(
        lines(
          'From: zoe@example.org',
          'Content-Type: multipart/mixed; boundary=b',
          '',
          '--b',
          'Content-Type: text/html; charset=windows-1252',
          '',
          '<p>Ch\x9cur: Ana <s>Bruno</s></p>',
          '--b',
          'Content-Type: text/plain',
          'Content-Disposition: attachment; filename=roll.txt',
          '',
          'Hugo',
          '--b--'
        )
      ),
      'a.eml'
    )
    expect(mail).toMatchObject({ body: 'Chœur: Ana', attachments: ['roll.txt'] })
  })

  test('a typed memo is not a mail', async () => {
    expect((await read('To: all\nFrom: Zoé\nSubject: minutes\n\nPresent: Ana')).format).toBe('text')
  })

  test('a mailbox of many messages is not given to the parties of the first', async () => {
    const one = (to: string) =>
      `From zoe@example.org Mon Mar  2 19:00:00 2026\nFrom: zoe@example.org\nTo: ${to}\nSubject: Hi\n\nHello\n\n`
    expect((await read(one('ana@example.org'))).mail?.to).toEqual([{ email: 'ana@example.org' }])
    expect(await failureOf(one('ana@example.org') + one('doctor@example.org'))).toBe(
      'unknown-format'
    )
  })
})

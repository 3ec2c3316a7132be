// The examples of Tran-Van, Anciaux and Pucheral. The second, on faces, has a suite of its own.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { play } from './scenario'
import { fixture } from './world'

const daysAgo = (days: number) => new Date(Date.now() - days * 86_400_000)
const picture = readFileSync(join(__dirname, '../identify/faces/fixtures/drawn.jpg'))

// Paris: Zoé, Idris and Nora are present, Paul is excused and Mei is talked about.
// Lyon, in French: Paul and Zoé are present, and Idris is excused.
const PARIS = '/Meetings/minutes-paris.doc'
const LYON = '/Meetings/minutes-lyon.doc'
const NOTE = '/Meetings/minutes-may.cozy-note'
const minutes = { [PARIS]: fixture('minutes-paris.doc'), [LYON]: fixture('minutes-lyon.doc') }

const calories = { extension: 'xls', tag: 'calorie', modifiedWithin: 'P3M' }
const familyDoctor = { group: 'Family doctor' }

play([
  {
    name: 'example 1: minutes go to their attendees',
    contacts: { zoe: [], idris: [], nora: [], paul: [], mei: [] },
    files: { ...minutes, '/Meetings/agenda.md': 'Present: Mei Tanaka' },
    rules: [{ name: 'Minutes', documents: { path: '/Meetings/minutes-*' }, identify: 'attendees' }],
    gives: { zoe: [PARIS, LYON], idris: [PARIS], nora: [PARIS], paul: [LYON] },
    steps: [
      {
        when: 'minutes are taken in a Cozy note',
        act: ({ owner }) => owner.writeNote(NOTE, 'Present: Mei Tanaka\nAbsent: Zoé Martin'),
        gives: { zoe: [PARIS, LYON], idris: [PARIS], nora: [PARIS], paul: [LYON], mei: [NOTE] }
      }
    ]
  },
  {
    name: 'example 3: one meeting’s minutes go to the team members who attended',
    contacts: { zoe: ['Team'], idris: ['Team'], nora: [], paul: ['Team'] },
    files: minutes,
    rules: [
      {
        name: 'Paris',
        documents: { path: PARIS },
        identify: 'attendees',
        people: { group: 'Team' }
      }
    ],
    gives: { zoe: [PARIS], idris: [PARIS] }
  },
  {
    name: 'example 4: one document goes to the doctors',
    contacts: { idris: ['Physician'], mei: ['Physician'], zoe: ['Friend'] },
    files: { '/Medical/Myheartbeat': 'Monday 62\nTuesday 64\n', '/Medical/Myweight': '61 kg\n' },
    rules: [
      { name: 'Heart', documents: { path: '/Medical/Myheartbeat' }, people: { group: 'Physician' } }
    ],
    gives: { idris: ['/Medical/Myheartbeat'], mei: ['/Medical/Myheartbeat'] }
  },
  {
    name: 'example 5: an album goes to friends',
    contacts: { zoe: ['Friend'], paul: ['Work'] },
    files: { '/Photos/sea.jpg': picture, '/Photos/me.jpg': picture, '/Photos/prices.txt': '300' },
    albums: { MyNewPaintings: ['/Photos/sea.jpg', '/Photos/prices.txt'] },
    rules: [
      {
        name: 'Paintings',
        documents: { kind: 'photo', album: 'MyNewPaintings' },
        people: { group: 'Friend' }
      }
    ],
    gives: { zoe: ['/Photos/sea.jpg'] },
    steps: [
      {
        when: 'one photo takes the place of another in the album',
        act: async ({ owner }) => {
          await owner.addToAlbum('MyNewPaintings', '/Photos/me.jpg')
          await owner.removeFromAlbum('MyNewPaintings', '/Photos/sea.jpg')
        },
        gives: { zoe: ['/Photos/me.jpg'] }
      }
    ]
  },
  {
    name: 'example 6: three months of calories go to the family doctor',
    contacts: { mei: ['Family doctor'], idris: ['Physician'] },
    files: {
      '/new.xls': { content: fixture('calories.xls'), tags: ['Calorie'], modified: daysAgo(80) },
      '/old.xls': { content: fixture('calories.xls'), tags: ['calorie'], modified: daysAgo(100) },
      '/steps.xls': { content: fixture('steps.xls'), tags: ['calorie'] },
      '/untagged.xls': fixture('calories.xls'),
      '/diet.txt': { content: '2000 kcal', tags: ['calorie'] }
    },
    rules: [{ name: 'Calories', documents: calories, people: familyDoctor }],
    gives: { mei: ['/new.xls', '/steps.xls'] },
    steps: [
      {
        when: 'the rule also looks inside the sheets',
        act: world =>
          world.setPolicy([
            { name: 'Calories', documents: { ...calories, contains: 'kcal' }, people: familyDoctor }
          ]),
        gives: { mei: ['/new.xls'] }
      }
    ]
  }
])

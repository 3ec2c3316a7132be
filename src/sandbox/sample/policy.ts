import type { Policy } from '../../model/policy/policy'
import { BOSS } from './people'

/** The paper's six examples, in its order. */
export const SAMPLE_POLICY: Policy = {
  version: 1,
  region: 'FR',
  rules: [
    {
      name: 'Minutes to those who attended',
      documents: { path: '/Meetings/minutes-*' },
      identify: 'attendees'
    },
    {
      name: 'Birthday photos to those who are in them',
      documents: { kind: 'photo', album: 'My birthday' },
      identify: 'faces'
    },
    {
      name: 'The Paris minutes to the team members who attended',
      documents: { path: '/Projects/minutes-Paris.md' },
      identify: 'attendees',
      people: { group: 'Team' }
    },
    {
      name: 'My heartbeat to my doctors',
      documents: { path: '/Health/My heartbeat.csv' },
      people: { group: 'Doctors' }
    },
    {
      name: 'My new paintings to my friends',
      documents: { kind: 'photo', album: 'My new paintings' },
      people: { group: 'Friends' }
    },
    {
      name: 'Recent calories to my family doctor',
      documents: { extension: ['xls', 'xlsx'], tag: 'calorie', modifiedWithin: 'P3M' },
      people: { group: 'Family doctor' }
    }
  ],
  suspicions: [{ name: 'Anything new for my boss', people: { email: BOSS } }]
}

import type { EventType } from '../../cozy/history'

export const TOPICS = ['all', 'access', 'visits', 'decisions', 'links'] as const
export type Topic = (typeof TOPICS)[number]

export const TOPIC_OF: Record<EventType, Exclude<Topic, 'all'>> = {
  granted: 'access',
  revoked: 'access',
  accepted: 'decisions',
  rejected: 'decisions',
  undecided: 'decisions',
  'policy-changed': 'decisions',
  stopped: 'decisions',
  resumed: 'decisions',
  merged: 'decisions',
  unmerged: 'decisions',
  registered: 'decisions',
  'faces-named': 'decisions',
  'faces-withdrawn': 'decisions',
  'faces-erased': 'decisions',
  'all-faces-erased': 'decisions',
  invited: 'links',
  'link-paused': 'links',
  'link-resumed': 'links',
  'link-replaced': 'links',
  'link-expiry-changed': 'links',
  'link-password-changed': 'links',
  'link-flooded': 'links',
  'link-mended': 'links',
  'sharing-mended': 'links',
  'backup-restored': 'decisions',
  opened: 'visits',
  browsed: 'visits',
  downloaded: 'visits',
  refused: 'visits',
  updated: 'visits',
  created: 'visits',
  deleted: 'visits',
  'write-refused': 'visits',
  'written-elsewhere': 'visits',
  'copy-held': 'visits',
  'write-kept': 'decisions',
  'write-undone': 'decisions'
}

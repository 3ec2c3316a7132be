import type { Translation } from '../../i18n/words'
import type { en } from './en'

export const fr: Translation<typeof en> = {
  title: 'Vos refus',
  subtitle:
    'Un refus reste valable même si vos règles changent, ou si le document est déplacé ou remplacé.',
  'empty.title': 'Vous n’avez rien refusé',
  'empty.text':
    'Quand vous refusez un partage ou cessez de partager un document avec quelqu’un, cela apparaît ici.',
  noMatch: 'Rien ne correspond à votre recherche',
  search: 'Chercher une personne ou un document',
  pair: '{document} refusé à {person}',
  since: 'Depuis le {date}.',
  'gone.person': 'Cette personne n’est plus dans vos contacts.',
  'gone.document': 'Ce document est supprimé ou dans la corbeille.',
  'gone.rule': 'Aucune règle ne le partagerait actuellement.',
  lift: 'Lever…',
  'lift.one': 'Lever le refus de {document} à {person}',
  'lift.title': 'Lever ce refus ?',
  'lift.confirm': 'Lever le refus',
  'lift.andShare': 'Lever et partager',
  'lift.done': 'Le refus est levé.',
  'effect.granted': '{document} sera de nouveau partagé avec {person}, par la règle « {rule} ».',
  'effect.pending': '{document} ne sera pas encore partagé avec {person} : il faudra votre accord.',
  'effect.unread': '{document} pourra être partagé avec {person} une fois lu.',
  'effect.none':
    'Rien n’est partagé pour l’instant, mais une règle pourrait donner {document} à {person} plus tard.'
}

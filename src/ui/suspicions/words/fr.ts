import type { Translation } from '../../i18n/words'
import type { en } from './en'

export const fr: Translation<typeof en> = {
  title: 'Garde-fous',
  subtitle:
    'Quoi que disent vos règles, ceci attend votre accord. Un garde-fou ne partage jamais rien.',
  new: 'Nouveau garde-fou',
  editTitle: 'Modifier le garde-fou',
  empty: 'Aucun garde-fou pour l’instant',
  emptyText:
    'Gardez la main sur une personne sensible (votre responsable), des documents sensibles (votre santé) ou une combinaison (des photos de famille à des collègues).',
  holding: {
    one: 'Retient {count} partage en attendant votre accord',
    other: 'Retient {count} partages en attendant votre accord'
  },
  idle: 'Ne retient rien pour l’instant',
  edit: 'Modifier',
  remove: 'Retirer',
  'remove.title': 'Retirer « {name} » ?',
  'remove.done': 'Le garde-fou est retiré.',
  what: 'Documents sensibles',
  who: 'Personnes sensibles',
  how: 'Précisez les personnes, les documents, ou les deux pour une combinaison. Ce que vous avez déjà accepté reste partagé.',
  everything: 'En l’état, ceci retient tout, pour tout le monde.',
  keep: {
    one: 'Conserver le partage existant ({count})',
    other: 'Conserver les {count} partages existants'
  },
  'keep.hint': 'Ce qui est déjà partagé vaut accepté : seules les nouveautés vous seront soumises.',
  add: 'Ajouter le garde-fou',
  save: 'Enregistrer',
  saved: 'Le garde-fou est actif.'
}

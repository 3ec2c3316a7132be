import type { Translation } from '../../i18n/words'
import type { en } from './en'

export const fr: Translation<typeof en> = {
  title: 'Modifié par d’autres',
  subtitle:
    'Tant que vous ne l’avez pas gardée, une modification ne donne rien de plus à personne. Ce qui était partagé le reste, sauf déplacement, perte d’une étiquette, ou ajout de mots qu’un garde-fou ou une règle écarte.',
  notice: {
    one: '{count} document ou dossier a été modifié par quelqu’un d’autre.',
    other: '{count} documents ou dossiers ont été modifiés par quelqu’un d’autre.'
  },
  'notice.one':
    'Quelqu’un d’autre a modifié ce document. Il ne donne rien de plus tant que vous n’avez pas gardé la modification.',
  see: 'Voir les modifications',
  'empty.title': 'Aucune modification à examiner',
  'empty.text': 'Quand quelqu’un modifie, ajoute ou supprime un de vos documents, il apparaît ici.',
  'did.update': 'Modifié par {writer}, {date}',
  'did.move': 'Renommé, déplacé ou étiqueté par {writer}, {date}',
  'did.folder': 'Dossier créé, renommé ou déplacé par {writer}, {date}',
  'did.copy': 'Copie de ce qu’a écrit {writer}, {date}',
  'did.revert': 'Une version antérieure a été rétablie, par vous ou par {writer}',
  'did.conflict':
    'Le numéro dans son nom peut venir d’un conflit dans un partage. Vos décisions sur l’original ne valent pas pour lui',
  'did.create': 'Ajouté par {writer}, {date}',
  'did.delete': 'Mis à la corbeille par {writer}, {date}',
  times: { one: '{count} modification', other: '{count} modifications en tout' },
  savedSince: 'Vous l’avez enregistré depuis.',
  gone: 'Il n’est plus dans vos fichiers.',
  'writer.link': 'une personne ayant le lien ou le partage d’une autre application',
  'writer.cozy': 'une personne sur {host}',
  'writer.recipient': 'un destinataire',
  keep: 'Garder…',
  'keep.one': 'Garder la modification de {document}',
  'keep.all': 'Tout garder…',
  'keep.title': { one: 'Garder cette modification ?', other: 'Garder ces {count} modifications ?' },
  'keep.text': 'Vos règles s’appliqueront désormais comme si cela venait de vous.',
  'keep.dropsCopy': 'La copie de votre version sera alors supprimée.',
  'keep.confirm': 'Garder',
  'keep.done': 'C’est gardé.',
  'undo.update': 'Rétablir ma version',
  'undo.create': 'Mettre à la corbeille',
  'undo.delete': 'Sortir de la corbeille',
  'undo.one': '{undo} : {document}',
  'undo.update.text':
    'Votre version du {date} remplace ce que d’autres ont écrit dans « {document} ».',
  'undo.create.text': '« {document} » va dans la corbeille de votre Cozy.',
  'undo.delete.text': '« {document} » retourne dans son dossier, et sera partagé comme avant.',
  'undo.done': 'C’est annulé.',
  download: 'Télécharger ma version',
  'download.one': 'Télécharger ma version de {document}',
  changedMeanwhile: 'Quelqu’un vient encore de modifier ce document. Regardez-le de nouveau.',
  'action.read': 'lire',
  'action.update': 'modifier',
  'action.create': 'ajouter des fichiers',
  'action.delete': 'supprimer',
  rights: 'Pour {actions}',
  held: 'Cela découle de ce qu’a écrit {writer}, et vous n’avez pas encore gardé cette modification.',
  'editor.title': 'Que peuvent-ils faire ?',
  'editor.read': 'Lire',
  'editor.update': 'Modifier',
  'editor.create': 'Ajouter des fichiers',
  'editor.delete': 'Supprimer',
  'editor.read.hint': 'Voir et télécharger les documents.',
  'editor.update.hint':
    'Retoucher un texte ou envoyer une nouvelle version. Vous pouvez rétablir la vôtre.',
  'editor.create.hint':
    'Déposer des fichiers dans les dossiers choisis plus haut. Ils n’en connaissent que le nom.',
  'editor.delete.hint': 'Mettre un document dans votre corbeille.',
  'editor.note': 'Ce que les gens écrivent ne donne rien de plus à personne avant votre examen.'
}

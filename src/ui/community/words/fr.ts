import type { Translation } from '../../i18n/words'
import type { en } from './en'

export const fr: Translation<typeof en> = {
  templates: 'Modèles',
  'templates.subtitle':
    'Des règles écrites par d’autres. Vous remplissez les blancs, et voyez d’abord l’effet.',
  open: 'Ouvrir un fichier de modèle',
  'open.failed': '« {name} » ne peut pas servir de modèle. Rien n’a été modifié.',
  unreadable: 'Le fichier n’a pas pu être lu.',
  tooLarge: 'Le fichier est trop volumineux.',
  use: 'Utiliser',
  untitled: 'Un modèle',
  export: 'Créer un modèle',
  'export.text':
    'Vos dossiers, personnes, étiquettes et mots deviennent des blancs. Le nom de vos règles, vos réponses mémorisées et votre confiance dans les visages n’y figurent pas.',
  'export.title': 'Titre, si vous en voulez un',
  'export.content': 'Tout ce que contient le fichier',
  'export.file': 'modele',
  download: 'Télécharger',
  blanks: 'Remplissez les blancs',
  'blanks.none': 'Ce modèle n’a aucun blanc.',
  choose: 'Choisir',
  change: 'Modifier',
  add: 'Ajouter à mes règles',
  added: 'Le modèle a été ajouté à vos règles.',
  needsPlugin:
    'Il faut une extension que vous n’avez pas installée. D’ici là, cette partie ne partage rien. Son empreinte : {hash}',
  'blank.folder': 'Quels dossiers ?',
  'blank.album': 'Quels albums ?',
  'blank.document': 'Quels documents ?',
  'blank.path': 'Quels chemins ?',
  'blank.extension': 'Quelles extensions de fichier ?',
  'blank.tag': 'Quelles étiquettes ?',
  'blank.words': 'Quels mots ?',
  'blank.group': 'Quels groupes ?',
  'blank.person': 'Quelles personnes ?',
  'blank.email': 'Quelles adresses ?',
  'blank.company': 'Quelles sociétés ?',
  'blank.columns': 'Quelles colonnes ?',
  'blank.sheet': 'Quel onglet du tableau ?',
  'blank.dateColumn': 'Quelle colonne porte les dates ?',
  'columns.hint': 'Un en-tête par ligne, {count} au plus.',
  plugins: 'Extensions',
  'plugins.subtitle':
    'De petits programmes écrits par d’autres, qui retiennent des documents ou trouvent des personnes pour vos règles.',
  'plugins.empty': 'Aucune extension n’est installée',
  'plugins.full': 'Vous pouvez avoir {count} extensions au plus. Retirez-en d’abord une.',
  examples: 'Des exemples à essayer',
  'example.bank-details': 'Repérer les coordonnées bancaires',
  'example.task-owners': 'Trouver qui a une tâche',
  'install.file': 'Installer depuis un fichier',
  install: 'Installer',
  'install.title': 'Installer « {name} » ?',
  'install.done':
    'L’extension est installée. Vous pouvez l’utiliser dans une règle ou un garde-fou.',
  'install.can':
    'Elle lit le nom et le texte des documents que vos règles lui soumettent, un par un. Elle peut se tromper, même exprès : ce qu’une règle partage avec son aide demande votre accord tant que vous ne lui faites pas confiance.',
  'install.cannot':
    'Elle n’a accès ni à Internet, ni à vos autres fichiers, ni à vos contacts, ni à vos mots de passe, et elle ne retient rien.',
  'problem.too-large': 'Une extension est un fichier de 50 ko au plus.',
  'problem.not-text':
    'Ce fichier n’est pas du texte brut en UTF-8, ou il contient des caractères cachés.',
  'problem.no-function':
    'Ce fichier n’est pas une extension : il n’a pas de fonction « filter » ou « identify ».',
  'problem.installed': 'Cette extension est déjà installée.',
  'role.filter': 'Elle retient des documents.',
  'role.identify': 'Elle trouve des personnes dans les documents.',
  altered:
    'Son code est absent ou a été modifié : elle n’est pas exécutée. Réinstallez son fichier.',
  hash: 'Empreinte (SHA-256) : {hash}',
  source: 'Son code',
  trusted: 'De confiance',
  untrusted: 'Demande votre accord à chaque fois',
  trust: 'Faire confiance',
  'trust.title': 'Laisser « {name} » partager sans vous demander ?',
  'trust.done': 'Vous faites désormais confiance à cette extension.',
  distrust: 'Ne plus faire confiance',
  'distrust.title': 'Ne plus faire confiance à « {name} » ?',
  'distrust.done': 'Ce qu’elle trouve demande à nouveau votre accord.',
  remove: 'Retirer',
  'remove.title': 'Retirer « {name} » ?',
  'remove.done': 'L’extension a été retirée.'
}

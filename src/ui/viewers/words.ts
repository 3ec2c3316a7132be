import type { Failure } from './source'

export type Lang = 'en' | 'fr'

const en = {
  loading: 'Opening…',
  retry: 'Try again',
  download: 'Download',
  downloadInstead: 'You can download it and open it on your device.',
  failures: {
    unreachable: 'This document could not be loaded',
    'unknown-format': 'This kind of file cannot be shown here',
    protected: 'This document is protected by a password',
    'no-text': 'This document has no text to show',
    'hidden-text': 'This document has no text to show',
    'no-attendee-list': 'This document cannot be shown here',
    'not-a-photo': 'This picture cannot be shown here',
    'too-large': 'This document is too large to show here',
    'too-slow': 'This document takes too long to open here',
    damaged: 'This document seems to be damaged',
    'no-preview': 'There is no preview of this picture yet',
    unplayable: 'Your browser cannot play this file'
  } satisfies Record<Failure, string>,
  truncated: 'Only the beginning is shown. Download the document to see all of it.',
  textOnly:
    'This is the text alone. Download the document for its layout, pictures, comments and any struck or hidden text.',
  valuesOnly:
    'These are the values alone. Download the file for its charts, comments and any struck or hidden cells.',
  slidesOnly:
    'This is the text of the slides. Download them for their layout, pictures and any hidden slides.',
  picture: 'picture',
  outlined: 'The person concerned',
  page: (number: number, count: number): string => `Page ${number} of ${count}`,
  pageFailed: 'This page could not be drawn.',
  zoomIn: 'Zoom in',
  zoomOut: 'Zoom out',
  sheets: 'Sheets',
  emptySheet: 'This sheet is empty.',
  moreRows: 'Show more rows',
  untitled: 'Untitled',
  from: 'From',
  to: 'To',
  cc: 'Cc',
  bcc: 'Bcc',
  date: 'Date',
  attachments: 'Attachments',
  start: 'Starts',
  end: 'Ends',
  location: 'Place',
  organizer: 'Organiser',
  guests: 'Guests',
  declined: 'not coming',
  company: 'Company',
  email: 'Email',
  phone: 'Phone'
}

const fr: typeof en = {
  loading: 'Ouverture…',
  retry: 'Réessayer',
  download: 'Télécharger',
  downloadInstead: 'Vous pouvez télécharger le fichier et l’ouvrir sur votre appareil.',
  failures: {
    unreachable: 'Ce document n’a pas pu être chargé',
    'unknown-format': 'Ce type de fichier ne peut pas être affiché ici',
    protected: 'Ce document est protégé par un mot de passe',
    'no-text': 'Ce document n’a pas de texte à afficher',
    'hidden-text': 'Ce document n’a pas de texte à afficher',
    'no-attendee-list': 'Ce document ne peut pas être affiché ici',
    'not-a-photo': 'Cette image ne peut pas être affichée ici',
    'too-large': 'Ce document est trop volumineux pour être affiché ici',
    'too-slow': 'Ce document est trop long à ouvrir ici',
    damaged: 'Ce document semble endommagé',
    'no-preview': 'Cette image n’a pas encore d’aperçu',
    unplayable: 'Votre navigateur ne peut pas lire ce fichier'
  },
  truncated: 'Seul le début est affiché. Téléchargez le document pour le voir en entier.',
  textOnly:
    'Seul le texte est affiché. Téléchargez le document pour sa mise en page, ses images, ses commentaires et le texte barré ou masqué.',
  valuesOnly:
    'Seules les valeurs sont affichées. Téléchargez le fichier pour ses graphiques, ses commentaires et les cellules barrées ou masquées.',
  slidesOnly:
    'Seul le texte des diapositives est affiché. Téléchargez-les pour leur mise en page, leurs images et les diapositives masquées.',
  picture: 'image',
  outlined: 'La personne concernée',
  page: (number, count) => `Page ${number} sur ${count}`,
  pageFailed: 'Cette page n’a pas pu être affichée.',
  zoomIn: 'Agrandir',
  zoomOut: 'Réduire',
  sheets: 'Feuilles',
  emptySheet: 'Cette feuille est vide.',
  moreRows: 'Afficher plus de lignes',
  untitled: 'Sans titre',
  from: 'De',
  to: 'À',
  cc: 'Cc',
  bcc: 'Cci',
  date: 'Date',
  attachments: 'Pièces jointes',
  start: 'Début',
  end: 'Fin',
  location: 'Lieu',
  organizer: 'Organisé par',
  guests: 'Invités',
  declined: 'ne vient pas',
  company: 'Société',
  email: 'E-mail',
  phone: 'Téléphone'
}

export const WORDS: Record<Lang, typeof en> = { en, fr }

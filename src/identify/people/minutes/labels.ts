import { fold } from '../../../model/matching/names'
import { wordSet } from '../../../model/matching/vocabulary'
import { ROLES } from '../person-name'
import { ABSENCE } from './presence'

/**
 * What a heading says of the people under it. `attendance` is a general heading, which others may
 * subdivide. A `group` or a `roster` says who people are, not whether they came. An `officer` ran the meeting.
 */
export type Label =
  'present' | 'attendance' | 'absent' | 'unclear' | 'group' | 'roster' | 'copy' | 'officer'

const ABSENT = new RegExp(`\\b(?:${ABSENCE}|away)\\b`)
const PRESENT =
  /\b(?:presente?s?|in attendance|attending|attended|assist(?:ai)?ent|assistait|ont (?:participe|assiste)|en presence de|siegeaient)\b/
const ATTENDANCE =
  /\b(?:attendees?|attendances?|participante?s?|presences?|roll ?call|emargement|who was there)\b/
const PLANNED =
  /\b(?:invited|invitees?|invites?|convoquee?s?|convie(?:e|s|es)?|expected|attendue?s?|prevue?s?|required|optional|tentative|planned|proposed|potential|registered|inscrite?s?|rsvps?|confirmed|maybe)\b/
const OTHER_TIME =
  /\b(?:last|previous|prior|next|future|upcoming|will|to|derniere?|precedente?|prochaine?|seront)\b/
const OFFICER =
  /^(?:(?:la )?(?:secretaires?|presidente?|presidence) de (?:la )?seance|sous la presidence de|chaired by|presiding|scribes?|note ?takers?|minute ?takers?|(?:minutes|notes) (?:taken )?by|facilitators?|moderator|animat(?:eur|rice|ion)|redact(?:eur|rice))$/
const COPY =
  /\b(?:cc|copies?|copy|distribution|diffusion|destinataires?|circulation|recipients|emerit\w+|former|alumni|inactive)\b/
const ROSTER = /\b(?:roster|members|membership|membres|adherents|en exercice|composition)\b/

const GROUPS = wordSet(`
  staff guest guests observers visitors others other autres public council board committee officers
  directors trustees councillors governors team equipe bureau conseil elus administrateurs community
  voting nonvoting remote remotely online person phone video zoom visio visioconference distance
  presentiel distanciel liaisons maintainers contributors alternates representatives late partial
  titulaires suppleants chairs management`)
const FILLERS = wordSet(`
  the of and or by in at on via with for from were was are is also those people persons list meeting call
  today this non who received sent following a de des du d la le les l et ou en par aux au etaient etait
  sont est ont ayant donne egalement aussi liste feuille personnes personne reunion seance s e es ms mm
  mmes mesdames messieurs sans avec y our s given total nombre qui se fait conseillers municipaux
  comite administration voix consultative deliberative quorum vote votes`)

const MAX_LABEL_WORDS = 9

function wordsOf(text: string): string[] {
  return (
    fold(text)
      .replace(/\([^()]*\)/g, ' ')
      .replace(/[·.](?=e?s?\b)/g, '')
      .match(/[a-z]+/g) ?? []
  )
}

/** `isMarked`: a colon says that this is a label. Otherwise every word has to be a label's. */
export function labelOf(text: string, isMarked: boolean): Label | undefined {
  if (text.length > 160) return undefined
  const words = wordsOf(text)
  if (words.length === 0 || words.length > MAX_LABEL_WORDS) return undefined
  const phrase = words.join(' ')
  if (OFFICER.test(phrase)) return 'officer'
  const strangers = [ABSENT, PRESENT, ATTENDANCE, PLANNED, ROSTER, COPY]
    .reduce((rest, pattern) => rest.replace(new RegExp(pattern, 'g'), ' '), phrase)
    .split(' ')
    .filter(word => word !== '' && ![GROUPS, FILLERS, ROLES].some(set => set.has(word)))
  // "TSC members present" may name its body; "Ann Lee absent" is a remark.
  const body = strangers.length <= 3 && ROSTER.test(phrase)
  const isAcronym = (word: string): boolean =>
    /\p{Ll}/u.test(text) && text.includes(word.toUpperCase())
  const isPlain = strangers.every(isAcronym) || (body && !OTHER_TIME.test(phrase))
  if (!isPlain && !isMarked) return undefined

  const saysPresent = PRESENT.test(phrase.replace(new RegExp(ABSENT, 'g'), ' '))
  const says = saysPresent || ATTENDANCE.test(phrase)
  if (ABSENT.test(phrase)) {
    if (!says || !/\b(?:and|et|or|ou)\b|[/&,]/.test(fold(text))) return 'absent'
    return saysPresent ? 'unclear' : 'attendance'
  }
  if (PLANNED.test(phrase)) return /\bpresente?s?$/.test(phrase) && isPlain ? 'present' : 'unclear'
  if (says) {
    if (strangers.length > 3 || /\ba present$/.test(phrase)) return undefined

    const note = fold(/\(([^()]*)\)/.exec(text)?.[1] ?? '')
    if (
      !isPlain ||
      PLANNED.test(note) ||
      /\b(?:last|previous|next|precedente|prochaine)\b/.test(note)
    )
      return 'unclear'
    return saysPresent
      ? 'present'
      : ROSTER.test(phrase) && /roster/.test(phrase)
        ? 'roster'
        : 'attendance'
  }
  if (COPY.test(phrase)) return 'copy'
  if (ROSTER.test(phrase)) return 'roster'
  return isPlain && words.some(word => GROUPS.has(word) || ROLES.has(word)) ? 'group' : undefined
}

export function isAboutPresence(label: Label | undefined): boolean {
  return label === 'present' || label === 'attendance' || label === 'absent' || label === 'unclear'
}

/** A label that needs no colon: "Apologies were received from", "Étaient présents". */
export const OPENING =
  /^(?:(?:also )?(?:present|absent|in attendance|attending|excused) (?:were|was|are)|(?:the )?(?:meeting was )?attended by|(?:the )?(?:attendees|participants) were|(?:apologies|regrets)(?: for absence)?(?: (?:were|had been|have been))?(?: received| accepted| noted)? from|(?:[ée]tai(?:en)?t|sont|est) (?:également )?(?:présente?s?|absente?s?(?: excusée?s?)?|excusée?s?)|ont donné (?:pouvoir|procuration)|en présence de|sous la présidence de|(?:present|regrets)\+)(?= )/iu

export function labelOfOpening(opening: string): Label {
  const folded = fold(opening)
  return ABSENT.test(folded) ? 'absent' : folded.includes('presidence') ? 'officer' : 'present'
}

/** Says that presence is shown by a style or a sign, which the text may have lost. */
export const LEGEND =
  /\b(?:bold(?:ed|face)?|gras|italics?|italique|underlined|souligne\w*|highlighted|surligne\w*|asterisk|asterisque|starred|denotes?|indicates?|in (?:red|green|grey|gray))\b|[*†] ?[=:]|^\(?[*†] ?(?:absent|excus|present|not )/

import ClockIcon from 'cozy-ui/transpiled/react/Icons/History'
import FolderIcon from 'cozy-ui/transpiled/react/Icons/Folder'
import HomeIcon from 'cozy-ui/transpiled/react/Icons/Home'
import PeopleIcon from 'cozy-ui/transpiled/react/Icons/Team'
import ReviewIcon from 'cozy-ui/transpiled/react/Icons/CheckCircle'
import RulesIcon from 'cozy-ui/transpiled/react/Icons/Share'
import type { RouteObject } from 'react-router-dom'

export const SCREENS: RouteObject[] = []

/** The main screens. `also` are other screens under which the link stays lit. */
export const NAV = [
  { label: 'home', to: '/', icon: HomeIcon, also: [] },
  { label: 'rules', to: '/rules', icon: RulesIcon, also: ['/safeguards'] },
  { label: 'review', to: '/review', icon: ReviewIcon, also: ['/exceptions'] },
  { label: 'people', to: '/people', icon: PeopleIcon, also: ['/faces'] },
  { label: 'documents', to: '/documents', icon: FolderIcon, also: [] },
  { label: 'history', to: '/history', icon: ClockIcon, also: [] }
] as const

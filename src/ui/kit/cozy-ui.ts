// cozy-ui, typed once: its generated types reject ordinary props. Icons are imported directly.
import {
  Dialog as RawDialog,
  ConfirmDialog as RawConfirmDialog,
  FixedDialog as RawFixedDialog
} from 'cozy-ui/transpiled/react/CozyDialogs'
import RawAlert from 'cozy-ui/transpiled/react/Alert'
import RawAvatar from 'cozy-ui/transpiled/react/Avatar'
import RawButton from 'cozy-ui/transpiled/react/Buttons'
import RawButtonBase from 'cozy-ui/transpiled/react/ButtonBase'
import RawCheckbox from 'cozy-ui/transpiled/react/Checkbox'
import RawChip from 'cozy-ui/transpiled/react/Chips'
import RawCircularProgress from 'cozy-ui/transpiled/react/CircularProgress'
import RawCozyTheme from 'cozy-ui/transpiled/react/providers/CozyTheme'
import RawEmpty from 'cozy-ui/transpiled/react/Empty'
import RawFormControlLabel from 'cozy-ui/transpiled/react/FormControlLabel'
import RawIcon from 'cozy-ui/transpiled/react/Icon'
import RawIconButton from 'cozy-ui/transpiled/react/IconButton'
import RawInputAdornment from 'cozy-ui/transpiled/react/InputAdornment'
import RawLinearProgress from 'cozy-ui/transpiled/react/LinearProgress'
import RawList from 'cozy-ui/transpiled/react/List'
import RawListItem from 'cozy-ui/transpiled/react/ListItem'
import RawListItemIcon from 'cozy-ui/transpiled/react/ListItemIcon'
import RawListItemText from 'cozy-ui/transpiled/react/ListItemText'
import RawMenu from 'cozy-ui/transpiled/react/Menu'
import RawMenuItem from 'cozy-ui/transpiled/react/MenuItem'
import RawPaper from 'cozy-ui/transpiled/react/Paper'
import RawRadio from 'cozy-ui/transpiled/react/Radios'
import RawRadioGroup from 'cozy-ui/transpiled/react/RadioGroup'
import RawSnackbar from 'cozy-ui/transpiled/react/Snackbar'
import RawSwitch from 'cozy-ui/transpiled/react/Switch'
import RawTab from 'cozy-ui/transpiled/react/Tab'
import RawTabs from 'cozy-ui/transpiled/react/Tabs'
import RawTextField from 'cozy-ui/transpiled/react/TextField'
import RawTypography from 'cozy-ui/transpiled/react/Typography'
import {
  BreakpointsProvider as RawBreakpointsProvider,
  useBreakpoints as rawUseBreakpoints
} from 'cozy-ui/transpiled/react/providers/Breakpoints'
import type {
  ChangeEvent,
  ComponentType,
  ElementType,
  HTMLAttributes,
  InputHTMLAttributes,
  ReactNode,
  Ref,
  SVGProps
} from 'react'

export type IconSource = ComponentType<SVGProps<SVGSVGElement>>
export type Tone = 'success' | 'warning' | 'error' | 'info'
type Size = 'small' | 'medium' | 'large'
type OnChange = (event: ChangeEvent<HTMLInputElement>) => void
type InputProps = InputHTMLAttributes<HTMLInputElement>

/** What any component passes on to its element, or to the `component` that replaces it. */
interface Common extends HTMLAttributes<HTMLElement> {
  ref?: Ref<HTMLElement>
  component?: ElementType
  disabled?: boolean
  to?: string
  target?: string
  download?: string
}

interface Toggle {
  checked?: boolean
  value?: string
  onChange?: OnChange
  size?: Size
  inputProps?: InputProps
}

interface DialogProps {
  open: boolean
  title?: ReactNode
  content?: ReactNode
  actions?: ReactNode
  size?: Size | 'full'
  onClose?: () => void
  disableEnforceFocus?: boolean
}

function typed<Props = object>(
  component: unknown
): ComponentType<Props & Omit<Common, keyof Props>> {
  return component as ComponentType<Props & Omit<Common, keyof Props>>
}

export const useBreakpoints = rawUseBreakpoints as () => Record<
  'isMobile' | 'isTablet' | 'isDesktop',
  boolean
>
export const BreakpointsProvider = typed(RawBreakpointsProvider)
export const Dialog = typed<DialogProps>(RawDialog)
export const ConfirmDialog = typed<DialogProps>(RawConfirmDialog)
export const FixedDialog = typed<DialogProps>(RawFixedDialog)
export const Alert = typed<{
  severity?: Tone | 'primary' | 'secondary'
  variant?: 'standard' | 'filled' | 'outlined'
  icon?: ReactNode
  action?: ReactNode
  block?: boolean
  elevation?: number
  onClose?: () => void
}>(RawAlert)
export const Avatar = typed<{
  size?: 'xs' | 's' | 'm' | 'l' | 'xl' | number
  color?: string
  textColor?: string
  src?: string
  alt?: string
}>(RawAvatar)
export const Button = typed<{
  label: ReactNode
  variant?: 'primary' | 'secondary' | 'ghost' | 'text'
  color?: Tone | 'primary' | 'inherit'
  size?: Size
  height?: 'default' | 'auto'
  type?: 'button' | 'submit'
  busy?: boolean
  fullWidth?: boolean
  startIcon?: ReactNode
}>(RawButton)
export const ButtonBase = typed<{ focusRipple?: boolean }>(RawButtonBase)
export const Checkbox = typed<Toggle & { label?: ReactNode; mixed?: boolean }>(RawCheckbox)
export const Chip = typed<{
  label: ReactNode
  variant?: 'default' | 'active' | 'ghost'
  color?: Tone | 'primary'
  size?: Size
  icon?: ReactNode
  avatar?: ReactNode
  clickable?: boolean
}>(RawChip)
export const CircularProgress = typed<{ size?: number }>(RawCircularProgress)
export const CozyTheme = typed(RawCozyTheme)
export const Empty = typed<{
  icon?: IconSource
  title?: ReactNode
  text?: ReactNode
}>(RawEmpty)
export const FormControlLabel = typed<{
  control: ReactNode
  label: ReactNode
  value?: string
}>(RawFormControlLabel)
export const Icon = typed<{
  icon: IconSource
  size?: number | string
  color?: string
  rotate?: number
}>(RawIcon)
export const IconButton = typed<{
  'aria-label': string
  size?: Size
  color?: 'default' | 'inherit' | 'primary' | 'error'
}>(RawIconButton)
export const InputAdornment = typed<{ position: 'start' | 'end' }>(RawInputAdornment)
export const LinearProgress = typed<{ variant?: 'determinate' | 'indeterminate'; value?: number }>(
  RawLinearProgress
)
export const List = typed<{ dense?: boolean; disablePadding?: boolean; subheader?: ReactNode }>(
  RawList
)
export const ListItem = typed<{
  button?: boolean
  size?: Size
}>(RawListItem)
export const ListItemIcon = typed(RawListItemIcon)
export const ListItemText = typed<{
  primary?: ReactNode
  secondary?: ReactNode
}>(RawListItemText)
export const Menu = typed<{
  open: boolean
  anchorEl: Element | null
  onClose: () => void
}>(RawMenu)
export const MenuItem = typed<{ value?: string; selected?: boolean }>(RawMenuItem)
export const Paper = typed<{
  elevation?: number
  variant?: 'elevation' | 'outlined'
}>(RawPaper)
export const Radio = typed<Toggle>(RawRadio)
export const RadioGroup = typed<{
  name?: string
  value: string
  row?: boolean
  onChange: OnChange
}>(RawRadioGroup)
export const Snackbar = typed<{
  open: boolean
  autoHideDuration?: number | null
  onClose?: (event: unknown, reason: string) => void
}>(RawSnackbar)
export const Switch = typed<Toggle & { color?: 'primary' }>(RawSwitch)
export const Tab = typed<{ label: ReactNode; value?: string }>(RawTab)
export const Tabs = typed<{
  value: string | false
  onChange?: (event: unknown, value: string) => void
  narrowed?: boolean
  textColor?: 'primary'
}>(RawTabs)
export const TextField = typed<{
  label?: ReactNode
  value?: string
  onChange?: OnChange
  type?: string
  placeholder?: string
  variant?: 'outlined' | 'standard'
  size?: 'small' | 'medium'
  margin?: 'none' | 'dense' | 'normal'
  helperText?: ReactNode
  error?: boolean
  fullWidth?: boolean
  /** Give `rows` too: one that grows by itself throws if it is removed just after a resize. */
  multiline?: boolean
  rows?: number
  select?: boolean
  autoComplete?: string
  inputProps?: InputProps
  InputProps?: object
  InputLabelProps?: object
  SelectProps?: object
}>(RawTextField)
export const Typography = typed<{
  variant?: `h${1 | 2 | 3 | 4 | 5 | 6}` | `${'body' | 'subtitle'}${1 | 2}` | 'caption' | 'overline'
  color?: 'textPrimary' | 'textSecondary' | 'primary' | 'error' | 'inherit'
  align?: 'left' | 'center' | 'right'
  noWrap?: boolean
  gutterBottom?: boolean
  paragraph?: boolean
}>(RawTypography)

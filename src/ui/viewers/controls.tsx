import type { ButtonHTMLAttributes, ComponentType, ReactElement, ReactNode, SVGProps } from 'react'
import './controls.css'

export type Drawing = ComponentType<SVGProps<SVGSVGElement>>

export function Icon({ of: Of, size = 16 }: { of: Drawing; size?: number }): ReactElement {
  return <Of className="sw-icon" width={size} height={size} aria-hidden />
}

interface ButtonProps extends ButtonHTMLAttributes<HTMLButtonElement> {
  label: string
  icon?: Drawing
  look?: 'primary' | 'secondary' | 'icon'
}

export function Button(props: ButtonProps): ReactElement {
  const { label, icon, look = 'secondary', className = '', ...rest } = props
  const naming = look === 'icon' && { 'aria-label': label, title: label }
  return (
    <button type="button" className={`sw-button sw-${look} ${className}`} {...naming} {...rest}>
      {icon && <Icon of={icon} />}
      {look !== 'icon' && <span>{label}</span>}
    </button>
  )
}

interface NoticeProps {
  picture: ReactNode
  title: string
  text?: string
  heading?: 'h1' | 'h2'
  children?: ReactNode
}

/** Stands in the middle of a page or a viewer that has nothing else to show. */
export function Notice(props: NoticeProps): ReactElement {
  const { picture, title, text, heading: Heading = 'h2', children } = props
  return (
    <div className="sw-notice" role="status">
      <div className="sw-notice-picture">{picture}</div>
      <Heading>{title}</Heading>
      {text && <p>{text}</p>}
      <div className="sw-actions">{children}</div>
    </div>
  )
}

export function Waiting({ text, fraction }: { text: string; fraction?: number }): ReactElement {
  return (
    <div className="sw-notice sw-waiting" role="status">
      <span className="sw-spinner" />
      <p>{text}</p>
      {fraction !== undefined && <progress value={fraction} aria-label={text} />}
    </div>
  )
}

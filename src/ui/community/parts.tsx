import { type ReactNode, useRef } from 'react'
import type { Items, Wording } from '../../model/templates/template'
import { sketchOf } from '../../owner/policy-edit'
import type { Language } from '../i18n/language'
import { Button } from '../kit/cozy-ui'
import { ruleSentence, suspicionSentence } from '../rules/sentence/phrases'
import { useSpeaker } from '../rules/sentence/Sentence'
import './community.css'

export function inLanguage(wording: Wording | undefined, lang: Language): string | undefined {
  return typeof wording === 'object' ? wording[lang] : wording
}

export function Sentences({ rules, suspicions }: Items): ReactNode {
  const speaker = useSpeaker()
  return [
    ...rules.map(rule => ruleSentence(speaker, sketchOf(rule))),
    ...suspicions.map(clause => suspicionSentence(speaker, sketchOf(clause)))
  ].map((sentence, index) => (
    <span key={index} className="community-sentence">
      {sentence}
    </span>
  ))
}

export function Code(props: { label: string; text: string; open?: boolean }): ReactNode {
  return (
    <details open={props.open}>
      <summary className="u-c-pointer">{props.label}</summary>
      <pre className="community-code" role="group" aria-label={props.label} tabIndex={0}>
        {props.text}
      </pre>
    </details>
  )
}

interface FileButtonProps {
  label: string
  accept: string
  onFile: (file: File) => Promise<void>
}

export function FileButton({ label, accept, onFile }: FileButtonProps): ReactNode {
  const input = useRef<HTMLInputElement>(null)
  return (
    <>
      <Button label={label} onClick={() => input.current?.click()} />
      <input
        ref={input}
        hidden
        type="file"
        accept={accept}
        onChange={({ target }) => {
          const file = target.files?.[0]
          // So that she can choose the same file again, once mended.
          target.value = ''
          if (file) void onFile(file)
        }}
      />
    </>
  )
}

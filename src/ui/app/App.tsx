import { useCozyTheme } from 'cozy-ui/transpiled/react/providers/CozyTheme'
import { type ReactNode, useLayoutEffect, useState } from 'react'
import { RouterProvider, createHashRouter } from 'react-router-dom'
import { I18n } from 'twake-i18n'
import type { Workspace } from '../../owner/workspace'
import { type Language, LanguageContext } from '../i18n/language'
import { BreakpointsProvider, CozyTheme } from '../kit/cozy-ui'
import { Toasts } from '../kit/Toasts'
import { WorkspaceContext } from '../kit/workspace'
import { Crashed, NotFound } from './fallbacks'
import { SCREENS } from './screens'
import { Shell } from './Shell'

/** twake-i18n only tells cozy-ui the language: it brings its own words. */
const noDictionary = (): object => ({})

export function App({ workspace, lang }: { workspace: Workspace; lang: Language }): ReactNode {
  const [router] = useState(() => {
    const screens = [...SCREENS, { path: '*', Component: NotFound }]
    return createHashRouter([
      { Component: Shell, children: [{ ErrorBoundary: Crashed, children: screens }] }
    ])
  })
  return (
    <I18n lang={lang} dictRequire={noDictionary}>
      <LanguageContext.Provider value={lang}>
        <CozyTheme>
          <RootAttributes lang={lang} />
          <BreakpointsProvider>
            <WorkspaceContext.Provider value={workspace}>
              <Toasts>
                <RouterProvider router={router} />
              </Toasts>
            </WorkspaceContext.Provider>
          </BreakpointsProvider>
        </CozyTheme>
      </LanguageContext.Provider>
    </I18n>
  )
}

/** Menus are drawn outside the app's element, and need the palette too. */
function RootAttributes({ lang }: { lang: Language }): null {
  const { type } = useCozyTheme()
  useLayoutEffect(() => {
    document.documentElement.className = `TwakeTheme--${type}`
    document.documentElement.lang = lang
  }, [type, lang])
  return null
}

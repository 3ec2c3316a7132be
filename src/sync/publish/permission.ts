// Makes the Cozy's permission for one link what it should be.
import type { LinkSettings } from '../../cozy/choices/schemas'
import { dropDoctype } from '../../cozy/data'
import { SLUG } from '../../cozy/doctypes'
import type { Link } from '../../cozy/links'
import { doctypeOf } from '../../cozy/mailbox/protocol'
import {
  type Permission,
  createPermission,
  deletePermission,
  fetchPermission,
  keepOnlyCode,
  linksToMailbox,
  namesOnly,
  resetRules,
  setExpiry
} from '../../cozy/permissions'
import { randomId } from '../../cozy/random'
import type { Stack } from '../../cozy/stack'

type Recorded = NonNullable<Link['permission']>

export interface PermissionWork {
  settings: LinkSettings
  isSuperseded: boolean
  appUrl: string
  /** Planned in this very cycle, so no earlier one can have left a permission for it. */
  isNew: boolean
  check: boolean
}

export function isPermissionCurrent({ permission }: Link, { expiresAt }: LinkSettings): boolean {
  return permission !== undefined && permission.expiresAt === expiresAt
}

/** Updates `link` as it goes, and says whether something had been changed behind the app's back. */
export async function reconcilePermission(
  stack: Stack,
  link: Link,
  work: PermissionWork
): Promise<boolean> {
  const { settings, check } = work
  if (link.permission && work.isSuperseded) {
    await deletePermission(stack, link.permission.id)
    await dropDoctype(stack, doctypeOf(link._id))
    link.permission = link.published = undefined
  }

  const drifted = check || (!link.permission && !work.isNew) ? await mend(stack, link, work) : false
  if (!link.permission) {
    const codeName = codePrefix(settings) + randomId()
    link.permission = recordOf(
      await createPermission(stack, link._id, codeName, settings.expiresAt),
      codeName,
      work
    )
  }
  if (link.permission.expiresAt !== settings.expiresAt) {
    await setExpiry(stack, link.permission.id, settings.expiresAt)
    link.permission.expiresAt = settings.expiresAt
  }
  return drifted
}

/** A code's name tells a link that a crash orphaned from one that the owner replaced. */
const codePrefix = ({ generation = 0 }: LinkSettings): string => `g${generation}x`

function recordOf(
  permission: Permission,
  codeName: string,
  { settings, appUrl }: PermissionWork
): Recorded {
  const code = permission.shortcodes[codeName] ?? permission.codes[codeName]
  if (!code) throw new Error(`The Cozy gave no code for the link ${permission.id}.`)
  return {
    id: permission.id,
    codeName,
    url: `${appUrl}/public/?sharecode=${code}`,
    generation: settings.generation ?? 0,
    expiresAt: permission.expiresAt
  }
}

async function mend(stack: Stack, link: Link, work: PermissionWork): Promise<boolean> {
  let live = await linksToMailbox(stack, link._id)
  link.permission ??= orphanAmong(live, work)
  const recorded = link.permission
  const find = (): Permission | undefined => live.find(({ id }) => id === recorded?.id)

  // One that has lost its rule on the mailbox is no longer listed there.
  const found = recorded && (find() ?? (await fetchPermission(stack, recorded.id)))
  const isMisruled = found !== undefined && found !== 'expired' && !namesOnly(found, link._id)
  if (isMisruled) {
    await resetRules(stack, found, link._id)
    live = await linksToMailbox(stack, link._id)
  }

  const own = find()
  const isUsable = own !== undefined && recorded !== undefined && recorded.codeName in own.codes
  const strays = new Set([...live.map(({ id }) => id), ...(recorded ? [recorded.id] : [])])
  if (isUsable) strays.delete(own.id)
  for (const id of strays) await deletePermission(stack, id)
  if (!isUsable) {
    link.permission = undefined
    return strays.size > 0
  }
  const wasAltered = await mendDetails(stack, own, recorded, work.settings)
  return isMisruled || wasAltered || strays.size > 0
}

async function mendDetails(
  stack: Stack,
  live: Permission,
  recorded: Recorded,
  { password }: LinkSettings
): Promise<boolean> {
  const hasOtherCodes = Object.keys(live.codes).length > 1
  if (hasOtherCodes) await keepOnlyCode(stack, live, recorded.codeName)
  const hasOtherExpiry = live.expiresAt !== recorded.expiresAt
  recorded.expiresAt = live.expiresAt
  const lostPassword =
    password?.permissionId === live.id && !live.hasPassword && recorded.lostPassword !== password.at
  if (lostPassword) recorded.lostPassword = password.at
  return hasOtherCodes || hasOtherExpiry || lostPassword
}

function orphanAmong(live: Permission[], work: PermissionWork): Recorded | undefined {
  for (const permission of live.filter(({ source }) => source === `io.cozy.apps/${SLUG}`)) {
    const codeName = Object.keys(permission.codes).find(name =>
      name.startsWith(codePrefix(work.settings))
    )
    if (codeName) return recordOf(permission, codeName, work)
  }
  return undefined
}

import type { Subject } from '../../model/subject'
import { type PeopleChange, changePeople, revert } from '../../owner/merging'
import { useAct, usePicture } from '../kit/workspace'

export interface PeopleEvent {
  type: 'merged' | 'unmerged'
  person: Subject
}

/** Saves a change, with a toast that undoes just that change. */
export function useChangePeople(): (
  change: PeopleChange,
  done: string,
  event?: PeopleEvent
) => Promise<boolean> {
  const act = useAct()
  const { people } = usePicture().choices
  return (change, done, event) => {
    const opposite = event && {
      ...event,
      type: event.type === 'merged' ? ('unmerged' as const) : ('merged' as const)
    }
    return act(stack => changePeople(stack, change, event), {
      done,
      undo: stack => changePeople(stack, revert(people, change(people)), opposite)
    })
  }
}

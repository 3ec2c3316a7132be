import * as v from 'valibot'
import { HttpError, jsonApi, parseAttributes, resource, type Request, type Routes } from '../http'
import type { Instance } from '../instance'
import { JOBS } from '../jobs'
import { TRIGGERS, type Trigger } from '../triggers'

const Options = v.optional(v.object({ max_exec_count: v.optional(v.number()) }))
const JobRequest = v.object({ arguments: v.optional(v.unknown()), options: Options })
const TriggerRequest = v.object({
  type: v.string(),
  arguments: v.optional(v.string(), ''),
  worker: v.string(),
  message: v.optional(v.unknown(), {}),
  debounce: v.optional(v.string()),
  options: Options
})

export function jobRoutes({ auth, jobs, triggers }: Instance): Routes {
  function byId(request: Request, verb: string, id: string): Trigger {
    const trigger = triggers.table.get(id)
    if (!trigger) throw new HttpError(404, 'Trigger with specified ID does not exist')
    auth.allow(request, verb, TRIGGERS, trigger)
    return trigger
  }

  function stateOf({ _id }: Trigger): object {
    const own = jobs.table.all().filter(job => job.trigger_id === _id)
    const last = own.sort((a, b) => a.queued_at.localeCompare(b.queued_at)).at(-1)
    return {
      trigger_id: _id,
      status: last?.state ?? 'done',
      last_execution: last?.started_at,
      last_executed_job_id: last?._id,
      last_success: own.filter(job => job.state === 'done').at(-1)?.started_at,
      last_error: own.filter(job => job.state === 'errored').at(-1)?.error
    }
  }

  function withState(trigger: Trigger): object {
    const shown = { ...trigger, current_state: stateOf(trigger) }
    return resource(TRIGGERS, shown)
  }

  return {
    'POST /jobs/queue/:worker': async (request, worker) => {
      auth.allow(request, 'POST', JOBS, { worker })
      const { arguments: message, options } = parseAttributes(request, JobRequest)
      return jsonApi({ data: resource(JOBS, await jobs.push({ worker, message, options })) }, 202)
    },

    'GET /jobs/queue/:worker': (request, worker) => {
      auth.allow(request, 'GET', JOBS, { worker })
      const unfinished = jobs.table.all().filter(job => job.worker === worker && !job.finished_at)
      return jsonApi({
        data: unfinished.map(job => resource(JOBS, job)),
        meta: { count: unfinished.length }
      })
    },

    'POST /jobs/triggers': async request => {
      const asked = parseAttributes(request, TriggerRequest)
      const { slug } = auth.allow(request, 'POST', TRIGGERS, asked)
      const cozyMetadata = { createdAt: new Date().toISOString(), createdByApp: slug }
      const trigger = await triggers.add({ ...asked, cozyMetadata })
      return jsonApi({ data: resource(TRIGGERS, trigger) }, 201)
    },

    'GET /jobs/triggers': request => {
      auth.allow(request, 'GET', TRIGGERS, { worker: request.query.get('Worker') })
      const fits = (parameter: string, value: string): boolean =>
        request.query.get(parameter)?.split(',').includes(value) ?? true
      const found = triggers.table
        .all()
        .filter(({ worker, type }) => fits('Worker', worker) && fits('Type', type))
      return jsonApi({ data: found.map(withState), meta: { count: found.length } })
    },

    'GET /jobs/triggers/:id': (request, id) =>
      jsonApi({ data: withState(byId(request, 'GET', id)) }),

    'GET /jobs/triggers/:id/state': (request, id) =>
      jsonApi({
        data: { type: `${TRIGGERS}.state`, id, attributes: stateOf(byId(request, 'GET', id)) }
      }),

    'POST /jobs/triggers/:id/launch': async (request, id) => {
      const { worker, message, options } = byId(request, 'POST', id)
      return jsonApi(
        { data: resource(JOBS, await jobs.push({ worker, message, options, trigger_id: id })) },
        201
      )
    },

    'DELETE /jobs/triggers/:id': async (request, id) => {
      await triggers.remove(byId(request, 'DELETE', id))
      return { status: 204 }
    },

    'GET /jobs/:id': (request, id) => {
      const job = jobs.table.get(id)
      if (!job) throw new HttpError(404, 'jobs: not found')
      auth.allow(request, 'GET', JOBS, job)
      return jsonApi({ data: resource(JOBS, job) })
    }
  }
}

import { type PluginCode, hashIn } from '../../model/plugins/plugin'
import type { Reader } from '../reader'

/** Each plug-in gets a task of its own, so that one that takes the worker down fails alone. */
export function withPluginsApart(reader: Reader, code: PluginCode | undefined): Reader {
  return {
    async read(content, questions) {
      const { plugins: calls, region, ...others } = questions
      if (!calls) return reader.read(content, questions)
      const answers =
        Object.keys(others).length > 0 ? await reader.read(content, { ...others, region }) : {}
      for (const call of calls) {
        const plugin = code?.get(hashIn(call))
        const { plugins } = await reader.read({ ...content, plugin }, { plugins: [call], region })
        answers.plugins = { ...answers.plugins, ...plugins }
      }
      return answers
    },
    close: () => reader.close()
  }
}

// Parameters that a design declares in comments after `@jscad-params`, read by the parser of JSCAD's web app.
import { readFileSync } from 'node:fs'
import { basename } from 'node:path'
import { decodeText } from '../../formats/text'
import type { Warning } from '../../formats/warning'
import { loadParsers } from './ownFiles'

/** JSCAD takes `-5` and `1e3` for text, and would hand on what the user types for them as text. */
const typed = (definition: Record<string, unknown>): Record<string, unknown> =>
  definition.type === 'text' && typeof definition.initial === 'number'
    ? { ...definition, type: 'number' }
    : definition

/** Those of the first file that has any. JSCAD's command reads none, so a design builds even if they are faulty. */
export function commentParameters(files: readonly string[], warn: (warning: Warning) => void): unknown[] {
  for (const file of files) {
    const source = decodeText(readFileSync(file))
    if (!source.includes('@jscad-params')) continue
    let fault: string
    try {
      const definitions = loadParsers().getParameterDefinitionsFromSource(source)
      const stray = definitions.find(({ name }) => !/^[\p{ID_Continue}$]+$/u.test(String(name)))
      if (!stray) return definitions.map(typed)
      fault = `${JSON.stringify(stray.name)} is no name; write one parameter on each line`
    } catch (error) {
      fault = (error as Error).message
    }
    warn({ code: 'unread-parameters', message: `${basename(file)}: @jscad-params was ignored: ${fault}` })
  }
  return []
}

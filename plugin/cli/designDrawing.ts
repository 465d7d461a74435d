// From a design file and the command line's parameters to a drawing.
import { describe } from '../../core/numeric/checks'
import { withContext } from '../../core/numeric/errors'
import type { Drawing } from '../formats/drawing'
import type { Format } from '../formats/table'
import { drawingOfParts } from '../host/design/drawing'
import type { RawValues } from '../host/design/types'
import { checkingUsage, UsageError } from './command'
import { loadDesign } from './design'
import { isSameFile } from './files'
import type { Terminal } from './terminal'

/** Each is NAME=VALUE. As with other options, the last word on a name counts. */
export function parseParameters(assignments: readonly string[]): RawValues {
  const entries = assignments.map((assignment): [string, string] => {
    const [, name, value] = /^([^=]+)=(.*)$/s.exec(assignment) ?? []
    if (name === undefined) throw new UsageError(`--param must be NAME=VALUE, but is ${describe(assignment)}`)
    return [name, value]
  })
  return Object.fromEntries(entries)
}

export interface DesignRequest {
  input: string
  output: string
  format: Format
  parameters: RawValues
  units?: string
}

export async function drawDesign(request: DesignRequest, terminal: Terminal): Promise<Drawing> {
  const { input, output, format, parameters, units = 'mm' } = request
  const design = await loadDesign(input, {
    print: (line) => terminal.report(line),
    warn: ({ message }) => terminal.report(`Warning: ${message}`),
  })
  checkingUsage(() => withContext(input, () => design.check(parameters)))
  const parts = await design.build(parameters)
  for (const file of design.files) {
    if (await isSameFile(file, output)) {
      throw new UsageError(`the output ${output} would overwrite a file that the design reads`)
    }
  }
  return withContext(input, () => drawingOfParts(parts, format, units))
}

// From a design file and the command line's parameters to the design's parts.
import { describe } from '../../core/numeric/checks'
import { withContext } from '../../core/numeric/errors'
import type { Part } from '../host/design/results'
import type { RawValues } from '../host/design/types'
import { checkingUsage, UsageError } from './command'
import { loadDesign } from './design'
import type { Exactness } from './exactFlags'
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

interface DesignRequest {
  input: string
  output: string
  parameters: RawValues
  exactness: Exactness
}

export async function buildDesign(request: DesignRequest, terminal: Terminal): Promise<Part[]> {
  const { input, output, parameters, exactness } = request
  const design = await loadDesign(input, {
    exactness,
    print: (line) => terminal.report(line),
    warn: ({ message }) => terminal.warn(message),
  })
  checkingUsage(() => withContext(input, () => design.check(parameters)))
  const parts = await design.build(parameters)
  for (const file of design.files) {
    if (await isSameFile(file, output)) {
      throw new UsageError(`the output ${output} would overwrite a file that the design reads`)
    }
  }
  return parts
}

// From a design file and the command line's parameters to a drawing.
import { describe } from '../../core/numeric/checks'
import { RationalError, withContext } from '../../core/numeric/errors'
import { isShape } from '../../core/shapes/door'
import { isSurface, segmentsOf } from '../../core/shapes/parts'
import type { Shape } from '../../core/shapes/types'
import type { Drawing, Warning } from '../formats/drawing'
import { DEFAULT_LAYER } from '../formats/entities'
import type { Format } from '../formats/table'
import { Tally } from '../formats/tally'
import { isGeom2, isPath2, type Part } from '../host/design/results'
import type { RawValues } from '../host/design/types'
import { linesOfGeom2, linesOfPath2 } from '../host/lines'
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

/** The shapes that the format can hold, and what became of the other parts. */
function sortParts(parts: readonly Part[], format: Format): { shapes: Shape[]; warnings: Warning[] } {
  const [skipped, faceted, broken] = [new Tally(), new Tally(), new Tally()]
  const skip = (kind: string): Shape[] => {
    skipped.add(kind)
    return []
  }
  const shapes = parts.flatMap((part): Shape[] => {
    if (isShape(part)) {
      if (!isSurface(part)) return segmentsOf(part).length > 0 ? [part] : skip(`empty ${part.type}`)
      return format.holdsSurfaces ? [part] : skip(`${part.type} (only JSON holds surfaces)`)
    }
    if (!isGeom2(part) && !isPath2(part)) return skip("geom3 (export solids with JSCAD's own command)")
    const kind = isGeom2(part) ? 'geom2' : 'path2'
    const lines = withContext(`a ${kind}`, () => (isGeom2(part) ? linesOfGeom2(part) : linesOfPath2(part)))
    if (lines.length === 0) return skip(`empty ${kind}`)
    faceted.add(kind)
    if (kind === 'geom2' && lines.some(({ type }) => type === 'bezierPath')) broken.add(kind)
    return lines
  })
  const warnings = [
    ...skipped.toWarnings('skipped-entities', 'skipped'),
    ...faceted.toWarnings(
      'host-geometry',
      'JSCAD geometry holds no true curves, and was taken as straight lines',
    ),
    ...broken.toWarnings('open-outlines', 'sides that do not close were taken as open paths'),
  ]
  return { shapes, warnings }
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
  const { shapes, warnings } = withContext(input, () => sortParts(parts, format))
  if (shapes.length === 0) {
    const reasons = warnings.map(({ message }) => `; ${message}`).join('')
    throw new RationalError(
      'nothing-to-convert',
      `${input}: nothing to convert: the design has no curves${reasons}`,
    )
  }
  const entities = shapes.map((shape) => ({ layer: DEFAULT_LAYER, color: shape.color ?? null, shape }))
  return { units, entities, warnings }
}

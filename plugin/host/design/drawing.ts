// What a format can hold of a design's parts, and what became of the others.
import { RationalError, withContext } from '../../../core/numeric/errors'
import { isCurveShape, segmentsOf } from '../../../core/shapes/parts'
import type { Shape } from '../../../core/shapes/types'
import { isShape } from '../../../core/shapes/validate'
import type { Drawing, Entity } from '../../formats/drawing'
import { renumberElements } from '../../formats/paint'
import type { Format } from '../../formats/table'
import { Tally } from '../../formats/tally'
import { linesOfGeom2, linesOfPath2 } from '../lines'
import { entryOf, isGeom2, isPath2, type Entry, type Part } from './results'

export const entityOf = ({ layer, color, paint }: Entry, shape: Shape): Entity<Shape> => ({
  layer,
  color: color ?? shape.color ?? null,
  shape,
  ...(paint && { paint: { ...paint } }),
})

export function entitiesOfParts(
  parts: readonly Part[],
  holdsSurfaces: boolean,
): Pick<Drawing, 'entities' | 'warnings'> {
  const [skipped, faceted, broken] = [new Tally(), new Tally(), new Tally()]
  const skip = (kind: string): Shape[] => {
    skipped.add(kind)
    return []
  }
  const shapesOf = (part: Entry['shape']): Shape[] => {
    if (isShape(part)) {
      if (isCurveShape(part)) return segmentsOf(part).length > 0 ? [part] : skip(`empty ${part.type}`)
      return holdsSurfaces ? [part] : skip(`${part.type} (write surfaces as JSON, STEP, STL or 3MF)`)
    }
    if (!isGeom2(part) && !isPath2(part)) return skip('geom3 (write solids as STL or 3MF)')
    const kind = isGeom2(part) ? 'geom2' : 'path2'
    const lines = withContext(`a ${kind}`, () => (isGeom2(part) ? linesOfGeom2(part) : linesOfPath2(part)))
    if (lines.length === 0) return skip(`empty ${kind}`)
    faceted.add(kind)
    if (kind === 'geom2' && lines.some(({ type }) => type === 'bezierPath')) broken.add(kind)
    return lines
  }
  const entities = parts
    .map(entryOf)
    .flatMap((entry) => shapesOf(entry.shape).map((shape) => entityOf(entry, shape)))
  renumberElements(entities)
  const warnings = [
    ...skipped.toWarnings('skipped-entities', 'skipped'),
    ...faceted.toWarnings(
      'host-geometry',
      'JSCAD geometry holds no true curves, and was taken as straight lines',
    ),
    ...broken.toWarnings('open-outlines', 'sides that do not close were taken as open paths'),
  ]
  return { entities, warnings }
}

export function drawingOfParts(parts: readonly Part[], format: Format, units: string | null): Drawing {
  const { entities, warnings } = entitiesOfParts(parts, format.holdsSurfaces === true)
  if (entities.length > 0) return { units, entities, warnings }
  const reasons = warnings.map(({ message }) => `; ${message}`).join('')
  throw new RationalError('nothing-to-convert', `nothing to convert: the design has no curves${reasons}`)
}

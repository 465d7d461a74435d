// The warnings about what a file holds, or refers to, and the drawing lacks.
import { describe } from '../../../../core/numeric/checks'
import { Tally } from '../../tally'
import type { Warning } from '../../warning'
import type { StepFile } from './file'
import type { Instance } from './instance'
import type { Part } from './parts'

const ANNOTATION =
  /ANNOTATION_\w*OCCURRENCE$|^DRAUGHTING_CALLOUT$|_TOLERANCE$|^DIMENSIONAL_(SIZE|LOCATION)$|^DATUM$|^CONSTRUCTIVE_GEOMETRY_REPRESENTATION$/

/** Items that hold a part's shape in a way that is not read. Any other is helper geometry. */
const UNREAD_SHAPE =
  /^TESSELLATED_(SOLID|SHELL)$|TRIANGULATED|SOLID|^BOOLEAN_RESULT$|_SURFACE(_WITH_KNOTS)?$|_FACE$/

const listing = (code: string, lead: string, names: readonly string[]): Warning[] =>
  names.length > 0 ? [{ code, message: `${lead}: ${names.join(', ')}` }] : []

/** `others` are the items of representations that were not read. */
export function skippedItems(file: StepFile, others: readonly Instance[]): Warning[] {
  const [helpers, unread] = [new Tally(), [] as string[]]
  for (const [type, ids] of file.idsByType) if (ANNOTATION.test(type)) helpers.add(type, ids.length)
  for (const item of others.flatMap((own) => (own.is('GEOMETRIC_SET') ? own.refsAmong(1) : own))) {
    if (item.types.some((type) => UNREAD_SHAPE.test(type))) unread.push(item.label)
    else helpers.add(item.types[0])
  }
  return [
    ...listing('skipped-faces', 'skipped what is no boundary representation', unread),
    ...helpers.toWarnings('skipped-entities', 'skipped annotations and helper geometry'),
  ]
}

/** `unplaced` are the occurrences without a placement, and the bodies of an assembly that belong to no part. */
export function missingParts(parts: readonly Part[], unplaced: readonly Instance[]): Warning[] {
  const held = new Set(parts.flatMap(({ placements }) => placements.map(({ part }) => part)))
  const empty = [...held].filter(
    ({ name, bodies, placements }) => name && bodies.length + placements.length === 0,
  )
  return [
    ...listing(
      'missing-parts',
      'these parts have no body in this file, and other files are not opened',
      empty.map(({ name }) => describe(name)),
    ),
    ...listing(
      'unplaced-parts',
      'these have no place in the assembly, and were left where they are',
      unplaced.map(({ label }) => label),
    ),
  ]
}

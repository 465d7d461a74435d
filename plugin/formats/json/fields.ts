// Fields that the format does not have. A misspelt one would otherwise leave a default in its place.
import { describe, isRecord } from '../../../core/numeric/checks'
import { RationalError } from '../../../core/numeric/errors'
import type { Carrier } from '../../../core/shapes/types'
import { Tally } from '../tally'
import type { Warning } from '../warning'

/** Those that hold further objects. */
const NESTING_FIELDS = new Set(['entities', 'shape', 'segments', 'paths', 'patches', 'caps'])
const PLAIN_FIELDS = new Set('format version units layer color type controlPoints weights closed'.split(' '))

/** A solid's own, by the field that holds the object. A carrier's depend on its kind. */
const SOLID_FIELDS: Partial<Record<string, string>> = {
  shape: 'vertices edges faces',
  edges: 'path start end tolerance',
  faces: 'carrier isReversed loops color',
  loops: 'edge isForward',
}

const FRAME = 'origin axis xAxis'

const CARRIER_FIELDS: Record<Carrier['kind'], string> = {
  plane: FRAME,
  cylinder: `${FRAME} sweep radius height`,
  cone: `${FRAME} sweep radii height`,
  sphere: `${FRAME} sweep radius latitudes`,
  torus: `${FRAME} sweep majorRadius minorRadius latitudes`,
  revolve: `${FRAME} sweep meridian`,
  extrusion: 'profile direction',
  spline: 'patches',
}

const SOLID_NESTING = new Set('edges faces loops path carrier meridian profile patches'.split(' '))

/** The fields of a solid or of one of its parts; `undefined` for any other object. */
function solidFieldsOf(holder: unknown, { type, kind }: Record<string, unknown>): string[] | undefined {
  // Below a field that the format has, but not in that place, nothing has been checked.
  if (holder === 'carrier' && typeof kind === 'string' && Object.hasOwn(CARRIER_FIELDS, kind))
    return ['kind', ...CARRIER_FIELDS[kind as Carrier['kind']].split(' ')]
  if (holder !== 'shape') return SOLID_FIELDS[holder as string]?.split(' ')
  return type === 'bezierSolid' ? ['type', 'color', ...SOLID_FIELDS.shape!.split(' ')] : undefined
}

/** Keeps the warning short, whatever the file holds. */
const MAX_NAMES = 20

/** Refuses an unknown field beside missing weights, which may be what it was meant to be, and counts the others. */
export function unknownFields(file: unknown): Warning[] {
  const tally = new Tally()
  const names = new Set<string>()
  const path: (string | number)[] = []

  function refuseAt(key: string): never {
    const name = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`)).join('')
    const message = `${name.slice(1) || 'the file'} has no weights, but the unknown field ${describe(key)}`
    throw new RationalError('malformed-file', message)
  }

  function visit(value: unknown, step?: string | number): void {
    if (step !== undefined) path.push(step)
    if (Array.isArray(value)) value.forEach(visit)
    const fields = isRecord(value) ? value : {}
    const own = isRecord(value)
      ? solidFieldsOf(
          path.findLast((name) => typeof name === 'string'),
          value,
        )
      : undefined
    for (const key in fields) {
      if (own ? own.includes(key) && SOLID_NESTING.has(key) : NESTING_FIELDS.has(key)) visit(fields[key], key)
      else if (!(own ? own.includes(key) : PLAIN_FIELDS.has(key))) {
        if ('controlPoints' in fields && !('weights' in fields)) refuseAt(key)
        if (names.size < MAX_NAMES) names.add(key)
        tally.add(names.has(key) ? describe(key) : 'other')
      }
    }
    path.pop()
  }

  visit(file)
  return tally.toWarnings('unknown-fields', 'ignored, as the format has no such field')
}

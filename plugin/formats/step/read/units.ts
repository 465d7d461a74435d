// The units of a representation. Each part of an assembly may have its own.
import { enforceNoCircle, type Instance } from './instance'

export interface Units {
  /** Millimetres in one unit of length. */
  readonly length: number
  /** Radians in one unit of angle. */
  readonly angle: number
  /** Whether the file names no unit of length. */
  readonly isAssumed: boolean
}

const POWERS: Partial<Record<string, number>> = {
  GIGA: 9,
  MEGA: 6,
  KILO: 3,
  HECTO: 2,
  DECA: 1,
  '': 0,
  DECI: -1,
  CENTI: -2,
  MILLI: -3,
  MICRO: -6,
  NANO: -9,
  PICO: -12,
}

/** Files round these to as few as seven digits. */
const KNOWN_FACTORS = [Math.PI / 180, 25.4, 304.8]
const ROUNDING = 1e-6

/** What the unit measures, as the name of an SI unit, and how many millimetres or radians it is. */
function sizeOf(unit: Instance, depth = 0): [base: string, size: number] {
  enforceNoCircle(unit, depth)
  if (unit.is('SI_UNIT')) {
    const si = unit.part('SI_UNIT', 1)
    const power = POWERS[si.word(0)] ?? unit.refuse('has an unknown prefix')
    return [si.word(1), Number(`1e${si.word(1) === 'METRE' ? power + 3 : power}`)]
  }
  if (!unit.is('CONVERSION_BASED_UNIT'))
    return unit.is('LENGTH_UNIT') ? unit.refuse('is a unit of length that has no size') : ['', 1]
  const measure = unit.part('CONVERSION_BASED_UNIT', 1).ref(1).part('MEASURE_WITH_UNIT')
  const [base, size] = sizeOf(measure.ref(1), depth + 1)
  const factor = measure.positive(0) * size
  return [base, KNOWN_FACTORS.find((known) => Math.abs(factor / known - 1) < ROUNDING) ?? factor]
}

export function unitsOf(context: Instance | undefined): Units {
  const assigned = context?.is('GLOBAL_UNIT_ASSIGNED_CONTEXT')
    ? context.part('GLOBAL_UNIT_ASSIGNED_CONTEXT', 2).refs(0)
    : []
  const sizes = new Map(assigned.map((unit) => sizeOf(unit)))
  return { length: sizes.get('METRE') ?? 1, angle: sizes.get('RADIAN') ?? 1, isAssumed: !sizes.has('METRE') }
}

// Where a form starts when neither the caller nor the manifest gives a value.
import type { OperationParameter } from '../manifest'

type Options = Record<string, unknown>

const grid = (rowLength: (i: number) => number): number[][][] =>
  [0, 1, 2].map((i) =>
    Array.from({ length: rowLength(i) }, (_, j) => [10 * i, 10 * j, i === 1 && j === 1 ? 10 : 0]),
  )

const ARCH = [0, 1, 2, 3].map((k) => [10 * k, k % 3 === 0 ? 0 : 10])

/** For required options. */
const BY_TYPE: Partial<Record<OperationParameter['type'], unknown>> = {
  point: [0, 0],
  points: ARCH,
  pointGrid: grid(() => 3),
}

/** Where the options must suit each other, or one of several is needed. */
const BY_OPERATION: Record<string, Options | undefined> = {
  arcThrough: { points: ARCH.slice(0, 3) },
  conic: { start: [0, 0], apex: [10, 10], end: [20, 0] },
  bezierText: { text: 'Text' },
  bezierTriangle: { controlPoints: grid((i) => 3 - i) },
  ratioCurve: {
    x: { numerator: [1, 1, 0], denominator: [1, 1, 2] },
    y: { numerator: [0, 1, 2], denominator: [1, 1, 2] },
  },
  trim: { from: 0, to: 1 },
  fillet: { radius: 1 },
  chamfer: { distance: 1 },
  divide: { count: 10 },
  toPolynomial: { tolerance: 0.01 },
  raycast: { origin: [0, 0, 100], direction: [0, 0, -1] },
}

/** A weight of 1 for each point of a list or grid. */
const unitWeights = (points: unknown): unknown =>
  Array.isArray(points) && points.some(Array.isArray) ? points.map(unitWeights) : 1

/** `earlier` holds the starting values of the options before this one. */
export function startingValue(operation: string, parameter: OperationParameter, earlier: Options): unknown {
  const { name, type, required, values, default: standard } = parameter
  if (name === 'weights') return unitWeights(earlier.controlPoints)
  if (type === 'extents' && typeof standard === 'number') return [standard, standard]
  return (
    BY_OPERATION[operation]?.[name] ?? standard ?? (required ? (values?.[0] ?? BY_TYPE[type]) : undefined)
  )
}

// Many freeform carriers are quadrics: a stretched sphere, cylinder or cone, or the cap of a rounded cylinder. Their
// equation finds seeds at once, where subdividing two carriers takes seconds if they touch. Start at `quadricOf`.
import { combination, product, type Bivariate } from '../../bernstein/bivariate'
import type { Net } from '../../bernstein/net'
import { singularSystem } from '../../linalg/dense'
import { boxCenter, boxDiagonal } from '../../numeric/boxes'
import { spreadOf } from '../../numeric/spread'
import { GOLDEN_SECTIONS } from '../../numeric/tolerances'
import { add, dot, norm, scale, subtract, unit, type Vector } from '../../numeric/vectors'
import { cachedPerShape } from '../../shapes/cache'
import type { CurvedCarrier } from '../../shapes/types'
import { carrierGridOf, type CarrierPatch } from '../../trimmed/grid'
import { coordinateOf } from './analytic'
import type { Equation, Field, FieldSample } from './field'
import { ABOVE_NOISE, type Precision } from './precision'

/** Patches that the quadric is fitted to. It is then checked on all. */
const FITTED_PATCHES = 8

/** Of the largest singular value. Samples that leave a second one below this fit many quadrics, as flat ones do. */
const AMBIGUOUS = 1e-6

const AXES: readonly Vector[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
]

/** The points p with p · Ap + 2 b · p + c = 0. */
interface Quadric {
  readonly a: readonly Vector[]
  readonly b: Vector
  readonly c: number
}

const samplesOf = (patches: readonly CarrierPatch[]): Vector[] =>
  spreadOf(patches, FITTED_PATCHES).flatMap((patch) =>
    GOLDEN_SECTIONS.flatMap((u) => GOLDEN_SECTIONS.map((v) => add(patch.origin, patch.localPointAt(u, v)))),
  )

/** The one quadric that comes nearest to points of about unit size; `null` if several do. */
function quadricThrough(points: readonly Vector[]): Quadric | null {
  const { values, vectors } = singularSystem(
    points.map(([x, y, z]) => [x * x, y * y, z * z, 2 * y * z, 2 * z * x, 2 * x * y, 2 * x, 2 * y, 2 * z, 1]),
  )
  if (!(values[8] > AMBIGUOUS * values[0])) return null
  const [xx, yy, zz, yz, zx, xy, x, y, z, c] = vectors[9]
  return {
    a: [
      [xx, xy, zx],
      [xy, yy, yz],
      [zx, yz, zz],
    ],
    b: [x, y, z],
    c,
  }
}

/** The nearest quadric, and a bound from control points on how far its equation is from 0 on the carrier. */
const fitOf = /* @__PURE__ */ cachedPerShape((carrier: CurvedCarrier) => {
  const { patches, box } = carrierGridOf(carrier)
  const [center, size] = [boxCenter(box), boxDiagonal(box)]
  const toUnit = (point: Vector): Vector => scale(subtract(point, center), 1 / size)
  const samples = samplesOf(patches).map(toUnit)
  const quadric = quadricThrough(samples)
  if (!quadric) return null
  const { a, b, c } = quadric
  const halfGradientAt = (p: Vector): Vector => a.map((row, k) => dot(row, p) + b[k])
  const on = (net: Net, origin: Vector): Bivariate => {
    const linear = (direction: Vector, constant: number): Bivariate =>
      coordinateOf(net, scale(direction, 1 / size), dot(direction, toUnit(origin)) + constant)
    return AXES.reduce(
      (sum, axis, k) => combination(sum, product(linear(axis, 0), linear(a[k], 2 * b[k])), 1),
      product(linear([0, 0, 0], 1), linear([0, 0, 0], c)),
    )
  }
  const steepness = (2 * Math.min(...samples.map((p) => norm(halfGradientAt(p))))) / size
  const sample = (point: Vector): FieldSample => {
    const p = toUnit(point)
    const half = halfGradientAt(p)
    const value = dot(half, p) + dot(b, p) + c
    return { height: (size * value) / (2 * norm(half)) || 0, normal: unit(half) ?? AXES[2], bend: size }
  }
  const equation: Equation = { on, degree: 2, steepness }
  const holds = (point: Vector, reach: number): boolean => Math.abs(sample(point).height) <= reach
  const field: Field = { carrier, equation, apexes: [], sample, holds }
  const residuals: number[] = []
  const residualOn = ({ index, patches: [{ net }], origin }: CarrierPatch): number =>
    (residuals[index] ??= Math.max(...on(net, origin).c.map(Math.abs)))
  return { field, isWithin: (gap: number) => patches.every((patch) => residualOn(patch) <= steepness * gap) }
})

/** The field of the whole quadric that a freeform carrier lies on, to well within the accuracy; `null` if there is none. */
export function quadricOf({ carrier }: Field, { accuracy }: Precision): Field | null {
  const fit = fitOf(carrier as CurvedCarrier)
  return fit?.isWithin(accuracy / ABOVE_NOISE) ? fit.field : null
}

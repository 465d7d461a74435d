import { bezierOfSpan, checkKnots, spansOf } from '../curves/knots'
import { weightedPoints } from '../curves/weighted'
import { boxAround, boxDiagonal } from '../numeric/boxes'
import { checkArray, checkInteger, checkOptions, refuse } from '../numeric/checks'
import { RationalError } from '../numeric/errors'
import { enforceLimit, MAX_DEGREE, MAX_OUTPUT } from '../numeric/limits'
import { defaultTolerance } from '../numeric/tolerances'
import type { OptionNames } from '../numeric/unknownKeys'
import { distance, samePoint, type Vector } from '../numeric/vectors'
import type { ColorOption } from '../shapes/constructors'
import { checkColor } from '../shapes/fields'
import { makeSurface } from '../shapes/make'
import { checkPointGrid, checkWeightGrid } from '../shapes/readSurface'
import type { BezierPatch, BezierSurface } from '../shapes/types'
import { trusted } from '../shapes/validate'
import { areProportional, faceFromGrid, transposed, type Grid, type Row } from '../surfaces/grid'

export interface NurbsSurfaceOptions extends ColorOption {
  /** Along u and along v, or one number for both. 3 by default, or less where there are fewer than four points. */
  degrees?: number | readonly number[]
  /** `[i][j]`, with i along u and j along v. */
  controlPoints: readonly (readonly Vector[])[]
  /** Positive, and laid out like the control points; 1 by default. */
  weights?: readonly (readonly number[])[]
  /** Those along u, then those along v; each as for `nurbsCurve`. By default clamped and uniform. */
  knots?: readonly (readonly number[] | undefined)[]
}

const OPTIONS: OptionNames<NurbsSurfaceOptions> = {
  degrees: true,
  controlPoints: true,
  weights: true,
  knots: true,
  color: true,
}

/** What holds along one of u and v. */
interface Spline {
  readonly knotsName: string
  readonly degree: number
  readonly knots: readonly number[]
  readonly spans: readonly number[]
}

function checkPair(name: string, value: unknown): unknown[] {
  const pair = value === undefined ? [undefined, undefined] : checkArray(name, value)
  return pair.length === 2 ? pair : refuse(name, 'a pair, for u and for v', value)
}

function checkSpline(way: number, count: number, givenDegree: unknown, givenKnots: unknown): Spline {
  const name = `degrees[${way}]`
  const degree =
    givenDegree === undefined ? Math.min(3, count - 1) : checkInteger(name, givenDegree, 1, MAX_DEGREE)
  if (degree >= count)
    refuse(name, `less than ${count}, the number of controlPoints along ${'uv'[way]}`, degree)
  const knots = checkKnots(`knots[${way}]`, givenKnots, count, degree)
  return { knotsName: `knots[${way}]`, degree, knots, spans: spansOf(knots, degree) }
}

const meet = (a: Row, b: Row, tolerance: number): boolean =>
  a.every(({ point }, k) => distance(point, b[k].point) <= tolerance)

const weightsIn = (row: Row): number[] => row.map(({ weight }) => weight)

/** The Bézier rows of all the spans along the first index. Neighbouring spans have one row in common. */
function bezierRows(grid: Grid, { knotsName, degree, knots, spans }: Spline, tolerance: number): Row[] {
  const columns = transposed(grid)
  const rows: Row[] = []
  spans.forEach((span, index) => {
    const [first, ...rest] = transposed(columns.map((column) => bezierOfSpan(column, knots, degree, span)))
    if (index === 0) rows.push(first)
    const joint = rows[rows.length - 1]
    const repeats = index === 0 ? 0 : span - spans[index - 1]
    if (repeats <= degree) return void rows.push(...rest)
    if (!meet(joint, first, tolerance) || !areProportional(weightsIn(joint), weightsIn(first))) {
      const cause = `repeat ${knots[span]} ${repeats} times, more than the degree of ${degree}`
      throw new RationalError('invalid-shape', `${knotsName} ${cause}, and the surface breaks there`)
    }
    const factor = joint[0].weight / first[0].weight
    rows.push(...rest.map((row) => row.map(({ point, weight }) => ({ point, weight: weight * factor }))))
  })
  return rows
}

/** Makes a first or last row that is nearly a point a pole, and the two a seam if they nearly meet. */
function welded(grid: Grid, tolerance: number): Grid {
  const moved = (row: Row, target: Row): Row =>
    meet(row, target, tolerance) ? row.map(({ weight }, k) => ({ point: target[k].point, weight })) : row
  const [first, last] = [grid[0], grid[grid.length - 1]].map((row) =>
    moved(
      row,
      row.map(() => row[0]),
    ),
  )
  return [first, ...grid.slice(1, -1), moved(last, first)]
}

const isCollapsed = (rows: readonly (readonly Vector[])[]): boolean =>
  rows.every((row) => row.every((point) => samePoint(point, row[0])))

/** The patches `[i][j]` of a spline, whose options it checks. Within `weldShare` of its size, it gets poles and seams. */
export function patchGridOf(given: Partial<NurbsSurfaceOptions>, weldShare = 0): BezierPatch[][] {
  const points = checkPointGrid('controlPoints', given.controlPoints, false, Infinity)
  const weights = checkWeightGrid('weights', given.weights, points)
  const degrees =
    typeof given.degrees === 'number' ? [given.degrees, given.degrees] : checkPair('degrees', given.degrees)
  const knots = checkPair('knots', given.knots)
  const [u, v] = [points.length, points[0].length].map((count, way) =>
    checkSpline(way, count, degrees[way], knots[way]),
  )
  enforceLimit('the number of patches', u.spans.length * v.spans.length, MAX_OUTPUT)
  const box = boxAround(points.flat())
  const tolerance = defaultTolerance(box)
  const rows = bezierRows(
    points.map((row, i) => weightedPoints(row, weights?.[i])),
    u,
    tolerance,
  )
  const columns = bezierRows(transposed(rows), v, tolerance)
  const gap = Math.max(tolerance, weldShare * boxDiagonal(box))
  const whole = welded(transposed(welded(columns, gap)), gap)
  const ofSpan = <T>(all: readonly T[], { degree }: Spline, index: number): T[] =>
    all.slice(index * degree, (index + 1) * degree + 1)
  return u.spans.map((_, i) =>
    v.spans.map(
      (_, j) =>
        faceFromGrid(
          'bezierPatch',
          ofSpan(whole, u, i).map((row) => ofSpan(row, v, j)),
        ) as BezierPatch,
    ),
  )
}

/**
 * A NURBS surface, exactly, with one patch for each pair of knot spans; those along v follow one another.
 * Knots may be clamped, unclamped or repeated. The normal is the spline's own ∂u × ∂v.
 *
 * @example
 * const roof = nurbsSurface({
 *   degrees: [2, 1],
 *   controlPoints: [0, 2, 2, 0].map((z, x) => [[x, 0, z], [x, 5, z]]),
 *   knots: [[0, 0, 0, 1, 2, 2, 2], [0, 0, 1, 1]],
 * })
 */
export function nurbsSurface(options: NurbsSurfaceOptions): BezierSurface {
  const given = checkOptions('nurbsSurface', options, OPTIONS)
  const patches = patchGridOf(given)
    .flat()
    .filter(({ controlPoints }) => !isCollapsed(controlPoints) && !isCollapsed(transposed(controlPoints)))
  if (patches.length === 0)
    throw new RationalError('invalid-shape', 'controlPoints make only a curve or a point, with no area')
  return trusted(makeSurface(patches, [], checkColor('color', given.color)))
}

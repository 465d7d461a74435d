// What fillets and chamfers share. Each path is cut into sides at its corners (sides.ts). An `Easing` says how far
// each chosen corner is set back along its two sides, and bridges the gap. Every corner is measured on the path as it
// was given, so the result does not depend on where the path starts or which way it runs.
import { pointOn, reverseCurve } from '../../curves/edit'
import { checkArray, checkPoint, checkPoints } from '../../numeric/checks'
import { RationalError } from '../../numeric/errors'
import { enforceSize } from '../../numeric/limits'
import { defaultTolerance } from '../../numeric/tolerances'
import { distance, showPoint, type Vector } from '../../numeric/vectors'
import { nestingOf } from '../../planar/nesting'
import { selfIntersections } from '../../queries/intersections/intersections'
import { crossingsOf } from '../../queries/outlines/crossings'
import { enforceSimple } from '../../queries/outlines/simple'
import { chainSegments } from '../../shapes/chain'
import { makeRegion } from '../../shapes/make'
import { controlBox, endOf, pathsOf, startOf } from '../../shapes/parts'
import { knownAs } from '../../shapes/simplicity'
import type { BezierCurve, BezierPath, BezierRegion, CurveShape } from '../../shapes/types'
import { checkCurveShape, trusted } from '../../shapes/validate'
import { BoxTree } from '../../spatial/boxTree'
import type { Corner, Setbacks } from './rollingBall'
import { endOfSide, pointOnSide, sidesOf, sliceSide, START, type Side, type SideParameter } from './sides'

export interface Bridge extends Setbacks {
  /** The curves between the two setbacks, whose points may have moved by the tolerance. */
  curves(start: Vector, end: Vector): BezierCurve[]
}

interface Easing {
  /** "a fillet of radius 3", for messages. */
  readonly name: string
  /** The bridge over a corner, or the reason why it has no room. */
  bridge(corner: Corner, tolerance: number): Bridge | string
}

/** The corners to ease, each by the side that starts there. */
type Chosen = ReadonlySet<Side>

const cornerOf = (side: Side): Vector => startOf(side[0])

function refuseCorner({ name }: Easing, corner: Vector, cause: string): never {
  throw new RationalError(
    'not-applicable',
    `the corner at ${showPoint(corner)} has no room for ${name}: ${cause}`,
  )
}

function checkNear(near: unknown): Vector[] {
  return typeof checkArray('near', near)[0] === 'number'
    ? [checkPoint('near', near)]
    : checkPoints('near', near, 0)
}

/** The corner nearest to each point. Of several that are equally near, all count. */
function nearestCorners(sides: readonly Side[], points: readonly Vector[], tolerance: number): Side[] {
  if (points.length === 0) return []
  if (sides.length === 0)
    throw new RationalError(
      'not-applicable',
      `shape has no corner, near ${showPoint(points[0])} or elsewhere`,
    )
  const corners = sides.map(cornerOf)
  const tree = new BoxTree(corners.map((corner) => [corner, corner]))
  return points.flatMap((point) => {
    const reach = distance(point, corners[tree.nearest(point, Infinity, () => true)]) + tolerance
    const found: Side[] = []
    tree.around(point, reach, (k) => (found.push(sides[k]), reach))
    return found
  })
}

function easePath(
  path: BezierPath,
  sides: readonly Side[],
  chosen: Chosen,
  easing: Easing,
  tolerance: number,
): BezierPath {
  if (!sides.some((side) => chosen.has(side))) return path
  const bridges = sides.map((ahead, k) => {
    if (!chosen.has(ahead)) return undefined
    const bridge = easing.bridge(
      {
        back: sides
          .at(k - 1)!
          .map(reverseCurve)
          .reverse(),
        ahead,
      },
      tolerance,
    )
    return typeof bridge === 'string' ? refuseCorner(easing, cornerOf(ahead), bridge) : bridge
  })
  const rests = sides.map((side, k) => {
    const next = (k + 1) % sides.length
    const { index, t } = bridges[next]?.back ?? START
    const from = bridges[k]?.ahead ?? START
    const to: SideParameter = { index: endOfSide(side).index - index, t: 1 - t }
    if (sliceSide(side, to, from, tolerance).length > 0) {
      const other = next === k ? 'itself' : `the one at ${showPoint(cornerOf(sides[next]))}`
      refuseCorner(easing, cornerOf(side), `it would overlap ${other}`)
    }
    const curves = sliceSide(side, from, to, tolerance)
    if (curves.length > 0) return { curves, start: startOf(curves[0]), end: endOf(curves[curves.length - 1]) }
    // A side that is used up leaves a point, which must be the end that stays, if one does.
    const point = pointOnSide(side, bridges[next] ? from : to)
    return { curves, start: point, end: point }
  })
  const segments = rests.flatMap(({ curves, end }, k) => {
    const next = (k + 1) % sides.length
    const isBridged = bridges[next] && distance(end, rests[next].start) > tolerance
    return isBridged ? curves.concat(bridges[next]!.curves(end, rests[next].start)) : curves
  })
  if (segments.length < (path.closed ? 2 : 1))
    refuseCorner(easing, cornerOf(sides.at(-1)!), 'nothing would be left')
  // What was left out for being shorter than the tolerance may add up.
  return chainSegments(segments, { closed: path.closed, color: path.color, tolerance: Infinity })
}

interface Fault {
  readonly point: Vector
  readonly cause: string
}

function faultInRegion(given: BezierRegion, eased: BezierRegion): Fault | undefined {
  const crossing = crossingsOf(eased).at(0)
  if (crossing) {
    const { a, b, kind } = crossing
    const point = pointOn(eased.paths[a.path!].segments[a.index], a.t)
    const other = a.path === b.path ? 'its own outline' : 'another outline'
    return {
      point,
      cause: `it would ${kind === 'crossing' ? 'cross' : 'run along'} ${other} at ${showPoint(point)}`,
    }
  }
  if (given.paths.length === 1) return undefined
  const before = nestingOf(given)
  const moved = nestingOf(eased).findIndex(({ parent }, k) => parent !== before[k].parent)
  if (moved < 0) return undefined
  const point = startOf(given.paths[moved].segments[0])
  return { point, cause: `it would pass over the whole outline at ${showPoint(point)}` }
}

/** A path may go on crossing itself, but not more often. The crossing furthest from any old one is taken for new. */
function faultInPath(given: BezierPath, eased: BezierPath): Fault | undefined {
  const after = selfIntersections({}, eased)
  if (after.points.length + after.overlaps.length === 0) return undefined
  const before = selfIntersections({}, given)
  if (after.overlaps.length > 0 && before.overlaps.length === 0) {
    const { point } = after.overlaps[0].a[0]
    return { point, cause: `the path would run along itself from ${showPoint(point)}` }
  }
  const [old, now] = [before, after].map(({ points }) =>
    points.filter(({ kind }) => kind === 'crossing').map(({ point }) => point),
  )
  if (now.length <= old.length) return undefined
  const tree = new BoxTree(old.map((point) => [point, point]))
  const gaps = now.map((point) =>
    old.length > 0 ? distance(point, old[tree.nearest(point, Infinity, () => true)]) : 0,
  )
  const point = now[gaps.reduce((best, gap, k) => (gap > gaps[best] ? k : best), 0)]
  return { point, cause: `the path would cross itself at ${showPoint(point)}` }
}

/** The shape with every corner eased, or those that are nearest to the points `near`. */
export function easeCorners(easing: Easing, near: unknown, value: CurveShape): BezierPath | BezierRegion {
  const points = near === undefined ? undefined : checkNear(near)
  const shape = checkCurveShape('shape', value)
  const box = controlBox([shape])
  enforceSize('shape', box)
  if (shape.type === 'bezierRegion') enforceSimple('shape.', shape)
  const tolerance = defaultTolerance(box)
  const paths = pathsOf(shape)
  const sides = paths.map((path) => sidesOf(path, tolerance))
  const all = sides.flatMap((own, k) => (paths[k].closed ? own : own.slice(1)))
  const corners = points ? nearestCorners(all, points, tolerance) : all
  if (corners.length === 0) return shape.type === 'bezierRegion' ? shape : paths[0]
  const chosen = new Set(corners)
  const eased = paths.map((path, k) => easePath(path, sides[k], chosen, easing, tolerance))
  const region = shape.type === 'bezierRegion' && makeRegion(eased, shape.color)
  const fault = region ? faultInRegion(shape, region) : faultInPath(paths[0], eased[0])
  if (fault) refuseCorner(easing, cornerOf(nearestCorners(corners, [fault.point], tolerance)[0]), fault.cause)
  return region ? trusted(knownAs('simple', region)) : eased[0]
}

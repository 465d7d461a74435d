// Where a circle of a given radius touches both sides of a corner. The circle is rolled along the first side, out of the
// corner. At first it cuts into the second side; the place where its clearance from that side rises to zero is the
// fillet. That is one equation in one unknown, with a bracket, so it cannot jump to a far solution, and neither
// joints nor doubled control points need a case of their own. Whatever it finds is checked to touch both sides.
import { component, hodograph, WEIGHT } from '../../bernstein/homogeneous'
import { combine, multiply, type Polynomial } from '../../bernstein/polynomial'
import { signChanges } from '../../bernstein/roots'
import { curveLength } from '../../curves/arcLength'
import { pointOn } from '../../curves/edit'
import { rootBetween } from '../../numeric/bracket'
import { SMOOTH_ANGLE } from '../../numeric/tolerances'
import {
  add,
  addScaled,
  cross,
  distance,
  dot,
  norm,
  scale,
  subtract,
  type Vector,
} from '../../numeric/vectors'
import { curveDegree, endOf, homogeneousOf, startOf } from '../../shapes/parts'
import type { BezierCurve } from '../../shapes/types'
import {
  endOfSide,
  parameterAlong,
  pointOnSide,
  START,
  tangentOnSide,
  turnAt,
  type Side,
  type SideParameter,
} from './sides'

/** Two sides that both lead away from their corner. */
export interface Corner {
  readonly back: Side
  readonly ahead: Side
}

/** A parameter on each side of a corner. */
export interface Setbacks {
  readonly back: SideParameter
  readonly ahead: SideParameter
}

/** The circle where it touches the side `back`, with the foot of its centre on the side `ahead`. */
interface Position extends Setbacks {
  /** Relative to the corner. */
  readonly center: Vector
  readonly tangent: Vector
  /** Negative while the circle cuts into the side ahead. */
  readonly clearance: number
  /** The sine of the angle at which the sides diverge. The clearance has its extremes where this is 0. */
  readonly opening: number
  /** The distance to the centre of the circle that touches at the foot. */
  readonly mismatch: number
}

/** Half the slope of the squared distance from a point to the curve, times a positive weight, as a polynomial in t. */
function distanceSlope(curve: BezierCurve, origin: Vector): (point: Vector) => Polynomial {
  const h = homogeneousOf(curve, startOf(curve))
  const velocity = hodograph(h)
  const own = velocity.map((p, axis) => multiply(p, component(h, axis))).reduce((a, b) => combine(a, b, 1))
  const weighted = velocity.map((p) => multiply(p, component(h, WEIGHT)))
  const shift = subtract(origin, startOf(curve))
  return (point) => add(point, shift).reduce((sum, value, axis) => combine(sum, weighted[axis], -value), own)
}

/** Which foot of the centre counts: the first along the side, or the nearest before the side leads away for good. */
type FootRule = 'first' | 'nearest'

/** Finds the foot on the side of a point that is given relative to the side's start. */
function footFinder(side: Side, rule: FootRule): (point: Vector) => SideParameter {
  const origin = startOf(side[0])
  const slopes: ((point: Vector) => Polynomial)[] = []
  return (point) => {
    let [best, least] = [START, norm(point)]
    for (let index = 0; index < side.length; index++) {
      const slope = (slopes[index] ??= distanceSlope(side[index], origin))(point)
      if (rule === 'first') {
        const t = (slope.find((value) => value !== 0) ?? 1) > 0 ? 0 : signChanges(slope).at(0)
        if (t !== undefined) return { index, t }
        continue
      }
      for (const t of [...signChanges(slope), 1]) {
        const gap = distance(subtract(pointOn(side[index], t), origin), point)
        if (gap > norm(point)) return best
        if (gap < least) [best, least] = [{ index, t }, gap]
      }
    }
    return rule === 'first' ? endOfSide(side) : best
  }
}

function positionsAt(
  { back, ahead }: Corner,
  normal: Vector,
  radius: number,
  rule: FootRule,
): (at: SideParameter) => Position {
  const footOf = footFinder(ahead, rule)
  const origin = startOf(ahead[0])
  return (at) => {
    const [point, tangent] = [subtract(pointOnSide(back, at), origin), tangentOnSide(back, at)]
    const inward = cross(tangent, normal)
    const center = addScaled(point, inward, radius)
    const foot = footOf(center)
    const footInward = cross(normal, tangentOnSide(ahead, foot))
    const chord = subtract(point, subtract(pointOnSide(ahead, foot), origin))
    const turn = subtract(inward, footInward)
    // In this form a shallow corner keeps its digits.
    const clearance = dot(chord, footInward) - (radius * dot(turn, turn)) / 2
    const mismatch = norm(addScaled(chord, turn, radius))
    return { back: at, ahead: foot, center, tangent, clearance, opening: dot(tangent, footInward), mismatch }
  }
}

/** The most that a step changes t, turns the tangent (in radians), and moves the centre (in distances from the corner). */
const LONGEST_STEP = 1 / 8

/** A step this short is taken whatever it does, as across a near cusp. */
const SHORTEST_STEP = 2 ** -40

/** Pairs of close positions along one segment, in order. */
function* stepsAlong(at: (t: number) => Position, radius: number): Generator<[Position, Position]> {
  let step = LONGEST_STEP
  for (let from = at(0); from.back.t < 1; step = Math.min(2 * step, LONGEST_STEP)) {
    const reach = LONGEST_STEP * Math.max(radius, norm(from.center))
    const isFar = ({ center, tangent }: Position): boolean =>
      distance(center, from.center) > reach || distance(tangent, from.tangent) > LONGEST_STEP
    let to = at(Math.min(from.back.t + step, 1))
    while (step > SHORTEST_STEP && isFar(to)) to = at(Math.min(from.back.t + (step /= 2), 1))
    yield [from, to]
    from = to
  }
}

/** The positions at which the clearance may have risen to zero, from the corner outwards. */
function* candidates(corner: Corner, normal: Vector, radius: number, rule: FootRule): Generator<Position> {
  const positionAt = positionsAt(corner, normal, radius, rule)
  for (let index = 0; index < corner.back.length; index++) {
    const at = (t: number): Position => positionAt({ index, t })
    const solve = (field: 'clearance' | 'opening', from: Position, to: Position): Position =>
      at(rootBetween((t) => at(t)[field], [from.back.t, to.back.t], [from[field], to[field]]))
    for (const [from, to] of stepsAlong(at, radius)) {
      if (from.clearance >= 0) continue
      // Where the sides are widest apart, a circle that only just fits has a double root.
      if (from.opening > 0 && to.opening <= 0) {
        const widest = solve('opening', from, to)
        if (widest.clearance > 64 * Number.EPSILON * norm(widest.center))
          yield solve('clearance', from, widest)
        yield widest
      }
      if (to.clearance >= 0) yield solve('clearance', from, to)
    }
    // The root may be at the side's end but for rounding, or within the slight turn of a joint.
    const end = at(1)
    if (index === corner.back.length - 1) yield end
    else if (end.clearance < 0 && positionAt({ index: index + 1, t: 0 }).clearance >= 0) yield end
  }
}

function betweenLines({ back, ahead }: Corner, radius: number, tolerance: number): Setbacks | null {
  if (curveDegree(back[0]) > 1 || curveDegree(ahead[0]) > 1) return null
  const [a, b] = [back, ahead].map(([line]) => subtract(endOf(line), startOf(line)))
  const [u, v] = [scale(a, 1 / norm(a)), scale(b, 1 / norm(b))]
  const setback = (radius * norm(add(u, v))) / distance(u, v)
  const [onBack, onAhead] = [back, ahead].map(([line]) => parameterAlong([line], setback, tolerance))
  return onBack && onAhead && { back: onBack, ahead: onAhead }
}

/** Sides that leave a cusp together are told apart at this share of the way along the shorter first segment. */
const BEYOND_CUSP = 1 / 16

/** The unit vector about which the path turns anticlockwise at the corner; `null` if it doubles back on itself. */
export function turningAxis({ back, ahead }: Corner, tolerance: number): Vector | null {
  let [a, b] = [back, ahead].map((side) => tangentOnSide(side, START))
  if (distance(a, b) < SMOOTH_ANGLE) {
    const reach = BEYOND_CUSP * Math.min(curveLength(back[0]), curveLength(ahead[0]))
    ;[a, b] = [back, ahead].map((side) =>
      subtract(pointOnSide(side, parameterAlong(side, reach, tolerance)!), startOf(side[0])),
    )
    if (distance(a, b) <= tolerance) return null
  }
  const axis = cross(b, a)
  return norm(axis) > 0 ? scale(axis, 1 / norm(axis)) : null
}

/** Where the circle nearest the corner touches its sides; `null` if none does. `normal` is the corner's turning axis. */
export function touchingCircle(
  corner: Corner,
  normal: Vector,
  radius: number,
  tolerance: number,
): Setbacks | null {
  const plain = betweenLines(corner, radius, tolerance)
  if (plain) return plain
  const roll = (sides: Corner, axis: Vector, rule: FootRule): Setbacks[] => {
    for (const position of candidates(sides, axis, radius, rule)) {
      const turns = turnAt(sides.back, position.back) + turnAt(sides.ahead, position.ahead)
      const touches = position.mismatch <= tolerance + radius * turns
      if (touches && position.opening > -SMOOTH_ANGLE - turns) return [position]
    }
    return []
  }
  const swapped = <T>({ back, ahead }: { back: T; ahead: T }): { back: T; ahead: T } => ({
    back: ahead,
    ahead: back,
  })
  const reachOf = ({ back, ahead }: Setbacks): number => back.index + back.t + ahead.index + ahead.t
  // A foot jumps where its side bends more tightly than the circle. So each side takes its turn to be rolled on, which
  // also makes the answer the same in both directions of the path.
  for (const rule of ['first', 'nearest'] as const) {
    const found = [
      ...roll(corner, normal, rule),
      ...roll(swapped(corner), scale(normal, -1), rule).map(swapped),
    ]
    if (found.length > 0) return found.sort((a, b) => reachOf(a) - reachOf(b))[0]
  }
  return null
}

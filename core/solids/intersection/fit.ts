// A path through the points of a traced curve. If the curve is a line or a conic, the path is exactly that, whatever
// carriers it came from. Any other is interpolated by polynomials. Each segment is checked against both carriers between
// the points that it was made from. Start at `fitCurve`.
import { chebyshevNodes, interpolate } from '../../bernstein/chebyshev'
import { elevate } from '../../bernstein/elevation'
import { jetAt, newJet, pointAt, toHomogeneous } from '../../bernstein/homogeneous'
import { isStraight } from '../../curves/circle'
import { QUARTER_TURN } from '../../numeric/angles'
import {
  add,
  addScaled,
  angleBetween,
  cross,
  distance,
  dot,
  reflection,
  scale,
  subtract,
  unit,
  type Vector,
} from '../../numeric/vectors'
import { makeCurve, makePath } from '../../shapes/make'
import { homogeneousOf, startOf } from '../../shapes/parts'
import type { BezierCurve, BezierPath } from '../../shapes/types'
import { heightAt, tangentAt, type CarrierPair, type CurvePoint } from './carrierPair'
import { Undecided } from './precision'
import { smoothRuns } from './smoothRuns'

/** The points of one branch, close enough together for it to turn little between two. */
export interface Trace {
  readonly points: readonly CurvePoint[]
  /** Whether it runs with the product of the normals (1), or against it (−1). */
  readonly sense: number
  /** The ends at which the product says nothing of its direction. */
  readonly singularEnds: readonly CurvePoint[]
}

/** The curve round a cross hole takes about twelve segments of this degree, and thirty of degree 7. */
const DEGREE = 9

/** A segment that turns by more than this does not reach the accuracy, and is not tried. */
const WIDEST_TURN = 1

/** A cusp takes about ten halvings. */
const MAX_DEPTH = 24

const jet = /* @__PURE__ */ newJet()

class Fitter {
  constructor(
    private readonly pair: CarrierPair,
    private readonly trace: Trace,
  ) {}

  private isSingular(point: CurvePoint): boolean {
    return this.trace.singularEnds.includes(point)
  }

  /** At a singular end, the tangent is that of a circle through the other. */
  private tangents(from: CurvePoint, to: CurvePoint): Vector[] {
    const chord = subtract(to.point, from.point)
    if (!unit(chord)) throw new Undecided('a curve of intersection cannot be fitted', from.point)
    const [first, second] = [from, to].map((end) =>
      this.isSingular(end) ? null : tangentAt(end, this.trace.sense),
    )
    const mirrored = (other: Vector | null): Vector =>
      other ? scale(reflection(other, chord), -1) : unit(chord)!
    return [first ?? mirrored(second), second ?? mirrored(first)]
  }

  /** Gives the point of the curve beside each t of a cubic with the same ends and tangents; `null` if there is none. */
  sampler(from: CurvePoint, to: CurvePoint): (t: number) => CurvePoint | null {
    const [leaving, arriving] = this.tangents(from, to)
    const chord = distance(from.point, to.point)
    const handle = chord / (3 * Math.cos(angleBetween(leaving, arriving) / 4) ** 2)
    const points = [
      from.point,
      addScaled(from.point, leaving, handle),
      addScaled(to.point, arriving, -handle),
      to.point,
    ]
    const cubic = toHomogeneous(points, [1, 1, 1, 1], from.point)
    let near = from
    return (t) => {
      jetAt(cubic, t, jet)
      const direction = unit([jet[3], jet[4], jet[5]]) ?? leaving
      const found = this.pair.solve(add(from.point, [jet[0], jet[1], jet[2]]), direction, chord / 4, near)
      if (!found || this.trace.sense * dot(found.product, direction) < 0) return null
      return (near = found)
    }
  }

  private follows(segment: BezierCurve, from: CurvePoint, to: CurvePoint, limit: number): boolean {
    const allowed = limit + 2 * Math.max(heightAt(from), heightAt(to))
    const h = homogeneousOf(segment, startOf(segment))
    const nodes = chebyshevNodes(2 * DEGREE)
    let near = from
    for (let k = 1; k < nodes.length; k += 2) {
      near = this.pair.at(add(startOf(segment), pointAt(h, nodes[k])), near)
      if (!(heightAt(near) <= allowed)) return false
    }
    return true
  }

  private polynomial(from: CurvePoint, to: CurvePoint): BezierCurve | null {
    const { accuracy } = this.pair.precision
    const sampleAt = this.sampler(from, to)
    const offsets: Vector[] = []
    for (const t of chebyshevNodes(DEGREE)) {
      const found = t === 0 ? from : t === 1 ? to : sampleAt(t)
      if (!found) return null
      offsets.push(subtract(found.point, from.point))
    }
    const coordinates = [0, 1, 2].map(
      (axis) =>
        interpolate(
          offsets.map((offset) => offset[axis]),
          accuracy / 64,
        ).polynomial,
    )
    const degree = Math.max(1, ...coordinates.map(({ length }) => length - 1))
    const [xs, ys, zs] = coordinates.map((p) => elevate(p, degree))
    const points = xs.map((x, k): Vector => add(from.point, [x, ys[k], zs[k]]))
    const segment = makeCurve(points.with(0, from.point).with(degree, to.point))
    return this.follows(segment, from, to, accuracy) ? segment : null
  }

  /** How far the trace turns, from the start to each of the points. */
  private turns(points: readonly CurvePoint[]): number[] {
    let sum = 0
    return points.map((point, k) =>
      k === 0 ? 0 : (sum += angleBetween(...(this.tangents(points[k - 1], point) as [Vector, Vector]))),
    )
  }

  polynomials(points: readonly CurvePoint[], depth = 0): BezierCurve[] {
    const [from, to] = [points[0], points[points.length - 1]]
    const whole = this.turns(points).at(-1)! <= WIDEST_TURN && this.polynomial(from, to)
    if (whole) return [whole]
    if (points.length > 2) {
      const half = points.length >> 1
      return [
        ...this.polynomials(points.slice(0, half + 1), depth),
        ...this.polynomials(points.slice(half), depth),
      ]
    }
    const middle = depth < MAX_DEPTH && this.sampler(from, to)(1 / 2)
    if (!middle) throw new Undecided('a curve of intersection cannot be fitted', from.point)
    return [...this.polynomials([from, middle], depth + 1), ...this.polynomials([middle, to], depth + 1)]
  }

  /** The tangent at `end` of the conic through it that has the tangents of two other points. */
  private conicTangent(end: CurvePoint, first: CurvePoint, second: CurvePoint): Vector {
    const corner = cornerOf(first.point, first.product, second.point, second.product)
    const [ofFirst, , ofSecond] = barycentric(end.point, first.point, corner, second.point)
    return addScaled(
      scale(subtract(first.point, end.point), ofFirst),
      subtract(second.point, end.point),
      -ofSecond,
    )
  }

  private conic(from: CurvePoint, to: CurvePoint): BezierCurve | null {
    const middle = this.sampler(from, to)(1 / 2)
    if (!middle || (this.isSingular(from) && this.isSingular(to))) return null
    const [leaving, arriving] = [from, to].map((end, k) =>
      this.isSingular(end) ? this.conicTangent(end, middle, k === 0 ? to : from) : end.product,
    )
    const corner = cornerOf(from.point, leaving, to.point, arriving)
    const [ofStart, ofCorner, ofEnd] = barycentric(middle.point, from.point, corner, to.point)
    const weight = ofCorner / (2 * Math.sqrt(ofStart * ofEnd))
    if (!(weight > 0 && weight < Infinity)) return null
    const segment = makeCurve([from.point, corner, to.point], [1, weight, 1])
    return this.follows(segment, from, to, this.pair.precision.accuracy / 8) ? segment : null
  }

  /** Arcs that each turn by about a right angle at most; `null` unless the whole trace is made of them. */
  conics(): BezierCurve[] | null {
    const { points } = this.trace
    const turns = this.turns(points)
    const total = turns[turns.length - 1]
    const count = Math.max(Math.ceil(total / QUARTER_TURN), this.trace.singularEnds.length, 1)
    const joints = Array.from({ length: count - 1 }, (_, k) =>
      turns.findIndex((turn) => turn >= (total * (k + 1)) / count),
    )
    const ends = [...new Set([0, ...joints.map((k) => Math.min(k, points.length - 2)), points.length - 1])]
    const segments: BezierCurve[] = []
    for (let k = 1; k < ends.length; k++) {
      const segment = this.conic(points[ends[k - 1]], points[ends[k]])
      if (!segment) return null
      segments.push(segment)
    }
    return segments
  }

  line(): BezierCurve[] | null {
    const { points } = this.trace
    const { accuracy, reach } = this.pair.precision
    if (
      !isStraight(
        points.map(({ point }) => point),
        reach,
      )
    )
      return null
    const [from, to] = [points[0], points[points.length - 1]]
    const segment = makeCurve([from.point, to.point])
    return this.follows(segment, from, to, accuracy) ? [segment] : null
  }
}

/** Where two lines in a plane cross. */
function cornerOf(a: Vector, alongA: Vector, b: Vector, alongB: Vector): Vector {
  const normal = cross(alongA, alongB)
  return addScaled(a, alongA, dot(cross(subtract(b, a), alongB), normal) / dot(normal, normal))
}

/** The coordinates of a point in the plane of a triangle, up to a common positive factor. */
function barycentric(point: Vector, a: Vector, b: Vector, c: Vector): number[] {
  const normal = cross(subtract(b, a), subtract(c, a))
  const arms = [a, b, c].map((corner) => subtract(corner, point))
  return arms.map((_, k) => dot(cross(arms[(k + 1) % 3], arms[(k + 2) % 3]), normal))
}

/** The path starts and ends at the first and the last point, bit for bit. */
export function fitCurve(pair: CarrierPair, trace: Trace): BezierPath {
  const fitter = new Fitter(pair, trace)
  const { points } = trace
  const segments =
    fitter.line() ??
    fitter.conics() ??
    smoothRuns(pair, points, (from, to) => fitter.sampler(from, to)).flatMap((run) => fitter.polynomials(run))
  return makePath(segments, points[0].point === points[points.length - 1].point)
}

// The curves of edges, and those that surfaces are swept from. A file's curve is often longer than the edge on it, and
// only the edge's vertices say which part is meant.
import { reversePath } from '../../../../core/curves/edit'
import { TAU } from '../../../../core/numeric/angles'
import { boxCenter, boxDiagonal, type Box } from '../../../../core/numeric/boxes'
import {
  addScaled,
  distance,
  dot,
  lerp,
  scale,
  subtract,
  type Vector,
} from '../../../../core/numeric/vectors'
import { ellipticArcSegments } from '../../../../core/shapes/arcs'
import { fromFrame, yAxisOf } from '../../../../core/shapes/carriers'
import { chainSegments } from '../../../../core/shapes/chain'
import { makeCurve, makePath } from '../../../../core/shapes/make'
import { controlBox, endOf, startOf } from '../../../../core/shapes/parts'
import type { BezierCurve, BezierPath, Frame } from '../../../../core/shapes/types'
import { footOnPath, linePath, slicePath, snappedToJoint } from '../../../../core/solids/intersection/paths'
import { boxOfPath } from '../../../../core/trimmed/boxes'
import { enforceNoCircle, unsupported, type Instance } from './instance'
import { directionOf, frameOf, lengthIn, pointOf } from './placements'
import { isSpline, splineCurveOf } from './splines'
import type { Units } from './units'

interface Curve {
  /** The part that runs with the curve from one point to the other; all of a closed curve, if they are the same. */
  between(start: Vector, end: Vector): BezierPath
  /** All of the curve, or as much of an endless one as reaches well past the box. */
  around(box: Box): BezierPath
  /** Only on a line or a conic. */
  pointAt?(parameter: number): Vector
}

/** How far from the point the box reaches, and then as far again. */
const reachOver = (box: Box, point: Vector): number =>
  2 * (distance(boxCenter(box), point) + boxDiagonal(box))

function line(instance: Instance, units: Units): Curve {
  const [origin, vector] = [pointOf(instance.ref(1), units), instance.ref(2)]
  const direction = directionOf(vector.ref(1))
  return {
    between: linePath,
    around(box) {
      const middle = addScaled(origin, direction, dot(subtract(boxCenter(box), origin), direction))
      return linePath(
        addScaled(middle, direction, -reachOver(box, middle)),
        addScaled(middle, direction, reachOver(box, middle)),
      )
    },
    pointAt: (t) => addScaled(origin, direction, lengthIn(instance, t * vector.number(2), units)),
  }
}

const coordinatesIn = (frame: Frame, point: Vector): number[] =>
  [frame.xAxis, yAxisOf(frame)].map((axis) => dot(subtract(point, frame.origin), axis))

/** Vertices that are this near each other, in radians, are the two ends of a whole turn. */
const SAME_ANGLE = 1e-9

function ellipse(frame: Frame, a: number, b: number, units: Units): Curve {
  const arc = (from: number, sweep: number): BezierPath =>
    makePath(
      ellipticArcSegments(frame.origin, scale(frame.xAxis, a), scale(yAxisOf(frame), b), from, sweep),
      sweep === TAU,
    )
  const angleOf = (point: Vector): number => {
    const [x, y] = coordinatesIn(frame, point)
    return Math.atan2(y / b, x / a)
  }
  return {
    between(start, end) {
      const sweep = (angleOf(end) - angleOf(start) + TAU) % TAU
      return arc(angleOf(start), sweep < SAME_ANGLE || sweep > TAU - SAME_ANGLE ? TAU : sweep)
    },
    around: () => arc(0, TAU),
    pointAt: (t) => fromFrame(frame, a * Math.cos(t * units.angle), b * Math.sin(t * units.angle)),
  }
}

/** A parabola or a hyperbola, as the plane conic between two parameters, and the parameter at a y. */
function openConic(
  frame: Frame,
  conic: (from: number, to: number) => [Vector[], number],
  parameterAt: (y: number) => number,
): Curve {
  const place = ([x, y]: Vector): Vector => fromFrame(frame, x, y)
  const arc = (from: number, to: number): BezierPath => {
    const count = Math.min(Math.ceil(Math.abs(to - from) / 2), 16) || 1
    const segments = Array.from({ length: count }, (_, k) => {
      const [points, weight] = conic(lerp(from, to, k / count), lerp(from, to, (k + 1) / count))
      return makeCurve(points.map(place), [1, weight, 1])
    })
    return makePath(segments, false)
  }
  return {
    between: (start, end) =>
      arc(parameterAt(coordinatesIn(frame, start)[1]), parameterAt(coordinatesIn(frame, end)[1])),
    around: (box) =>
      arc(parameterAt(-reachOver(box, frame.origin)), parameterAt(reachOver(box, frame.origin))),
    pointAt: (t) => place(conic(t, t)[0][0]),
  }
}

const parabola = (frame: Frame, focus: number): Curve =>
  openConic(
    frame,
    (s, t) => [
      [
        [s, s],
        [s, t],
        [t, t],
      ].map(([p, q]) => [focus * p * q, focus * (p + q)]),
      1,
    ],
    (y) => y / (2 * focus),
  )

function hyperbola(frame: Frame, a: number, b: number): Curve {
  const at = (t: number): Vector => [a * Math.cosh(t), b * Math.sinh(t)]
  const conic = (s: number, t: number): [Vector[], number] => {
    const weight = Math.cosh((t - s) / 2)
    return [[at(s), scale(at((s + t) / 2), 1 / weight), at(t)], weight]
  }
  return openConic(frame, conic, (y) => Math.asinh(y / b))
}

/** Of a path's size: a vertex this near an end or a joint is at it. */
const JOINT_SHARE = 1e-6

/** Of a path's size: the widest gap that is closed, between its ends or between the pieces of a composite curve. */
const WIDEST_JOINT = 1e-3

function bounded(path: BezierPath): Curve {
  const { segments } = path
  const [count, first, last] = [segments.length, startOf(segments[0]), endOf(segments[segments.length - 1])]
  const near = JOINT_SHARE * boxDiagonal(boxOfPath(path))
  const gap = WIDEST_JOINT * boxDiagonal(boxOfPath(path))
  const parameterOf = (point: Vector, end: Vector, atEnd: number): number => {
    if (distance(point, end) <= near) return atEnd
    const foot = footOnPath(path, point)
    // A vertex that is off the curve may be nearer to any part of it than to its end, if only just.
    return distance(point, end) <= 2 * foot.distance
      ? atEnd
      : snappedToJoint(path, foot.at, near + foot.distance)
  }
  return {
    between(start, end) {
      const [from, to] = [parameterOf(start, first, 0), parameterOf(end, last, count)]
      if (from < to) return slicePath(path, from, to)
      if (distance(first, last) <= gap)
        return chainSegments(slicePath(path, from, to + count).segments, {
          tolerance: gap,
          closed: false,
        })
      if (from === to) return linePath(start, end)
      // An open curve has only one part between two points, whatever sense the file gives it.
      return reversePath(slicePath(path, to, from))
    },
    around: () => path,
  }
}

const reversed = (curve: Curve): Curve => ({
  between: (start, end) => reversePath(curve.between(end, start)),
  around: (box) => reversePath(curve.around(box)),
})

/** The curve, or the same run backwards. */
export const withSense = (curve: Curve, agrees: boolean): Curve => (agrees ? curve : reversed(curve))

/** Composite curves may be made of one another, and so double at each step. */
const MAX_COMPOSITE_SEGMENTS = 100_000

/** Reads each curve once. */
export class CurveReader {
  private readonly known = new Map<number, Curve>()

  constructor(private readonly units: Units) {}

  /** The curve that is an attribute of `owner`. */
  curveAt(owner: Instance, k: number, depth = 0): Curve {
    enforceNoCircle(owner, depth)
    const id = owner.idAt(k)
    return this.known.get(id) ?? this.known.set(id, this.read(owner.ref(k), depth + 1)).get(id)!
  }

  private read(instance: Instance, depth: number): Curve {
    const { units } = this
    const frame = (): Frame => frameOf(instance.ref(1), units)
    const length = (k: number): number => lengthIn(instance, instance.positive(k), units)
    switch (instance.type) {
      case 'LINE':
        return line(instance, units)
      case 'CIRCLE':
        // The edge at a pole, in some files.
        if (instance.number(2) === 0) return bounded(linePath(frame().origin, frame().origin))
        return ellipse(frame(), length(2), length(2), units)
      case 'ELLIPSE':
        return ellipse(frame(), length(2), length(3), units)
      case 'HYPERBOLA':
        return hyperbola(frame(), length(2), length(3))
      case 'PARABOLA':
        return parabola(frame(), lengthIn(instance, instance.number(2), units) || length(2))
      case 'POLYLINE': {
        const points = instance.refs(1).map((point) => pointOf(point, units))
        if (points.length < 2) instance.refuse('needs two points')
        return bounded(
          makePath(
            points.slice(1).map((end, k) => makeCurve([points[k], end])),
            false,
          ),
        )
      }
      case 'TRIMMED_CURVE':
        return this.trimmed(instance, depth)
      case 'COMPOSITE_CURVE':
        return this.composite(instance, depth)
    }
    if (isSpline(instance, 'CURVE')) return bounded(splineCurveOf(instance, units))
    if (instance.types.some((type) => /SURFACE_CURVE$|^SEAM_CURVE$|^INTERSECTION_CURVE$/.test(type)))
      return this.curveAt(instance.part('SURFACE_CURVE', 1), 0, depth)
    return instance.types.some((type) => /CURVE|CLOTHOID|INVOLUTE/.test(type)) && !instance.is('EDGE_CURVE')
      ? unsupported(instance)
      : instance.refuse('stands where a curve must')
  }

  /** An edge has its own ends, so the trims matter only to a swept or a composite curve. */
  private trimmed(instance: Instance, depth: number): Curve {
    const basis = this.curveAt(instance, 1, depth)
    const curve = withSense(basis, instance.flag(4))
    const endAt = (k: number): Vector | undefined => {
      const [point] = instance.refsAmong(k)
      return point ? pointOf(point, this.units) : basis.pointAt?.(instance.numbers(k)[0] ?? 0)
    }
    return {
      between: (start, end) => curve.between(start, end),
      around(box) {
        const [start, end] = [endAt(2), endAt(3)]
        return start && end ? curve.between(start, end) : curve.around(box)
      },
    }
  }

  private composite(instance: Instance, depth: number): Curve {
    const segments: BezierCurve[] = []
    for (const piece of instance.refs(1)) {
      const own = withSense(this.curveAt(piece, 2, depth), piece.flag(1)).around([
        [0, 0, 0],
        [0, 0, 0],
      ]).segments
      if (segments.length + own.length > MAX_COMPOSITE_SEGMENTS)
        instance.refuse(`has more than ${MAX_COMPOSITE_SEGMENTS} segments`)
      for (const segment of own) segments.push(segment)
    }
    if (segments.length === 0) instance.refuse('has no segments')
    return bounded(chainSegments(segments, { tolerance: WIDEST_JOINT * boxDiagonal(controlBox(segments)) }))
  }
}

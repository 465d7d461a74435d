// An operand of an intersection, halved until its pencil is small and well conditioned.
import { component, controlPoints, STRIDE, toHomogeneous, WEIGHT } from '../../bernstein/homogeneous'
import type { Net } from '../../bernstein/net'
import { boxAround, boxCenter, boxDiagonal, type Box } from '../../numeric/boxes'
import { arithmeticNoise } from '../../numeric/tolerances'
import { cross, dot, inDimension, norm, subtract, type Vector } from '../../numeric/vectors'
import { cachedPerShape } from '../../shapes/cache'
import { controlBox, curveDegree, dimensionOf } from '../../shapes/parts'
import type { BezierCurve, Face } from '../../shapes/types'
import { unevenness } from '../../surfaces/evenNets'
import { criticalBasis, sizeOf } from './form'
import { represent, type Represented } from './preimages'
import { basisOf, makeForm, NO_NORMALIZATION } from './form'
import { directionToHalve, slopesOf } from './subPatches'
import { reduced } from '../../bernstein/reduction'
import { canHalve, halves, wholeSubPatches, type SubPatch } from './subPatches'

/** Past this ratio of weights along a parameter, much of the shape is crowded into a few digits of it. */
const PENCIL_WEIGHT_RATIO = 30

export interface PencilLimits {
  /** The highest degree, in each parameter, that goes into a pencil. */
  readonly degree: number
  /** How far lowering the degree may move a sub-patch. */
  readonly error: number
  readonly dimension: number
  /** Whether the tolerance is so wide that sub-patches must also be nearly affine. */
  readonly isWide: boolean
}

export class PencilOperand {
  readonly points: readonly Vector[]
  readonly box: Box
  readonly size: number
  #plan?: Net | number
  #halves?: PencilOperand[]
  #shape?: Represented

  /** An operand that is given its M-reps is never halved. */
  constructor(
    readonly subPatch: SubPatch,
    readonly limits: PencilLimits,
    shape?: Represented,
  ) {
    this.points = controlPoints(subPatch.net.h)
    this.box = boxAround(this.points)
    this.size = boxDiagonal(this.box)
    this.#shape = shape
    if (shape) this.#plan = subPatch.net
  }

  /** The net of low degree that stands for the sub-patch, or else the parameter to halve. */
  get plan(): Net | number {
    return (this.#plan ??= this.makePlan())
  }

  /** A sub-patch of a face that is smaller than a wide tolerance and still not nearly affine: it has a fold, or no area. */
  get isPointLike(): boolean {
    const { subPatch, size, points, box, limits } = this
    if (!limits.isWide || subPatch.net.m === 0 || size > 4 * limits.error) return false
    return directionToHalve(slopesOf(subPatch.net, points, box)) !== null
  }

  private makePlan(): Net | number {
    const { subPatch, size, points, box } = this
    const { degree, error, isWide } = this.limits
    const parameters = subPatch.net.m === 0 ? [0] : [0, 1]
    const open = size > error ? parameters.filter((along) => canHalve(subPatch, along)) : []
    const ratios = parameters.map((along) =>
      open.includes(along) ? unevenness(subPatch.net, along === 0 ? 'u' : 'v') : 1,
    )
    if (Math.max(...ratios) > PENCIL_WEIGHT_RATIO) return ratios.indexOf(Math.max(...ratios))
    const bent = isWide && size > 4 * error ? directionToHalve(slopesOf(subPatch.net, points, box)) : null
    if (bent !== null && open.includes(bent)) return bent
    let net = subPatch.net
    const width = (along: number): number => subPatch.to[along] - subPatch.from[along]
    for (const along of parameters.sort((a, b) => width(b) - width(a))) {
      const lower = reduced(net, along, degree, size, error / 2)
      if (!lower && open.includes(along)) return along
      net = lower ?? corners(net, along)
    }
    return net
  }

  /** Along the parameter of the plan; a curve that needs no halving may be halved too. */
  get halves(): PencilOperand[] {
    const along = typeof this.plan === 'number' ? this.plan : 0
    return (this.#halves ??= halves(this.subPatch, along).map((half) => new PencilOperand(half, this.limits)))
  }

  /** The M-reps of the plan's net. */
  shapeOf({ h, n, m }: Net): Represented {
    if (this.#shape) return this.#shape
    const points = controlPoints(h).map((point) => point.slice(0, this.limits.dimension))
    const form = makeForm({ kind: m === 0 ? 'curve' : 'patch', n, m }, points, component(h, WEIGHT))
    return (this.#shape = represent(form))
  }

  /** Directions in which the operand is thin, if it is nearly affine. */
  private normals(toward: Vector): Vector[] {
    const { points } = this
    const { m } = this.subPatch.net
    const chord = subtract(points[points.length - 1], points[0])
    if (m > 0) return [cross(chord, subtract(points[points.length - 1 - m], points[m]))]
    const square = cross(chord, toward)
    return [square, cross(square, chord)]
  }

  /** Whether the control points prove the two farther apart than `reach`. */
  isApart(other: PencilOperand, reach: number): boolean {
    for (let axis = 0; axis < 3; axis++) {
      if (this.box[0][axis] > other.box[1][axis] + reach || other.box[0][axis] > this.box[1][axis] + reach)
        return true
    }
    const separates = (direction: Vector): boolean => {
      const own = spanAlong(this.points, direction)
      const theirs = spanAlong(other.points, direction)
      const gap = Math.max(own[0] - theirs[1], theirs[0] - own[1])
      return gap > reach * norm(direction)
    }
    const toward = subtract(other.points[0], this.points[0])
    return this.normals(toward).some(separates) || other.normals(toward).some(separates)
  }
}

function spanAlong(points: readonly Vector[], direction: Vector): [least: number, most: number] {
  let least = Infinity
  let most = -Infinity
  for (const point of points) {
    const height = dot(point, direction)
    least = Math.min(least, height)
    most = Math.max(most, height)
  }
  return [least, most]
}

/** The first and last control points along a parameter: all that is left of a sub-patch too short to halve. */
function corners({ h, n, m }: Net, along: number): Net {
  const isKept = (k: number): boolean => (along === 0 ? Math.floor(k / (m + 1)) % n : (k % (m + 1)) % m) === 0
  const kept = h.filter((_, at) => isKept(Math.floor(at / STRIDE)))
  return along === 0 ? { h: kept, n: 1, m } : { h: kept, n, m: 1 }
}

/** The most that goes into a pencil whole. Past these, Bernstein matrices lose rank and eigenvalues take long. */
const CURVE_DEGREE = 6
const FACE_ROWS = 50
/** Of a sub-patch of a face. */
const FACE_DEGREE = 3
/** From this share of the size on, a tolerance admits near misses that are no near drops of the whole shape's rank. */
const WIDE = 1e-4
/** Lowering a degree cannot be checked more finely than this many times the noise of arithmetic. */
const FINEST = 64

export interface Operands {
  readonly subCurve: PencilOperand
  readonly targets: readonly PencilOperand[]
  /** The tolerance, and what lowering degrees adds to it. */
  readonly reach: number
}

/** A shape about the centre of its box, so that its distance from the origin costs no digits. */
interface Centred {
  readonly origin: Vector
  readonly whole: Represented
  readonly subPatches: readonly SubPatch[]
}

function centre(shape: BezierCurve | Face, dimension: number): Centred {
  const origin = boxCenter(controlBox([shape]))
  const points = shape.type === 'bezierCurve' ? shape.controlPoints : shape.controlPoints.flat()
  const weights = shape.type === 'bezierCurve' ? shape.weights : shape.weights.flat()
  const local = points.map((point) => inDimension(subtract(point, origin), dimension))
  const whole = represent(makeForm(basisOf(shape), local, weights))
  return {
    origin,
    whole,
    subPatches: wholeSubPatches(makeForm(basisOf(shape), local, weights, NO_NORMALIZATION)),
  }
}

const inPlane = /* @__PURE__ */ cachedPerShape((shape: BezierCurve | Face) => centre(shape, 2))
const inSpace = /* @__PURE__ */ cachedPerShape((shape: BezierCurve | Face) => centre(shape, 3))

const rowsOf = (shape: BezierCurve | Face): number => sizeOf(criticalBasis(basisOf(shape)))

const isSmall = (shape: BezierCurve | Face): boolean =>
  rowsOf(shape) <= (shape.type === 'bezierCurve' ? CURVE_DEGREE : FACE_ROWS)

/** The order of the one pencil that serves the pair; `Infinity` if their degrees, their weights or the tolerance need halving. */
export function pencilOrder(curve: BezierCurve, other: BezierCurve | Face, tolerance: number): number {
  if (tolerance > WIDE * boxDiagonal(controlBox([other]))) return Infinity
  const isEven = ({ weights }: BezierCurve | Face): boolean =>
    Math.max(...weights.flat()) <= PENCIL_WEIGHT_RATIO * Math.min(...weights.flat())
  return [curve, other].every((shape) => isSmall(shape) && isEven(shape))
    ? curveDegree(curve) * rowsOf(other)
    : Infinity
}

export function operandsOf(curve: BezierCurve, other: BezierCurve | Face, tolerance: number): Operands {
  const dimension = Math.max(dimensionOf(curve), dimensionOf(other))
  const { origin, whole, subPatches } = (dimension === 2 ? inPlane : inSpace)(other)
  const size = whole.form.frame.scale
  const error = Math.max(tolerance / 4, FINEST * arithmeticNoise(size))
  const limits = { degree: CURVE_DEGREE, error, dimension, isWide: tolerance > WIDE * size }
  const net = { h: toHomogeneous(curve.controlPoints, curve.weights, origin), n: curveDegree(curve), m: 0 }
  const subCurve = new PencilOperand({ net, from: [0, 0], to: [1, 1] }, limits)
  const reach = tolerance + 2 * error
  if (limits.isWide || !isSmall(other) || whole.unevenness > PENCIL_WEIGHT_RATIO) {
    const degree = other.type === 'bezierCurve' ? CURVE_DEGREE : FACE_DEGREE
    return {
      subCurve,
      reach,
      targets: subPatches.map((subPatch) => new PencilOperand(subPatch, { ...limits, degree })),
    }
  }
  // This net only bounds the shape, so a triangle's thirds may be stacked.
  const { n, m } = subPatches[0].net
  const h = subPatches.length === 1 ? subPatches[0].net.h : subPatches.flatMap((subPatch) => subPatch.net.h)
  const hull = { h, n: subPatches.length * (n + 1) - 1, m }
  return {
    subCurve,
    reach,
    targets: [new PencilOperand({ net: hull, from: [0, 0], to: [1, 1] }, limits, whole)],
  }
}

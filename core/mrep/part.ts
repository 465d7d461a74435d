// An operand of an intersection, halved until its pencil is small and well conditioned.
import { component, controlPoints, STRIDE, WEIGHT } from '../bernstein/homogeneous'
import type { Net } from '../bernstein/net'
import { boxAround, boxDiagonal, type Box } from '../numeric/boxes'
import { cross, dot, norm, subtract, type Vector } from '../numeric/vectors'
import { unevenness } from '../surfaces/evenNets'
import { represent, type Represented } from './estimates'
import { makeForm } from './form'
import { directionToHalve, slopesOf } from './hull'
import { canHalve, halves, type SubPatch } from './pieces'
import { reduced } from './reduce'

/** Past this ratio of weights along a parameter, much of the shape is crowded into a few digits of it. */
export const EVEN_WEIGHTS = 30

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

  /** A part that is given its M-reps is never halved. */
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
  get isSpeck(): boolean {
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
    if (Math.max(...ratios) > EVEN_WEIGHTS) return ratios.indexOf(Math.max(...ratios))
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

  /** Directions in which the part is thin, if it is nearly affine. */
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
      const [own, theirs] = [this, other].map(({ points }) => points.map((point) => dot(point, direction)))
      const gap = Math.max(Math.min(...own) - Math.max(...theirs), Math.min(...theirs) - Math.max(...own))
      return gap > reach * norm(direction)
    }
    const toward = subtract(other.points[0], this.points[0])
    return this.normals(toward).some(separates) || other.normals(toward).some(separates)
  }
}

/** The first and last control points along a parameter: all that is left of a sub-patch too short to halve. */
function corners({ h, n, m }: Net, along: number): Net {
  const isKept = (k: number): boolean => (along === 0 ? Math.floor(k / (m + 1)) % n : (k % (m + 1)) % m) === 0
  const kept = h.filter((_, at) => isKept(Math.floor(at / STRIDE)))
  return along === 0 ? { h: kept, n: 1, m } : { h: kept, n, m: 1 }
}

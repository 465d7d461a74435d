// The surfaces of faces, as the carriers that may stand for them.
import { boxAround } from '../../../../core/numeric/boxes'
import { addScaled, dot, norm, rejection, subtract } from '../../../../core/numeric/vectors'
import type { Carrier, Frame } from '../../../../core/shapes/types'
import {
  conesFor,
  cylindersFor,
  extrusionsFor,
  revolvesFor,
  spheresFor,
  toriFor,
  type Candidate,
  type Outline,
} from '../../../../core/solids/fromFaces/carriers'
import { offsetPatches } from '../../../../core/solids/fromFaces/offsetPatches'
import type { CurveReader } from './curves'
import { enforceNoCircle, unsupported, type Instance } from './instance'
import { directionOf, frameOf, lengthIn } from './placements'
import { isSpline, splineSurfaceOf } from './splines'
import type { Units } from './units'

/** Of a spline's size: how far rounding, or a loose fit, may leave it from closing or from coming to a point. */
const WELD_SHARES = [0, 1e-6, 1e-3]

const ANALYTIC = ['PLANE', 'CYLINDRICAL_SURFACE', 'CONICAL_SURFACE', 'SPHERICAL_SURFACE', 'TOROIDAL_SURFACE']

const turned = (candidates: Iterable<Candidate>, isTurned: boolean): Candidate[] =>
  [...candidates].map((own) => ({ ...own, isOpposite: Boolean(own.isOpposite) !== isTurned }))

export class SurfaceReader {
  private readonly splines = new Map<string, Carrier>()

  constructor(
    private readonly units: Units,
    private readonly curves: CurveReader,
  ) {}

  /** For the surface that is an attribute of `owner`. Those after the first are only made if they are asked for. */
  *candidatesAt(owner: Instance, k: number, outline: Outline, depth = 0): Generator<Candidate> {
    enforceNoCircle(owner, depth)
    const { splines } = this
    const id = owner.idAt(k)
    const instance = splines.has(`${id} 0`) ? undefined : owner.ref(k)
    if (instance && !isSpline(instance, 'SURFACE')) return yield* this.read(instance, outline, depth + 1)
    for (const share of WELD_SHARES) {
      const key = `${id} ${share}`
      if (!splines.has(key)) splines.set(key, splineSurfaceOf(instance ?? owner.ref(k), this.units, share))
      yield { carrier: splines.get(key)! }
    }
  }

  /** The parallel of an analytic surface is analytic. Any other is approximated. */
  private parallel(instance: Instance, outline: Outline, depth: number): Candidate[] {
    const [basis, offset] = [instance.ref(1), lengthIn(instance, instance.number(2), this.units)]
    if (ANALYTIC.includes(basis.type)) return this.read(basis, outline, depth, offset)
    const [first] = this.candidatesAt(instance, 1, outline, depth)
    if (!first) return []
    const { carrier, isOpposite, error: own = 0 } = first
    const along = isOpposite ? -offset : offset
    if (carrier.kind === 'plane')
      return [{ ...first, carrier: { ...carrier, origin: addScaled(carrier.origin, carrier.axis, along) } }]
    const fit = offsetPatches(carrier, along)
    return [{ carrier: fit.carrier, isOpposite, error: own + fit.error }]
  }

  private read(instance: Instance, outline: Outline, depth: number, offset = 0): Candidate[] {
    const { units } = this
    const frame = (k = 1): Frame => frameOf(instance.ref(k), units)
    const signed = (k: number): number => lengthIn(instance, instance.number(k), units)
    const length = (k: number): number => {
      const radius = lengthIn(instance, instance.positive(k), units) + offset
      return radius > 0 ? radius : unsupported(instance)
    }
    switch (instance.type) {
      case 'PLANE': {
        const own = frame()
        return [{ carrier: { kind: 'plane', ...own, origin: addScaled(own.origin, own.axis, offset) } }]
      }
      case 'CYLINDRICAL_SURFACE':
        return cylindersFor(frame(), length(2), outline)
      case 'CONICAL_SURFACE': {
        const angle = instance.number(3) * units.angle
        return conesFor(frame(), signed(2) + offset / Math.cos(angle), Math.tan(angle), outline)
      }
      case 'SPHERICAL_SURFACE':
        return spheresFor(frame(), length(2))
      case 'TOROIDAL_SURFACE':
        return toriFor(frame(), signed(2), length(3), outline)
      case 'OFFSET_SURFACE':
        return this.parallel(instance, outline, depth)
      case 'DEGENERATE_TOROIDAL_SURFACE':
        // The inner part of a tube that crosses the axis is the outer part of the one opposite.
        return toriFor(frame(), (instance.flag(4) ? 1 : -1) * Math.abs(signed(2)), length(3), outline)
      case 'SURFACE_OF_LINEAR_EXTRUSION': {
        const profile = this.curves.curveAt(instance, 1).around(boxAround(outline.hull))
        return extrusionsFor(profile, directionOf(instance.ref(2).ref(1)), outline)
      }
      case 'SURFACE_OF_REVOLUTION': {
        const own = frame(2)
        const swept = outline.hull.flatMap((point) => {
          const arm = subtract(point, own.origin)
          const foot = addScaled(own.origin, own.axis, dot(arm, own.axis))
          return [1, -1].map((side) => addScaled(foot, own.xAxis, side * norm(rejection(arm, own.axis))))
        })
        return revolvesFor(own, this.curves.curveAt(instance, 1).around(boxAround(swept)), outline)
      }
      case 'RECTANGULAR_TRIMMED_SURFACE':
        return turned(this.candidatesAt(instance, 1, outline, depth), instance.flag(6) !== instance.flag(7))
    }
    return instance.types.some((type) => /SURFACE|CYCLIDE/.test(type)) && !instance.is('FACE_SURFACE')
      ? unsupported(instance)
      : instance.refuse('stands where a surface must')
  }
}

// Surfaces as queries see them: faces and caps, with a tree over them.
import { homogeneousRows, netJetAt, newNetJet, toNet, vectorIn, type Net } from '../bernstein/net'
import { fromThird, thirdOf, THIRDS, toThird, type Third } from '../bernstein/triangle'
import { boxAround, boxCenter, boxDiagonal, type Box } from '../numeric/boxes'
import { doubles } from '../numeric/doubles'
import { arithmeticNoise, coordinateRounding, defaultTolerance } from '../numeric/tolerances'
import { clamp, subtract, type Vector } from '../numeric/vectors'
import { cachedPerShape } from '../shapes/cache'
import { capsOf, controlBox, facePoints, facesOf } from '../shapes/parts'
import type { BezierCurve, BezierRegion, Face, SurfaceLocation, SurfaceShape } from '../shapes/types'
import { BoxTree } from '../spatial/boxTree'
import { sidesOf, pointOnFace } from '../surfaces/edit'
import { PatchCell } from './patchCell'

export type UV = readonly [u: number, v: number]

/** A tensor-product patch in working form: a whole face, or a third of a triangle. */
export class TensorPatch {
  readonly root: PatchCell

  constructor(
    readonly face: PreparedFace,
    readonly net: Net,
    readonly third?: Third,
  ) {
    this.root = new PatchCell(net, [0, 1], [0, 1], arithmeticNoise(boxDiagonal(face.box)))
  }

  toFace(u: number, v: number): UV {
    return this.third === undefined ? [u, v] : fromThird(this.third, u, v)
  }
}

const jet = /* @__PURE__ */ newNetJet()

/** What is left of a patch that the edges of a solid cut. */
export interface Trim {
  /** Whether the patch is a rectangle in a plane. */
  readonly isFlat: boolean
  holds(u: number, v: number): boolean
  /** `false` if all of the cell is trimmed away. */
  mayMeet(cell: PatchCell): boolean
}

/** A face of a surface. */
export class PreparedFace {
  /** Only on a part of a solid's face. */
  readonly trim: Trim | undefined = undefined
  readonly box: Box
  /** Working forms are relative to it. */
  readonly origin: Vector
  private parts: readonly TensorPatch[] | undefined
  private knownEdges: readonly BezierCurve[] | undefined

  constructor(
    readonly shape: Face,
    readonly index: number,
  ) {
    this.box = boxAround(facePoints(shape))
    this.origin = doubles(boxCenter(this.box))
  }

  get patches(): readonly TensorPatch[] {
    if (this.parts) return this.parts
    const { type, controlPoints, weights } = this.shape
    if (type === 'bezierPatch')
      return (this.parts = [new TensorPatch(this, toNet(controlPoints, weights, this.origin))])
    const rows = homogeneousRows(controlPoints, weights, this.origin)
    return (this.parts = THIRDS.map((third) => new TensorPatch(this, thirdOf(rows, third), third)))
  }

  get sides(): readonly BezierCurve[] {
    return (this.knownEdges ??= sidesOf(this.shape))
  }

  /** The face's parameters at `t` on one of its `sides`. */
  onSide(side: number, t: number): UV {
    if (side === 0) return [t, 0]
    if (side === this.sides.length - 1) return [0, t]
    if (this.shape.type === 'bezierTriangle') return [1 - t, t]
    return side === 1 ? [1, t] : [t, 1]
  }

  /** Parameters inside the face, near those given. */
  clamp(u: number, v: number): UV {
    const [inU, inV] = [clamp(u, 0, 1), clamp(v, 0, 1)]
    const excess = this.shape.type === 'bezierTriangle' ? Math.max(inU + inV, 1) : 1
    return [inU / excess, inV / excess]
  }

  /** The patch that holds the face's (u, v), and the parameters in it. */
  toPatch(u: number, v: number): [TensorPatch, number, number] {
    if (this.shape.type === 'bezierPatch') return [this.patches[0], u, v]
    const { third, s, t } = toThird(u, v)
    return [this.patches[third], s, t]
  }

  toLocal(point: Vector): number[] {
    return subtract(point, this.origin)
  }

  localPointAt(u: number, v: number): number[] {
    const [patch, s, t] = this.toPatch(u, v)
    return vectorIn(netJetAt(patch.net, s, t, jet), 0)
  }
}

export interface PreparedCap {
  readonly region: BezierRegion
  readonly index: number
  readonly box: Box
}

export interface FaceParameter {
  readonly face: PreparedFace
  readonly u: number
  readonly v: number
}

/** A parameter on a surface. */
export type SurfaceParameter = FaceParameter | { readonly cap: PreparedCap; readonly point: Vector }

export function surfaceLocation(parameter: SurfaceParameter): SurfaceLocation {
  if ('cap' in parameter) return { cap: parameter.cap.index, point: parameter.point.slice() }
  const { face, u, v } = parameter
  return { index: face.index, u, v, point: pointOnFace(face.shape, u, v) }
}

/** Faces by index, u and v; then caps. */
export function bySurfaceParameter(a: SurfaceParameter, b: SurfaceParameter): number {
  if ('cap' in a) return 'cap' in b ? a.cap.index - b.cap.index : 1
  return 'cap' in b ? -1 : a.face.index - b.face.index || a.u - b.u || a.v - b.v
}

/** What a search needs of a surface or a solid. */
export interface PartIndex {
  /** The faces, then the caps. */
  readonly parts: readonly (PreparedFace | PreparedCap)[]
  /** Over the parts' boxes. */
  readonly tree: BoxTree
  readonly box: Box
}

export interface SurfaceIndex extends PartIndex {
  readonly surface: SurfaceShape
  readonly tolerance: number
  readonly rounding: number
}

export const surfaceIndexOf = /* @__PURE__ */ cachedPerShape((surface: SurfaceShape): SurfaceIndex => {
  const faces = facesOf(surface).map((shape, index) => new PreparedFace(shape, index))
  const caps = capsOf(surface).map((region, index) => ({ region, index, box: controlBox([region]) }))
  const parts = [...faces, ...caps.filter(({ region }) => region.paths.length > 0)]
  const box = controlBox([surface])
  const tree = new BoxTree(parts.map((part) => part.box))
  return { surface, parts, tree, box, tolerance: defaultTolerance(box), rounding: coordinateRounding(box) }
})

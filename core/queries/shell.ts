// Surfaces as queries see them: faces and caps, with a tree over them.
import { homogeneousRows, netJetAt, newNetJet, toNet, vectorIn, type Net } from '../bernstein/net'
import { fromThird, thirdOf, THIRDS, toThird, type Third } from '../bernstein/triangle'
import { BoxTree } from '../curves/boxTree'
import { boxAround, boxCenter, boxDiagonal, type Box } from '../numeric/boxes'
import { doubles } from '../numeric/doubles'
import { arithmeticNoise, coordinateRounding, defaultTolerance } from '../numeric/tolerances'
import { clamp, subtract, type Vector } from '../numeric/vectors'
import { cachedPerShape } from '../shapes/cache'
import { capsOf, controlBox, facePoints, facesOf } from '../shapes/parts'
import type { BezierCurve, BezierRegion, Face, SurfaceLocation, SurfaceShape } from '../shapes/types'
import { edgesOf, pointOnFace } from '../surfaces/edit'
import { SheetCell } from './sheetCell'

export type Parameters = readonly [u: number, v: number]

/** A tensor-product patch in working form: a whole face, or a third of a triangle. */
export class Sheet {
  readonly root: SheetCell

  constructor(
    readonly panel: Panel,
    readonly net: Net,
    readonly third?: Third,
  ) {
    this.root = new SheetCell(net, [0, 1], [0, 1], arithmeticNoise(boxDiagonal(panel.box)))
  }

  toFace(u: number, v: number): Parameters {
    return this.third === undefined ? [u, v] : fromThird(this.third, u, v)
  }
}

const jet = newNetJet()

/** A face of a surface. */
export class Panel {
  readonly box: Box
  /** Working forms are relative to it. */
  readonly origin: Vector
  private parts: readonly Sheet[] | undefined
  private border: readonly BezierCurve[] | undefined

  constructor(
    readonly face: Face,
    readonly index: number,
  ) {
    this.box = boxAround(facePoints(face))
    this.origin = doubles(boxCenter(this.box))
  }

  get sheets(): readonly Sheet[] {
    if (this.parts) return this.parts
    const { type, controlPoints, weights } = this.face
    if (type === 'bezierPatch')
      return (this.parts = [new Sheet(this, toNet(controlPoints, weights, this.origin))])
    const rows = homogeneousRows(controlPoints, weights, this.origin)
    return (this.parts = THIRDS.map((third) => new Sheet(this, thirdOf(rows, third), third)))
  }

  get edges(): readonly BezierCurve[] {
    return (this.border ??= edgesOf(this.face))
  }

  /** The face's parameters at `t` on one of its `edges`. */
  onEdge(edge: number, t: number): Parameters {
    if (edge === 0) return [t, 0]
    if (edge === this.edges.length - 1) return [0, t]
    if (this.face.type === 'bezierTriangle') return [1 - t, t]
    return edge === 1 ? [1, t] : [t, 1]
  }

  /** Parameters inside the face, near those given. */
  clamp(u: number, v: number): Parameters {
    const [inU, inV] = [clamp(u, 0, 1), clamp(v, 0, 1)]
    const excess = this.face.type === 'bezierTriangle' ? Math.max(inU + inV, 1) : 1
    return [inU / excess, inV / excess]
  }

  /** The sheet that holds the face's (u, v), and the parameters in it. */
  toSheet(u: number, v: number): [Sheet, number, number] {
    if (this.face.type === 'bezierPatch') return [this.sheets[0], u, v]
    const { third, s, t } = toThird(u, v)
    return [this.sheets[third], s, t]
  }

  toLocal(point: Vector): number[] {
    return subtract(point, this.origin)
  }

  localPointAt(u: number, v: number): number[] {
    const [sheet, s, t] = this.toSheet(u, v)
    return vectorIn(netJetAt(sheet.net, s, t, jet), 0)
  }
}

export interface Cap {
  readonly region: BezierRegion
  readonly index: number
  readonly box: Box
}

export interface FaceSpot {
  readonly panel: Panel
  readonly u: number
  readonly v: number
}

/** A place on a shell. */
export type Spot = FaceSpot | { readonly cap: Cap; readonly point: Vector }

export function spotLocation(spot: Spot): SurfaceLocation {
  if ('cap' in spot) return { cap: spot.cap.index, point: spot.point.slice() }
  const { panel, u, v } = spot
  return { index: panel.index, u, v, point: pointOnFace(panel.face, u, v) }
}

/** Faces by index, u and v; then caps. */
export function bySpot(a: Spot, b: Spot): number {
  if ('cap' in a) return 'cap' in b ? a.cap.index - b.cap.index : 1
  return 'cap' in b ? -1 : a.panel.index - b.panel.index || a.u - b.u || a.v - b.v
}

export interface Shell {
  /** The faces, then the caps. */
  readonly parts: readonly (Panel | Cap)[]
  /** Over the parts' boxes. */
  readonly tree: BoxTree
  readonly box: Box
  readonly tolerance: number
  readonly rounding: number
}

export const shellOf = cachedPerShape((surface: SurfaceShape): Shell => {
  const panels = facesOf(surface).map((face, index) => new Panel(face, index))
  const caps = capsOf(surface).map((region, index) => ({ region, index, box: controlBox([region]) }))
  const parts = [...panels, ...caps.filter(({ region }) => region.paths.length > 0)]
  const box = controlBox([surface])
  const tree = new BoxTree(parts.map((part) => part.box))
  return { parts, tree, box, tolerance: defaultTolerance(box), rounding: coordinateRounding(box) }
})

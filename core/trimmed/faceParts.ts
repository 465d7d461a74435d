// A face of a solid as the searches see it: the patches that it covers, each with a test of the trim. A plane face has
// one flat patch. A face that covers little of a patch gets only the part around it, so that its box stays small.
import { boxAround, boxDiagonal, padBox, type Box } from '../numeric/boxes'
import { add, clamp, lerp, scale, type Vector } from '../numeric/vectors'
import { fromPlane } from '../planar/plane'
import type { CurveCell } from '../prepared/curveCell'
import { curveIndexOf } from '../prepared/curveIndex'
import type { PatchCell } from '../prepared/patchCell'
import { PreparedFace, type FaceParameter, type Trim, type UV } from '../prepared/surfaceIndex'
import { makeFace } from '../shapes/make'
import type { BezierPatch, Face, SolidLocation } from '../shapes/types'
import { slicePatch } from '../surfaces/cut'
import { pointOnFace } from '../surfaces/edit'
import { normalOnFace } from '../surfaces/normal'
import type { ParameterCurve } from './border'
import { domainHolds, type Domain, type GridDomain, type PlaneDomain } from './domain'
import { patchAt, type CarrierPatch } from './grid'

/** Halvings after which a curve that is not yet clear of a box is taken to meet it. */
const MAX_DEPTH = 40

/** Whether the outline of a domain may pass through a box of its parameters. */
function outlineMeets({ region }: Domain, box: Box): boolean {
  const { tree, segments } = curveIndexOf(region)
  return tree.overlapping(box).some((order) => {
    const [[left, bottom], [right, top]] = box.map((corner) => segments[order].toLocal(corner))
    const meets = (cell: CurveCell, depth: number): boolean => {
      if (cell.minX > right || cell.maxX < left || cell.minY > top || cell.maxY < bottom) return false
      const [x, y] = cell.points
      if (x >= left && x <= right && y >= bottom && y <= top) return true
      return depth === MAX_DEPTH || cell.isPointLike || cell.children.some((half) => meets(half, depth + 1))
    }
    return meets(segments[order].root, 0)
  })
}

/** One patch of a face. Its `index` is the face's. */
export class FacePart extends PreparedFace {
  override readonly trim: Trim | undefined

  /** `window` is what the patch spans of the domain's parameters. */
  constructor(
    patch: Face,
    index: number,
    readonly domain: Domain,
    readonly window: Box,
    isWhole: boolean,
  ) {
    super(patch, index)
    const holds = (u: number, v: number): boolean => domainHolds(domain, ...this.toDomain(u, v))
    const mayMeet = ({ u, v }: PatchCell): boolean =>
      holds(u[0], v[0]) || outlineMeets(domain, boxAround([0, 1].map((end) => this.toDomain(u[end], v[end]))))
    this.trim = isWhole ? undefined : { isFlat: 'plane' in domain, holds, mayMeet }
  }

  toDomain(u: number, v: number): UV {
    const [low, high] = this.window
    return [lerp(low[0], high[0], u), lerp(low[1], high[1], v)]
  }

  fromDomain([u, v]: Vector): UV {
    const [low, high] = this.window
    return this.clamp((u - low[0]) / (high[0] - low[0]), (v - low[1]) / (high[1] - low[1]))
  }

  /** The u and v of a location. */
  toLocation(u: number, v: number): UV {
    const { domain } = this
    const at = this.toDomain(u, v)
    return 'plane' in domain ? at : [at[0] / domain.grid.counts[0], at[1] / domain.grid.counts[1]]
  }
}

/** A parameter on a solid. */
export interface SolidParameter extends FaceParameter {
  readonly face: FacePart
}

/** By face, u and v. */
export function bySolidParameter(a: SolidParameter, b: SolidParameter): number {
  const [x, y] = [a.face.toDomain(a.u, a.v), b.face.toDomain(b.u, b.v)]
  return a.face.index - b.face.index || x[0] - y[0] || x[1] - y[1]
}

/** The carrier's patch at a location's u and v, and its own parameters there. */
function onGrid({ grid }: GridDomain, [u, v]: UV): [BezierPatch, number, number] {
  const [s, t] = [u * grid.counts[0], v * grid.counts[1]]
  const { shape, corner } = patchAt(grid, s, t)
  return [shape, s - corner[0], t - corner[1]]
}

export function solidLocation({ face, u, v }: SolidParameter): SolidLocation {
  const { domain } = face
  const at = face.toLocation(u, v)
  const point = 'plane' in domain ? fromPlane(domain.plane, at) : pointOnFace(...onGrid(domain, at))
  return { face: face.index, u: at[0], v: at[1], point }
}

/** The unit normal that points out of the solid; `null` on a face without area. */
export function outwardNormal({ face, u, v }: SolidParameter): number[] | null {
  const { domain } = face
  const own = 'plane' in domain ? domain.plane.normal : normalOnFace(...onGrid(domain, face.toLocation(u, v)))
  return own && scale(own, domain.face.isReversed ? -1 : 1).map((value) => value + 0)
}

/** The box of the domain, with room to spare. */
function windowAround({ region }: Domain): Box {
  const { box } = curveIndexOf(region)
  return padBox(box, boxDiagonal(box) / 16)
}

function flatPart(domain: PlaneDomain, index: number): FacePart {
  const window = windowAround(domain)
  const points = window.map(([u]) => window.map(([, v]) => fromPlane(domain.plane, [u, v])))
  return new FacePart(makeFace('bezierPatch', points), index, domain, window, false)
}

/** A patch is sliced if the face's window is less than this share of its parameters. */
const SMALL_WINDOW = 1 / 4

function curvedPart(domain: GridDomain, index: number, patch: CarrierPatch): FacePart {
  const { shape, corner } = patch
  const square: Box = [[...corner], add(corner, [1, 1])]
  if (domain.covers[patch.index] === 'whole') return new FacePart(shape, index, domain, square, true)
  const [low, high] = windowAround(domain).map((end) => corner.map((at, k) => clamp(end[k] - at, 0, 1)))
  const share = (high[0] - low[0]) * (high[1] - low[1])
  if (share === 0 || share >= SMALL_WINDOW) return new FacePart(shape, index, domain, square, false)
  const window: Box = [add(corner, low), add(corner, high)]
  return new FacePart(slicePatch(shape, low, high), index, domain, window, false)
}

/** The parts of a face, each with the parameter curves of the face's boundary that lie in it. */
export function partsOfDomain(domain: Domain, index: number): Map<FacePart, ParameterCurve[]> {
  if ('plane' in domain) return new Map([[flatPart(domain, index), domain.loops.flat()]])
  const covered = domain.grid.patches.filter((patch) => domain.covers[patch.index] !== 'none')
  const curves = new Map(covered.map((patch): [CarrierPatch, ParameterCurve[]] => [patch, []]))
  for (const curve of domain.loops.flat())
    if (!curves.get(curve.patch)?.push(curve) && curve.edge) curves.set(curve.patch, [curve])
  return new Map([...curves].map(([patch, own]) => [curvedPart(domain, index, patch), own]))
}

// Validation of locations on surfaces.
import { checkArray, checkInRange, checkPoint, isRecord, refuse } from '../numeric/checks'
import { RationalError } from '../numeric/errors'
import { showPoint, type Vector } from '../numeric/vectors'
import { flatRegionOf, planeOf, toPlane } from '../planar/plane'
import { regionHolds } from '../planar/winding'
import { controlPointsOf, flatnessTolerance, heightAbove } from '../shapes/flatness'
import { capsOf, facesOf } from '../shapes/parts'
import type { Face, SurfaceShape } from '../shapes/types'
import { checkIndex } from './locations'

/** A location on a patch or triangle, of which `point` is not needed; or, on a shape of one, a bare `[u, v]`. */
export type FaceAt = readonly number[] | { readonly index?: number; readonly u: number; readonly v: number }

/** A location on a face or on a cap. On a cap only `valueAt` needs the `point`. */
export type SurfaceAt = FaceAt | { readonly cap: number; readonly point?: Vector }

export interface CheckedFaceLocation {
  readonly index: number
  readonly face: Face
  readonly u: number
  readonly v: number
}

/** What a few operations leave in u + v on a triangle's third edge. */
const SUM_ROUNDING = 4 * Number.EPSILON

/** The index of the cap that the location is on; `null` if it names none. */
export function checkCapIndex(name: string, at: unknown, surface: SurfaceShape): number | null {
  if (!isRecord(at) || at.cap === undefined) return null
  if (capsOf(surface).length === 0) refuse(`${name}.cap`, 'left out, since the shape has no caps', at.cap)
  return checkIndex(`${name}.cap`, at.cap, capsOf(surface).length)
}

export function checkCapPoint(name: string, value: unknown, surface: SurfaceShape, index: number): number[] {
  const point = checkPoint(name, value, 3)
  const cap = capsOf(surface)[index]
  const tolerance = flatnessTolerance(controlPointsOf(surface))
  const plane = planeOf(cap)
  const isLevel = Math.abs(heightAbove(plane, point)) <= tolerance
  if (isLevel && regionHolds(flatRegionOf(cap), toPlane(plane, point), tolerance)) return point
  throw new RationalError('invalid-argument', `${name} must be on cap ${index}, but is ${showPoint(point)}`)
}

export function checkFaceLocation(name: string, at: unknown, surface: SurfaceShape): CheckedFaceLocation {
  const faces = facesOf(surface)
  if (checkCapIndex(name, at, surface) !== null) {
    throw new RationalError('not-applicable', `${name} must be on a patch or a triangle, but is on a cap`)
  }
  const pair = Array.isArray(at) || ArrayBuffer.isView(at) ? checkArray(name, at) : null
  if (pair ? pair.length !== 2 : !isRecord(at)) refuse(name, 'a location { index, u, v } or [u, v]', at)
  if (pair && faces.length > 1)
    refuse(name, `a location { index, u, v }, since there are ${faces.length} patches`, at)
  const location = (pair ? { u: pair[0], v: pair[1] } : at) as Record<string, unknown>
  const index = checkIndex(`${name}.index`, location.index, faces.length)
  const u = checkInRange(pair ? `${name}[0]` : `${name}.u`, location.u, 0, 1)
  const v = checkInRange(pair ? `${name}[1]` : `${name}.v`, location.v, 0, 1)
  if (faces[index].type === 'bezierTriangle' && u + v > 1 + SUM_ROUNDING) {
    refuse(`u + v of ${name}`, 'at most 1 on a triangle', u + v)
  }
  return { index, face: faces[index], u, v }
}

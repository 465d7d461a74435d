// Validation of locations on curves and on surfaces.
import { checkArray, checkInRange, checkInteger, checkPoint, isRecord, refuse } from '../numeric/checks'
import { RationalError } from '../numeric/errors'
import { showPoint, type Vector } from '../numeric/vectors'
import { flatRegionOf, planeOf, toPlane } from '../planar/plane'
import { windingOfSegments } from '../planar/winding'
import { controlPointsOf, flatnessTolerance, heightAbove } from '../shapes/flatness'
import { capsOf, facesOf, segmentsOf } from '../shapes/parts'
import type { BezierCurve, BezierPath, CurveShape, Face, SurfaceShape } from '../shapes/types'

/** A location, of which `point` is not needed; or, on a shape of one segment, a bare t. */
export type CurveAt = number | { readonly path?: number; readonly index?: number; readonly t: number }

/** A checked location: `t` on `segments[index]` of `owner`, which is the shape itself or one path of a region. */
export interface CheckedCurveLocation {
  readonly owner: BezierCurve | BezierPath
  readonly segments: readonly BezierCurve[]
  readonly index: number
  readonly t: number
}

/** It may be left out where there is no choice. */
export function checkIndex(name: string, value: unknown, count: number): number {
  if (value === undefined && count === 1) return 0
  return checkInRange(name, checkInteger(name, value, 0), 0, count - 1)
}

export function checkCurveLocation(name: string, at: unknown, shape: CurveShape): CheckedCurveLocation {
  if (typeof at !== 'number' && !isRecord(at)) return refuse(name, 'a location { index, t } or a number', at)
  if (shape.type === 'bezierRegion' && shape.paths.length === 0) {
    throw new RationalError('not-applicable', `${name} cannot be on an empty region`)
  }
  const location = typeof at === 'number' ? { t: at } : at
  const owner =
    shape.type === 'bezierRegion'
      ? shape.paths[checkIndex(`${name}.path`, location.path, shape.paths.length)]
      : shape
  const segments = owner.type === 'bezierPath' ? owner.segments : [owner]
  if (typeof at === 'number' && segments.length > 1) {
    refuse(name, `a location { index, t }, since there are ${segments.length} segments`, at)
  }
  const index = checkIndex(`${name}.index`, location.index, segments.length)
  return {
    owner,
    segments,
    index,
    t: checkInRange(typeof at === 'number' ? name : `${name}.t`, location.t, 0, 1),
  }
}

/** A location on a patch or triangle, of which `point` is not needed; or, on a shape of one, a bare `[u, v]`. */
export type FaceAt = readonly number[] | { readonly index?: number; readonly u: number; readonly v: number }

/** A location on a face or on a cap. On a cap only `valueAt` needs the `point`. */
export type SurfaceAt = FaceAt | { readonly cap: number; readonly point?: Vector }

/** A location on a solid, of which `point` is not needed. */
export type SolidAt = { readonly face?: number; readonly u: number; readonly v: number }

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
  // Without an index, which would add a tenth to a small program's bundle.
  const winding = windingOfSegments(segmentsOf(flatRegionOf(cap)), toPlane(plane, point), tolerance)
  if (isLevel && (winding === null || winding % 2 !== 0)) return point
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

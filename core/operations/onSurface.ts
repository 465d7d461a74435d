// Evaluating and cutting a checked surface at unchecked locations.
import { RationalError } from '../numeric/errors'
import { cross, perpendicularTo, type Vector } from '../numeric/vectors'
import { withColor } from '../shapes/make'
import type { Face, SurfaceShape } from '../shapes/types'
import { trusted } from '../shapes/validate'
import { curvatureOnFace, type SurfaceCurvature } from '../surfaces/curvature'
import { slicePatch, splitPatch, splitTriangle } from '../surfaces/cut'
import { pointOnFace } from '../surfaces/edit'
import { normalOnFace, tangentsOnFace } from '../surfaces/normal'
import { capNormal } from '../topology/orientation'
import { checkCapIndex, checkCapPoint, checkFaceLocation, type CheckedFaceLocation } from './locations'

function evaluateAt<T>(
  at: unknown,
  surface: SurfaceShape,
  onFace: (face: Face, u: number, v: number) => T | null,
  onCap: (index: number) => T,
): T {
  const cap = checkCapIndex('at', at, surface)
  if (cap !== null) return onCap(cap)
  const { index, face, u, v } = checkFaceLocation('at', at, surface)
  const result = onFace(face, u, v)
  if (result) return result
  const name = face === surface ? 'shape' : `shape.patches[${index}]`
  throw new RationalError('not-applicable', `${name} is only a curve or a point, and has no tangent plane`)
}

export const surfaceValue = (at: unknown, surface: SurfaceShape): number[] =>
  evaluateAt(at, surface, pointOnFace, (cap) =>
    checkCapPoint('at.point', (at as { point?: Vector }).point, surface, cap),
  )

export const surfaceNormal = (at: unknown, surface: SurfaceShape): number[] =>
  evaluateAt(at, surface, normalOnFace, (cap) => capNormal(surface, cap))

export const surfaceTangents = (at: unknown, surface: SurfaceShape): [number[], number[]] =>
  evaluateAt(at, surface, tangentsOnFace, (cap) => {
    const normal = capNormal(surface, cap)
    const first = perpendicularTo(normal)
    return [first, cross(normal, first).map((value) => value + 0)]
  })

export const surfaceCurvature = (at: unknown, surface: SurfaceShape): SurfaceCurvature =>
  evaluateAt(at, surface, curvatureOnFace, () => ({ min: 0, max: 0, mean: 0, gaussian: 0 }))

export function splitSurface(at: unknown, surface: SurfaceShape): Face[] {
  const { face, u, v } = checkFaceLocation('at', at, surface)
  const parts = face.type === 'bezierPatch' ? splitPatch(face, u, v) : splitTriangle(face, u, v)
  return parts.map((part) => trusted(withColor(part, surface.color)))
}

export function trimSurface(from: unknown, to: unknown, surface: SurfaceShape): Face {
  const given = to === undefined ? undefined : checkFaceLocation('to', to, surface)
  const start: CheckedFaceLocation = checkFaceLocation(
    'from',
    from === undefined ? { index: given?.index, u: 0, v: 0 } : from,
    surface,
  )
  const end = given ?? { ...start, u: 1, v: 1 }
  if (start.index !== end.index)
    throw new RationalError('invalid-argument', 'from and to must be on the same patch')
  if (start.face.type === 'bezierTriangle') {
    throw new RationalError(
      'not-applicable',
      'from and to mark a rectangle, which a triangle cannot be trimmed to: split it',
    )
  }
  if (start.u > end.u || start.v > end.v) {
    throw new RationalError('invalid-argument', 'from must not come after to, in u or in v')
  }
  return trusted(withColor(slicePatch(start.face, [start.u, start.v], [end.u, end.v]), surface.color))
}

// The exact faces behind a mesh, of a surface or of a solid alike, for the steps that measure them.
import { addScaled, type Vector } from '../numeric/vectors'
import { planeOf } from '../planar/plane'
import { footOnCap, footOnFace } from '../prepared/surfaceFeet'
import { PreparedFace, surfaceIndexOf } from '../prepared/surfaceIndex'
import { closestPoint } from '../queries/points/closestPoint'
import { cachedPerShape } from '../shapes/cache'
import { heightAbove } from '../shapes/flatness'
import { makeSurface } from '../shapes/make'
import { capsOf, faceDegrees, facesOf, isSolid } from '../shapes/parts'
import type { BezierSolid, Color, FaceLocation, SurfaceShape } from '../shapes/types'
import { trusted } from '../shapes/validate'
import { pointOnFace } from '../surfaces/edit'
import { normalOnFace } from '../surfaces/normal'
import { boxesOf } from '../trimmed/boxes'
import { domainOf, type GridDomain } from '../trimmed/domain'

/** What has faces to mesh. */
export type Meshable = SurfaceShape | BezierSolid

export interface TangentPlane {
  readonly point: Vector
  readonly normal: Vector | null
}

export type Projector = (point: Vector) => TangentPlane

const patchesUnder = /* @__PURE__ */ cachedPerShape(({ grid, covers }: GridDomain): SurfaceShape => {
  const patches = grid.patches.flatMap(({ shape, index }) => (covers[index] === 'none' ? [] : shape))
  return trusted(makeSurface(patches, []))
})

/** The patches on which a face lies, untrimmed; `undefined` for a cap or a plane. */
export function patchesOfFace(shape: Meshable, face: number): SurfaceShape | undefined {
  if (!isSolid(shape)) return facesOf(shape).at(face)
  const domain = domainOf(shape, face)
  return 'plane' in domain ? undefined : patchesUnder(domain)
}

/** The tangent plane at the nearest point of some patches. */
export function tangentPlaneNear(patches: SurfaceShape, point: Vector): TangentPlane {
  const foot = closestPoint({ point }, patches) as FaceLocation
  return { point: foot.point, normal: normalOnFace(facesOf(patches)[foot.index], foot.u, foot.v) }
}

/** The tangent plane at the face's nearest point. On a patch, each search starts from the foot of the one before. */
export function projectorOnto(shape: Meshable, face: number): Projector {
  if (isSolid(shape)) {
    const domain = domainOf(shape, face)
    if ('grid' in domain) return (point) => tangentPlaneNear(patchesUnder(domain), point)
    const { normal } = domain.plane
    return (point) => ({ point: addScaled(point, normal, -heightAbove(domain.plane, point)), normal })
  }
  const part = surfaceIndexOf(shape).parts[face]
  if (!(part instanceof PreparedFace))
    return (point) => ({ point: footOnCap(part, point).point, normal: planeOf(part.region).normal })
  let foot: { u: number; v: number } | undefined
  return (point) => {
    foot = foot
      ? footOnFace(part, part.toLocal(point), foot.u, foot.v)
      : (closestPoint({ point }, part.shape) as FaceLocation)
    return {
      point: pointOnFace(part.shape, foot.u, foot.v),
      normal: normalOnFace(part.shape, foot.u, foot.v),
    }
  }
}

export function bendsBothWays(shape: Meshable, face: number): boolean {
  const patches = patchesOfFace(shape, face)
  return patches !== undefined && facesOf(patches).some((own) => Math.min(...faceDegrees(own)) > 1)
}

/** The faces' own colours, in the order of a mesh's `parts`. */
export const faceColorsOf = (shape: Meshable): (Color | undefined)[] =>
  (isSolid(shape) ? shape.faces : [...facesOf(shape), ...capsOf(shape)]).map(({ color }) => color)

/** How far an edge may lie from its faces, beyond rounding. */
export const widestGapOf = (shape: Meshable): number => (isSolid(shape) ? boxesOf(shape).widest : 0)

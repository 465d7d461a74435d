// The volume and the centroid of a solid, or of what a closed surface encloses.
import { boxCenter } from '../numeric/boxes'
import { addScaled, subtract } from '../numeric/vectors'
import { enforceSimpleRegions } from '../queries/outlines/simple'
import { cachedPerShape } from '../shapes/cache'
import { controlBox, isSolid } from '../shapes/parts'
import type { BezierSolid, SurfaceShape } from '../shapes/types'
import { checkSurfaceOrSolid } from '../shapes/validate'
import { enforceClosedSolid } from '../trimmed/shells'
import { bodiesOf, closedShellsOf } from './bodies'
import { boundaryOf } from './boundary'
import { ADAPTIVE, coneIntegral, conesOver, type ShellCones } from './cones'

const REMEDY = 'only a closed surface has a volume'

const conesOf = /* @__PURE__ */ cachedPerShape((shape: SurfaceShape | BezierSolid): ShellCones[] => {
  if (!isSolid(shape)) {
    return boundaryOf('shape', shape, REMEDY).map(({ faces, box }) =>
      conesOver(faces, box, (face, apex, axis) => coneIntegral(face, apex, ADAPTIVE, axis)),
    )
  }
  enforceClosedSolid('shape', shape, REMEDY)
  // This refuses a cavity that lies in no body.
  bodiesOf(shape)
  return [...closedShellsOf(shape).values()]
})

/** Never negative, whichever way the faces of a surface turn. A part inside another is a cavity. */
export const solidVolume = (shape: SurfaceShape | BezierSolid): number =>
  Math.max(
    conesOf(shape).reduce((sum, shell) => sum + shell.volume, 0),
    0,
  )

/** The centre of mass at even density; of a shape that encloses nothing, the middle of its control points. */
export function solidCentroid(shape: SurfaceShape | BezierSolid): number[] {
  const total = solidVolume(shape)
  const origin = isSolid(shape) && shape.faces.length === 0 ? [0, 0, 0] : boxCenter(controlBox([shape]))
  if (total === 0) return origin
  return conesOf(shape).reduce((center, shell) => {
    const moment = [0, 1, 2].map((axis) => shell.momentAlong(axis))
    return addScaled(center, addScaled(moment, subtract(shell.apex, origin), shell.volume), 1 / total)
  }, origin)
}

/**
 * The volume of a solid or of a closed surface, less its cavities, from the exact faces. An open surface is refused,
 * with a place at which it is open.
 *
 * @example
 * volume(bezierSphere({ radius: 3 })) // 36π
 */
export function volume(solid: BezierSolid | SurfaceShape): number {
  const checked = checkSurfaceOrSolid('solid', solid)
  enforceSimpleRegions('solid', checked)
  return solidVolume(checked)
}

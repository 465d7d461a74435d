// The volume and the centroid of a solid, or of what a closed surface encloses.
import { boxCenter, type Box } from '../numeric/boxes'
import { RationalError } from '../numeric/errors'
import { addScaled, subtract, type Vector } from '../numeric/vectors'
import { enforceSimpleRegions } from '../queries/outlines/simple'
import { cachedPerShape } from '../shapes/cache'
import { controlBox, isSolid, partsAround } from '../shapes/parts'
import type { BezierSolid, SurfaceShape } from '../shapes/types'
import { checkSurfaceOrSolid } from '../shapes/validate'
import { domainOf } from '../trimmed/domain'
import { enforceClosedSolid, shellsOfSolid } from '../trimmed/shells'
import { boundaryOf } from './boundary'
import { ADAPTIVE, coneIntegral, trimmedCone } from './cones'

/** The cones of one shell, from the middle of its box, which keeps the digits far from the origin. */
export interface ShellCones {
  readonly apex: Vector
  /** Negative for a cavity. */
  readonly volume: number
  readonly momentAlong: (axis: number) => number
}

function conesOver<F>(
  faces: readonly F[],
  box: Box,
  cone: (face: F, apex: Vector, axis?: number) => number,
): ShellCones {
  const apex = boxCenter(box)
  const sum = (axis?: number): number => faces.reduce((total, face) => total + cone(face, apex, axis), 0)
  return { apex, volume: sum(), momentAlong: sum }
}

/** Of some of a solid's faces, which make a closed shell. */
export const conesOfShell = (solid: BezierSolid, faces: readonly number[]): ShellCones =>
  conesOver(faces, controlBox(faces.flatMap((face) => partsAround(solid, face))), (face, apex, axis) =>
    trimmedCone(domainOf(solid, face), apex, axis),
  )

const REMEDY = 'only a closed surface has a volume'

const conesOf = /* @__PURE__ */ cachedPerShape((shape: SurfaceShape | BezierSolid): ShellCones[] => {
  if (!isSolid(shape)) {
    return boundaryOf('shape', shape, REMEDY).map(({ faces, box }) =>
      conesOver(faces, box, (face, apex, axis) => coneIntegral(face, apex, ADAPTIVE, axis)),
    )
  }
  enforceClosedSolid('shape', shape, REMEDY)
  const shells = shellsOfSolid(shape).map(({ faces }) => conesOfShell(shape, faces))
  if (shells.reduce((sum, shell) => sum + shell.volume, 0) >= 0) return shells
  throw new RationalError('invalid-shape', 'shape is inside out: its faces look into the material')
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

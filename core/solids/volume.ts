// The volume and the centroid of what a closed surface encloses.
import { boxCenter } from '../numeric/boxes'
import { addScaled, subtract } from '../numeric/vectors'
import { cachedPerShape } from '../shapes/cache'
import { controlBox } from '../shapes/parts'
import type { SurfaceShape } from '../shapes/types'
import { boundaryOf, type SolidShell } from './boundary'
import { ADAPTIVE, coneIntegral } from './cones'

/** The sum of the shell's cones, from the middle of its box, which keeps the digits far from the origin. */
const integralOver = ({ faces, box }: SolidShell, axis?: number): number =>
  faces.reduce((sum, face) => sum + coneIntegral(face, boxCenter(box), ADAPTIVE, axis), 0)

const volumesOf = cachedPerShape((surface: SurfaceShape) =>
  boundaryOf('shape', surface, 'only a closed surface has a volume').map((shell) => ({
    shell,
    volume: integralOver(shell),
  })),
)

/** Never negative, whichever way the faces turn. A part inside another is a cavity. */
export const solidVolume = (surface: SurfaceShape): number =>
  Math.max(
    volumesOf(surface).reduce((sum, { volume }) => sum + volume, 0),
    0,
  )

/** The centre of mass at even density; of a surface that encloses nothing, the middle of its control points. */
export function solidCentroid(surface: SurfaceShape): number[] {
  const total = solidVolume(surface)
  const origin = boxCenter(controlBox([surface]))
  if (total === 0) return origin
  return volumesOf(surface).reduce((center, { shell, volume }) => {
    const moment = [0, 1, 2].map((axis) => integralOver(shell, axis))
    return addScaled(center, addScaled(moment, subtract(boxCenter(shell.box), origin), volume), 1 / total)
  }, origin)
}

// The volume and the centroid of what a closed surface encloses, by the divergence theorem.
import { boxCenter, distanceToBox, type Box } from '../numeric/boxes'
import { addScaled, dot, subtract, type Vector } from '../numeric/vectors'
import { area, boundingBox } from '../operations/measure'
import { enforceClosed } from '../queries/borders'
import { surfaceIndexOf } from '../queries/shell'
import { skinsOf, type Tile } from '../queries/skins'
import { regionCentroid } from '../regions/centroid'
import { planeOf } from '../regions/plane'
import { cachedPerShape } from '../shapes/cache'
import { trusted } from '../shapes/door'
import { makeSurface } from '../shapes/make'
import { controlBox, facesOf, segmentsOf, startOf } from '../shapes/parts'
import type { BezierSurface, SurfaceShape } from '../shapes/types'
import { coneIntegral } from '../surfaces/cone'
import { containsPoint } from './containsPoint'

/** One connected part, with its cones measured from `apex`. */
interface Body {
  readonly tiles: readonly Tile[]
  readonly apex: Vector
  /** Negative for a cavity. */
  readonly volume: number
  /** What turns the sum over the tiles into that. */
  readonly sign: number
}

/** The volume of the tiles' cones, or its first moment along `axis`. */
function integralOver(tiles: readonly Tile[], apex: Vector, axis?: number): number {
  const cone = ({ shape }: Tile): number => {
    if (shape.type !== 'bezierRegion') return coneIntegral(shape, apex, axis)
    const { origin, normal } = planeOf(shape)
    const volume = (dot(subtract(origin, apex), normal) * area(shape)) / 3
    return axis === undefined ? volume : 0.75 * volume * (regionCentroid(shape)[axis] - apex[axis])
  }
  return tiles.reduce((sum, tile) => sum + tile.side * cone(tile), 0)
}

function surfaceOf(tiles: readonly Tile[]): BezierSurface {
  const shapes = tiles.map(({ shape }) => shape)
  const caps = shapes.filter((shape) => shape.type === 'bezierRegion')
  const faces = shapes.filter((shape) => shape.type !== 'bezierRegion')
  return trusted(makeSurface(faces, caps))
}

const cornersOf = (surface: BezierSurface): Vector[] => [
  ...facesOf(surface).map(({ controlPoints }) => controlPoints[0][0]),
  ...surface.caps.map((cap) => startOf(segmentsOf(cap)[0])),
]

/** How many of the other skins lie around each. Skins that cross count as side by side, where their corners show it. */
function depthsOf(skins: readonly BezierSurface[], tolerance: number): number[] {
  if (skins.length === 1) return [0]
  const boxes: Box[] = skins.map((skin) => boundingBox(skin))
  const fits = (inner: number, outer: number): boolean =>
    boxes[inner].every((corner) => distanceToBox(boxes[outer], corner) <= tolerance)
  return skins.map(
    (skin, inner) =>
      skins.filter(
        (other, outer) =>
          outer !== inner &&
          fits(inner, outer) &&
          cornersOf(skin).every((point) => containsPoint({ point }, other)),
      ).length,
  )
}

const bodiesOf = cachedPerShape((surface: SurfaceShape): Body[] => {
  enforceClosed('shape', surface, 'only a closed surface has a volume')
  const skins = skinsOf(surface)
  const surfaces = skins.map(surfaceOf)
  const depths = depthsOf(surfaces, surfaceIndexOf(surface).tolerance)
  return skins.map((tiles, k) => {
    const apex = boxCenter(controlBox([surfaces[k]]))
    const signed = integralOver(tiles, apex)
    const sign = signed < 0 === (depths[k] % 2 === 0) ? -1 : 1
    return { tiles, apex, volume: sign * signed, sign }
  })
})

/** Never negative, whichever way the faces turn. A part inside another is a cavity. */
export const solidVolume = (surface: SurfaceShape): number =>
  Math.max(
    bodiesOf(surface).reduce((sum, { volume }) => sum + volume, 0),
    0,
  )

/** The centre of mass at even density; of a surface that encloses nothing, the middle of its control points. */
export function solidCentroid(surface: SurfaceShape): number[] {
  const total = solidVolume(surface)
  const origin = boxCenter(controlBox([surface]))
  if (total === 0) return origin
  return bodiesOf(surface).reduce((center, { tiles, apex, volume, sign }) => {
    const moment = [0, 1, 2].map((axis) => sign * integralOver(tiles, apex, axis))
    return addScaled(center, addScaled(moment, subtract(apex, origin), volume), 1 / total)
  }, origin)
}

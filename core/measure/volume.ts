// The signed cone from a point to a face. Over a closed surface these add up to the solid.
import { DU, DV, netJetAt, newNetJet } from '../bernstein/net'
import { boxAround, boxCenter, boxDiagonal, distanceToBox, type Box } from '../numeric/boxes'
import { integrate } from '../numeric/quadrature'
import { QUADRATURE_TOLERANCE } from '../numeric/tolerances'
import { addScaled, dot, norm, subtract, type Vector } from '../numeric/vectors'
import { planeOf } from '../planar/plane'
import { surfaceIndexOf } from '../prepared/surfaceIndex'
import { containsPoint } from '../queries/intersections/containsPoint'
import { cachedPerShape } from '../shapes/cache'
import { makeSurface } from '../shapes/make'
import { controlBox, faceDegrees, facePoints, facesOf, segmentsOf, startOf } from '../shapes/parts'
import type { BezierSurface, Face, SurfaceShape } from '../shapes/types'
import { trusted } from '../shapes/validate'
import { OUTER_SLACK } from '../surfaces/area'
import { evenNets } from '../surfaces/evenNets'
import { enforceClosed } from '../topology/borders'
import { skinsOf, type Tile } from '../topology/skins'
import { regionCentroid } from './centroid'
import { area, boundingBox } from './measure'

const jet = newNetJet()

/** With p measured from `apex`: the volume, ∬ p · (∂u × ∂v) / 3, or its first moment along `axis`. */
export function coneIntegral(face: Face, apex: Vector, axis?: number): number {
  const offset = subtract(face.controlPoints[0][0], apex)
  const box = boxAround(facePoints(face))
  const [a, b, c] = subtract(box[1], box[0])
  const [n, m] = faceDegrees(face)
  const reach = norm(offset) + boxDiagonal(box)
  const tolerance =
    QUADRATURE_TOLERANCE * n * m * (a * b + b * c + c * a) * reach ** (axis === undefined ? 1 : 2)
  if (tolerance === 0) return 0
  return evenNets(face).reduce((sum, net) => {
    const density = (u: number, v: number): number => {
      netJetAt(net, u, v, jet)
      const flux =
        (jet[0] + offset[0]) * (jet[DU + 1] * jet[DV + 2] - jet[DU + 2] * jet[DV + 1]) +
        (jet[1] + offset[1]) * (jet[DU + 2] * jet[DV] - jet[DU] * jet[DV + 2]) +
        (jet[2] + offset[2]) * (jet[DU] * jet[DV + 1] - jet[DU + 1] * jet[DV])
      return axis === undefined ? flux / 3 : (flux * (jet[axis] + offset[axis])) / 4
    }
    const strip = (u: number): number => integrate((v) => density(u, v), 0, 1, tolerance)
    return sum + integrate(strip, 0, 1, OUTER_SLACK * tolerance)
  }, 0)
}

// The volume and the centroid of what a closed surface encloses, by the divergence theorem.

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

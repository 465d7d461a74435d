// A section is what is left of the lid of a box that stands under the plane, once that is imprinted on the solid.
import { boxCenter, boxDiagonal } from '../numeric/boxes'
import { checkBoolean, checkOptions, checkPoint } from '../numeric/checks'
import { addScaled, dot, subtract, type Vector } from '../numeric/vectors'
import { axesAbout, checkDirection } from '../operations/placeAt'
import { transformShape } from '../operations/transform'
import { fromPlane } from '../planar/plane'
import { fillLoops } from '../regions/fill'
import { regionOf } from '../regions/loops'
import { mapPoints } from '../shapes/map'
import type { BezierPath, BezierRegion, BezierSolid, PlaneCarrier, SurfaceShape } from '../shapes/types'
import { trusted } from '../shapes/validate'
import { classify } from '../solids/boolean/classify'
import { checkClosedSolid } from '../solids/closedSolid'
import { toSolid } from '../solids/fromSurface/toSolid'
import { imprint } from '../solids/intersection/imprint'
import { flatLoop } from '../solids/intersection/operand'
import { atSomePrecision } from '../solids/intersection/retry'
import { boxesOf } from '../trimmed/boxes'
import { planeOfCarrier } from '../trimmed/domain'
import { bezierRectangle } from './planeShapes'
import { extrudePaths } from './sweeps'

/** The options of `section`. */
export interface SectionOptions {
  /** A point of the plane. Default: `[0, 0, 0]`. */
  origin?: Vector
  /** At right angles to the plane, and of any length. Default: `[0, 0, 1]`. */
  normal?: Vector
  /** Gives a 2D region, as seen against the normal, with `origin` at (0, 0) and a level X. Default: false. */
  flat?: boolean
}

/** The outlines of the section in the frame of the plane, with the material on their left. They may touch. */
function outlinesIn(plane: PlaneCarrier, solid: BezierSolid): BezierPath[] {
  if (solid.faces.length === 0) return []
  const { whole } = boxesOf(solid)
  const [center, size] = [boxCenter(whole), boxDiagonal(whole)]
  const height = dot(subtract(center, plane.origin), plane.axis)
  if (Math.abs(height) > size) return []
  const { paths } = bezierRectangle({ size: [2 * size, 2 * size] })
  const upright = toSolid(
    {},
    extrudePaths(paths, { bottom: -2 * size, top: 0, caps: true, color: undefined }),
  )
  const matrix = [
    ...axesAbout(plane.axis).flatMap((axis) => [...axis, 0]),
    ...addScaled(center, plane.axis, -height),
    1,
  ]
  const solids = [transformShape(matrix, upright), solid]
  return atSomePrecision('section', solids, (precision) =>
    classify(imprint(solids, precision), precision)
      .cycles.filter(({ face, status }) => face.operand.rank === 0 && status !== 'outside')
      .map(({ coedges }) =>
        flatLoop(
          coedges.map(({ edge }) => edge),
          coedges.map(({ isForward }, edge) => ({ edge, isForward })),
          plane,
        ),
      ),
  )
}

/**
 * The region in which a plane cuts a solid or a closed surface, in its place in space. A face that lies in the plane
 * belongs to it. Lines and conics are exact, and other outlines lie within 1e-7 × size of the faces.
 *
 * @example
 * area(section({ origin: [0, 0, 3], normal: [0, 0, 1] }, bezierSphere({ radius: 5 }))) // 16π
 */
export function section(
  options: SectionOptions | undefined,
  solid: BezierSolid | SurfaceShape,
): BezierRegion {
  const given = checkOptions('section', options, { origin: true, normal: true, flat: true })
  const origin = checkPoint('origin', given.origin ?? [0, 0, 0], 3)
  const [xAxis, , axis] = axesAbout(
    checkDirection('normal', checkPoint('normal', given.normal ?? [0, 0, 1], 3)),
  )
  const isFlat = checkBoolean('flat', given.flat ?? false)
  const checked = checkClosedSolid('solid', solid)
  // Seen from a distant origin, the outlines would lose their digits.
  const middle = checked.faces.length === 0 ? origin : boxCenter(boxesOf(checked).whole)
  const nearest = addScaled(middle, axis, dot(subtract(origin, middle), axis))
  const plane: PlaneCarrier = { kind: 'plane', origin: isFlat ? origin : nearest, axis, xAxis }
  const region = regionOf(
    fillLoops(outlinesIn(plane, checked), (winding) => winding !== 0),
    checked.color,
  )
  if (isFlat) return trusted(region)
  return trusted(mapPoints(region, (point) => fromPlane(planeOfCarrier(plane), point)))
}

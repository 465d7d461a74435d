// What each of the host's extrusions carries, and where: its options and defaults, as @jscad/modeling 2.13 reads them.
import type { Mat4 } from '@jscad/modeling/src/maths/types.js'
import { bezierRectangle } from '../../../../core/builders/planeShapes'
import { TAU } from '../../../../core/numeric/angles'
import { boxDiagonal } from '../../../../core/numeric/boxes'
import { withContext } from '../../../../core/numeric/errors'
import { transform } from '../../../../core/operations/transform'
import { intersect, union } from '../../../../core/regions/booleans'
import { makeRegion } from '../../../../core/shapes/make'
import { withoutZ } from '../../../../core/shapes/map'
import { controlBox, pathsOf } from '../../../../core/shapes/parts'
import type { BezierRegion, CurveShape } from '../../../../core/shapes/types'
import { linesOfGeom2 } from '../../lines'
import type { Host } from '../host'
import { asGeom2, asPath2 } from '../tessellation'

export interface Motion {
  /** In the plane z = 0. */
  region: BezierRegion
  steps: number
  /** Where the region is after so many steps. */
  matrixAt: (step: number) => Mat4
  /** Whether it ends where it starts, and so has no caps. */
  isLoop?: boolean
}

/** The host has accepted the options. */
export type MotionOf = (host: Host, options: Partial<Record<string, number>>, shape: CurveShape) => Motion

/** A sweep this small is what rounding leaves of a whole turn from a `startAngle`. */
const NO_ANGLE = 1e-12

const flatRegion = (shape: CurveShape): BezierRegion => withoutZ(makeRegion(pathsOf(shape)))

/** Tilts about X, then moves along X and Z, then turns about Z. */
function matrixOf({ modeling }: Host, tilt: number, x: number, z: number, turn: number): Mat4 {
  const { mat4 } = modeling.maths
  const matrix = mat4.fromZRotation(mat4.create(), turn)
  return mat4.rotateX(matrix, mat4.translate(matrix, matrix, [x, 0, z]), tilt)
}

function rising(
  host: Host,
  region: BezierRegion,
  height: number,
  twistAngle: number,
  twistSteps: number,
): Motion {
  const count = twistAngle === 0 ? 1 : twistSteps
  const matrixAt = (step: number): Mat4 =>
    matrixOf(host, 0, 0, (step / count) * height, (step / count) * twistAngle)
  return { region, steps: Math.ceil(count), matrixAt }
}

export const linear: MotionOf = (host, { height = 1, twistAngle = 0, twistSteps = 1 }, shape) =>
  rising(host, flatRegion(shape), height, twistAngle, twistSteps)

/** The host's own expansion of each outline, united. */
export const rectangular: MotionOf = (host, options, shape) => {
  const { size = 1, height = 1, twistAngle = 0, twistSteps = 12 } = options
  const { expansions, geometries, maths } = host.modeling
  const lines =
    shape.type === 'bezierRegion'
      ? geometries.geom2.toOutlines(asGeom2(host, shape)).map((points) => {
          const anticlockwise = maths.utils.area(points) < 0 ? points.toReversed() : points
          return geometries.path2.fromPoints({ closed: true }, anticlockwise)
        })
      : [asPath2(host, shape)]
  const region = withContext(`JSCAD's expansion of shape by size ${size} bounds no area`, () =>
    union(lines.flatMap((line) => linesOfGeom2(expansions.expand({ ...options, delta: size }, line)))),
  )
  return rising(host, region, height, twistAngle, twistSteps)
}

/** Of a profile on both sides of the axis, the host keeps the side with more points, and puts it on the right. */
function besideAxis(host: Host, shape: CurveShape): BezierRegion {
  const region = flatRegion(shape)
  const sides = host.modeling.geometries.geom2.toSides(asGeom2(host, shape))
  const left = sides.filter(([[x]]) => x < 0).length
  if (left === 0 || left === sides.length) return region
  const box = controlBox([region])
  const reach = 2 * boxDiagonal(box)
  const right = bezierRectangle({ center: [reach, box[0][1]], size: [2 * reach, 2 * reach] })
  const { mat4 } = host.modeling.maths
  const mirror = mat4.fromScaling(mat4.create(), [-1, 1, 1])
  return intersect(2 * left > sides.length ? transform(mirror, region) : region, right)
}

export const rotational: MotionOf = (host, { segments = 12, startAngle = 0, angle = TAU }, shape) => {
  const wrapped = (value: number): number => (Math.abs(value) > TAU ? value % TAU : value)
  const ends = [wrapped(startAngle), wrapped(wrapped(startAngle) + wrapped(angle))]
  const span = Math.abs(ends[1] - ends[0])
  const isLoop = span < NO_ANGLE || span > TAU - NO_ANGLE
  const steps = Math.ceil(isLoop ? segments : span / (TAU / segments))
  const turnAt = (step: number): number => Math.min(...ends) + ((isLoop ? TAU : span) * step) / steps
  const matrixAt = (step: number): Mat4 => matrixOf(host, TAU / 4, 0, 0, turnAt(step))
  return { region: besideAxis(host, shape), steps, matrixAt, isLoop }
}

export const helical: MotionOf = (host, options, shape) => {
  const {
    angle = TAU,
    startAngle = 0,
    pitch = 10,
    height = 0,
    endOffset = 0,
    segmentsPerRotation = 32,
  } = options
  const steps = Math.max(Math.round((segmentsPerRotation / TAU) * Math.abs(angle)), 2)
  const sense = Math.sign(angle)
  const rise = sense * (height === 0 ? (pitch * angle) / TAU : height)
  const matrixAt = (step: number): Mat4 => {
    const share = step / steps
    return matrixOf(host, (-sense * TAU) / 4, share * endOffset, share * rise, startAngle + share * angle)
  }
  return { region: flatRegion(shape), steps, matrixAt }
}

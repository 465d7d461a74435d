// From a pixel of a camera's picture to the ray through it, by undoing the projection and the view.
import { invertMatrix } from '../../linalg/dense'
import {
  checkNumber,
  checkNumbers,
  checkOptions,
  checkPositive,
  isRecord,
  refuse,
} from '../../numeric/checks'
import { RationalError } from '../../numeric/errors'
import type { OptionNames } from '../../numeric/unknownKeys'
import { subtract, unit, type Vector } from '../../numeric/vectors'

export interface PixelOptions {
  /** From the left edge of the picture. The middle of its first pixel is 0.5. */
  x: number
  /** From the top edge. */
  y: number
  /** Of the picture, in the unit of `x` and `y`: CSS pixels and device pixels do equally well. */
  width: number
  /** The picture's height, in the same pixels. */
  height: number
}

const OPTIONS: OptionNames<PixelOptions> = { x: true, y: true, width: true, height: true }

/** What is read of a `@jscad/regl-renderer` camera: two column-major 4 × 4 matrices. */
export interface Camera {
  /** From the model's coordinates to the camera's. */
  readonly view: ArrayLike<number>
  /** From the camera's coordinates to clip space. */
  readonly projection: ArrayLike<number>
}

const AXES = [0, 1, 2, 3]

/** What undoes the matrix, on homogeneous points. */
function inverseOf(name: string, value: unknown): (point: Vector) => number[] {
  const entries = checkNumbers(name, value)
  if (entries.length !== 16) refuse(name, 'an array of 16', value)
  try {
    const rows = invertMatrix(AXES.map((i) => AXES.map((j) => entries[4 * j + i])))
    return (point) => rows.map((row) => row.reduce((sum, entry, k) => sum + entry * point[k], 0))
  } catch {
    throw new RationalError('invalid-argument', `${name} has no inverse; has the camera been updated?`)
  }
}

/**
 * The ray through a pixel, for `pick` and `raycast`. It starts at the eye of a perspective camera, and on the near
 * plane of an orthographic one. The direction has length 1.
 *
 * @example
 * const { offsetX: x, offsetY: y } = event
 * picker.pick(rayFromPixel({ x, y, width: canvas.clientWidth, height: canvas.clientHeight }, camera))
 */
export function rayFromPixel(
  options: PixelOptions,
  camera: Camera,
): { origin: number[]; direction: number[] } {
  const { x, y, width, height } = checkOptions('rayFromPixel', options, OPTIONS)
  const across = (2 * checkNumber('x', x)) / checkPositive('width', width) - 1
  const up = 1 - (2 * checkNumber('y', y)) / checkPositive('height', height)
  if (!isRecord(camera)) refuse('camera', 'an object with view and projection', camera)
  const toEye = inverseOf('camera.projection', camera.projection)
  const toModel = inverseOf('camera.view', camera.view)
  const inSpace = (point: Vector): number[] => point.slice(0, 3).map((value) => value / point[3])
  const [near, further] = [-1, 0].map((depth) => inSpace(toEye([across, up, depth, 1])))
  const isPerspective = camera.projection[11] !== 0
  const origin = inSpace(toModel(isPerspective ? [0, 0, 0, 1] : [...near, 1]))
  const direction = unit(toModel([...subtract(further, isPerspective ? [0, 0, 0] : near), 0]).slice(0, 3))
  if (direction && [...origin, ...direction].every(Number.isFinite)) return { origin, direction }
  throw new RationalError('invalid-argument', 'camera gives no ray through this pixel')
}

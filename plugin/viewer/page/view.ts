// An orthographic view, in doubles throughout: the renderer's own orbit controls round to float32.
import { boxCenter, boxDiagonal, boxMagnitude, type Box } from '../../../core/numeric/boxes'
import { pointRounding } from '../../../core/numeric/tolerances'
import { addScaled, clamp, dot, samePoint, subtract, type Vector } from '../../../core/numeric/vectors'

/** A point and three unit axes at right angles. */
export interface Frame {
  readonly origin: Vector
  readonly axes: readonly Vector[]
}

/** Its origin is in the middle of the picture; its axes run right, up and toward the eye. */
export interface View extends Frame {
  readonly azimuth: number
  readonly elevation: number
  /** The width of a CSS pixel in model units. */
  readonly pixel: number
  readonly width: number
  readonly height: number
}

/** The ball around a model. */
export interface Extent {
  readonly center: Vector
  readonly size: number
  readonly magnitude: number
}

export type Angles = readonly [azimuth: number, elevation: number]
export type Pixel = readonly [x: number, y: number]

const QUARTER = Math.PI / 2
export const TOP: Angles = [0, QUARTER]
export const FRONT: Angles = [0, 0]
export const RIGHT: Angles = [QUARTER, 0]
export const CORNER: Angles = [Math.PI / 6, Math.PI / 6]

/** Shares of the model's size: a third and a tenth of a pixel where the model fills the picture. */
export const MESH_SHARE = 1 / 3000
export const OVERVIEW_SHARE = 1 / 10000

export const WORLD_AXES = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
]

/** The share of the picture that a fitted model spans. */
const FILL = 0.8

export function extentOf(box: Box): Extent {
  if (box[0][0] > box[1][0]) return { center: [0, 0, 0], size: 100, magnitude: 0 }
  return { center: boxCenter(box), size: boxDiagonal(box) || 1, magnitude: boxMagnitude(box) }
}

/** Exact at quarter turns, so that a view from above has no tilt at any zoom. */
const cosAndSin = (angle: number): number[] =>
  [Math.cos(angle), Math.sin(angle)].map((value) => (Math.abs(value) < 1e-15 ? 0 : value))

export function axesAt([azimuth, elevation]: Angles): Vector[] {
  const [[c, s], [flat, rise]] = [cosAndSin(azimuth), cosAndSin(elevation)]
  return [
    [c, s, 0],
    [-s * rise, c * rise, flat],
    [s * flat, -c * flat, rise],
  ]
}

export const isParallel = (a: Frame, b: Frame): boolean =>
  a.axes.every((axis, k) => samePoint(axis, b.axes[k]))

export function toFrame({ origin, axes }: Frame, point: Vector): number[] {
  const offset = subtract(point, origin)
  return axes.map((axis) => dot(offset, axis))
}

export const fromFrame = ({ origin, axes }: Frame, local: Vector): Vector =>
  local.reduce<Vector>((point, value, k) => addScaled(point, axes[k], value), origin)

export function pixelOf(view: View, point: Vector): Pixel {
  const [x, y] = toFrame(view, point)
  return [view.width / 2 + x / view.pixel, view.height / 2 - y / view.pixel]
}

export const middleOf = ({ width, height }: View): Pixel => [width / 2, height / 2]

/** Moves the model by so many pixels. */
export const panned = (view: View, dx: number, dy: number): View => ({
  ...view,
  origin: fromFrame(view, [-dx * view.pixel, dy * view.pixel]),
})

/** Keeps what is under the pixel there. It stops where the model shrinks to a point, and where doubles would show. */
export function zoomed(view: View, factor: number, [x, y]: Pixel, { size, magnitude }: Extent): View {
  const finest = Math.min(view.pixel, 16 * pointRounding(magnitude + size))
  const pixel = clamp(view.pixel / factor, finest, Math.max(view.pixel, size / 8))
  const share = 1 - pixel / view.pixel
  return { ...panned(view, (view.width / 2 - x) * share, (view.height / 2 - y) * share), pixel }
}

/** Keeps the pivot at its pixel. */
export function turned(view: View, [azimuth, rise]: Angles, pivot: Vector): View {
  const elevation = clamp(rise, -QUARTER, QUARTER)
  const axes = axesAt([azimuth, elevation])
  const [x, y] = toFrame(view, pivot)
  return { ...view, azimuth, elevation, axes, origin: fromFrame({ origin: pivot, axes }, [-x, -y]) }
}

/** Fills the picture with a box that is given in the view's frame. */
export function fitted(view: View, box: Box): View {
  const [min, max] = box
  if (min[0] > max[0]) return view
  const pixel = Math.max((max[0] - min[0]) / view.width, (max[1] - min[1]) / view.height) / FILL
  const isVisible = pixel * view.height > 1e-6 * boxDiagonal(box)
  return { ...view, origin: fromFrame(view, boxCenter(box)), pixel: isVisible ? pixel : view.pixel }
}

// The app's canvas and camera at one moment: from the page's pixels to the model, and back.
import { distance, type Vector } from '../../../../core/numeric/vectors'
import { rayFromPixel, type Camera } from '../../../../core/queries/picking/rayFromPixel'

export interface Picture {
  bounds: DOMRect
  camera: Camera
}

/** In CSS pixels, from the window's corner. */
export type Pixel = readonly [x: number, y: number]

export const rayAt = ({ bounds, camera }: Picture, [x, y]: Pixel): ReturnType<typeof rayFromPixel> =>
  rayFromPixel({ x: x - bounds.left, y: y - bounds.top, width: bounds.width, height: bounds.height }, camera)

const times = (matrix: ArrayLike<number>, point: Vector): number[] =>
  [0, 1, 2, 3].map((row) => point.reduce((sum, value, column) => sum + matrix[4 * column + row] * value, 0))

const inEyeSpace = ({ view }: Camera, [x, y, z = 0]: Vector): number[] => times(view, [x, y, z, 1])

/** `null` if the point is out of the picture. */
export function pixelOf({ bounds, camera }: Picture, point: Vector): Pixel | null {
  const [x, y, , w] = times(camera.projection, inEyeSpace(camera, point))
  if (!(Math.abs(x) < w && Math.abs(y) < w)) return null
  return [bounds.left + (bounds.width * (1 + x / w)) / 2, bounds.top + (bounds.height * (1 - y / w)) / 2]
}

/** About how large a pixel is at that point, in model units. */
export function pixelSizeAt({ bounds, camera }: Picture, point: Vector): number {
  const isPerspective = camera.projection[11] !== 0
  const depth = isPerspective ? distance(inEyeSpace(camera, point).slice(0, 3), [0, 0, 0]) : 1
  return (2 * depth) / (camera.projection[5] * bounds.height)
}

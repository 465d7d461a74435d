import { cameras } from '@jscad/regl-renderer'
import { dot } from '../../../../core/numeric/vectors'
import type { Camera } from '../../../../core/queries/picking/rayFromPixel'
import { toFrame, WORLD_AXES, type Extent, type Frame, type View } from '../view'

/** From the frame to the eye, which stands one model size before the model's centre. Column-major. */
export function toEye(view: View, { center, size }: Extent, { origin, axes }: Frame): number[] {
  const [x, y, z] = toFrame(view, origin)
  const turning = axes.flatMap((axis) => [...view.axes.map((seen) => dot(seen, axis)), 0])
  return [...turning, x, y, z - toFrame(view, center)[2] - size, 1]
}

/** The view as a camera of the renderer, for drawing and for `rayFromPixel`. */
export function cameraFor(view: View, extent: Extent): Camera {
  const { orthographic } = cameras
  const camera = { ...orthographic.cameraState, zoom: view.pixel / 2, near: 0, far: 2 * extent.size }
  const { projection } = orthographic.setProjection(camera, view) as Pick<Camera, 'projection'>
  return { ...camera, projection, view: toEye(view, extent, { origin: [0, 0, 0], axes: WORLD_AXES }) }
}

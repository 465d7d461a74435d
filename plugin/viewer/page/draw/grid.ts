// A grid on the plane z = 0, at round steps for any zoom.
import { subtract, addScaled, clamp } from '../../../../core/numeric/vectors'
import { WORLD_AXES, type Frame, type View } from '../view'

export interface Grid {
  frame: Frame
  vertices: Float32Array
  /** `strength` is the share of ink. */
  batches: { first: number; count: number; strength: number }[]
}

/** In pixels: the finest lines fade in from this spacing. */
const CLOSEST = 12

/** Seen flatter than this sine, the plane is only a haze. */
const EDGE_ON = 0.15

export function gridFor({ origin, axes, pixel, width, height }: View): Grid | null {
  const rise = axes[2][2]
  if (Math.abs(rise) < EDGE_ON) return null
  const center = addScaled(origin, axes[2], -origin[2] / rise)
  const level = Math.log10((CLOSEST * pixel) / Math.abs(rise))
  const step = 10 ** Math.ceil(level)
  const reach = (Math.hypot(width, height / rise) * pixel) / 2
  // Past this, whole steps can no longer be counted.
  if (Math.hypot(...center) / step > 2 ** 50) return null
  const lines: number[][] = [[], [], [], []]
  for (const axis of [0, 1]) {
    for (let k = Math.ceil((center[axis] - reach) / step); k * step <= center[axis] + reach; k++) {
      const offset = subtract([k * step, k * step, 0], center)[axis]
      const rank = k === 0 ? 3 : k % 100 === 0 ? 2 : k % 10 === 0 ? 1 : 0
      for (const end of [-reach, reach])
        lines[rank].push(...(axis === 0 ? [offset, end, 0] : [end, offset, 0]))
    }
  }
  const grown = Math.ceil(level) - level
  const fade = clamp((Math.abs(rise) - EDGE_ON) / EDGE_ON, 0, 1)
  const strengths = [0.02 + 0.035 * grown, 0.055 + 0.025 * grown, 0.08, 0.17]
  let first = 0
  const batches = lines.map(({ length }, rank) => {
    first += length / 3
    return { first: first - length / 3, count: length / 3, strength: fade * strengths[rank] }
  })
  return { frame: { origin: center, axes: WORLD_AXES }, vertices: new Float32Array(lines.flat()), batches }
}

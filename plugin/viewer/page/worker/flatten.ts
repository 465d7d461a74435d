import {
  splitHomogeneous,
  STRIDE,
  toHomogeneous,
  WEIGHT,
  type Homogeneous,
} from '../../../../core/bernstein/homogeneous'
import { clamp } from '../../../../core/numeric/vectors'
import type { BezierCurve } from '../../../../core/shapes/types'
import { toFrame, type Frame } from '../view'

/** Where, and how closely, chords must follow a curve. */
export interface Window {
  frame: Frame
  tolerance: number
  /** The same along the third axis, where an error moves no pixel. */
  depthTolerance: number
  reach: readonly [number, number]
}

/** Enough for the 53 bits of a double, and for weights that crowd a curve into the ends of its parameter. */
const MAX_HALVINGS = 120

const ORIGIN = [0, 0, 0]

/** Whether all control points, and so the curve, lie within the tolerance of the chord. */
function isFlat(h: Homogeneous, { tolerance, depthTolerance }: Window): boolean {
  const last = h.length - STRIDE
  const squash = tolerance / depthTolerance
  const x0 = h[0] / h[WEIGHT]
  const y0 = h[1] / h[WEIGHT]
  const z0 = h[2] / h[WEIGHT]
  const dx = h[last] / h[last + WEIGHT] - x0
  const dy = h[last + 1] / h[last + WEIGHT] - y0
  const dz = (h[last + 2] / h[last + WEIGHT] - z0) * squash
  const length = dx * dx + dy * dy + dz * dz || 1
  for (let at = STRIDE; at < last; at += STRIDE) {
    const x = h[at] / h[at + WEIGHT] - x0
    const y = h[at + 1] / h[at + WEIGHT] - y0
    const z = (h[at + 2] / h[at + WEIGHT] - z0) * squash
    const along = clamp((x * dx + y * dy + z * dz) / length, 0, 1)
    if ((x - along * dx) ** 2 + (y - along * dy) ** 2 + (z - along * dz) ** 2 > tolerance ** 2) return false
  }
  return true
}

/** A `'far'` piece meets the window, but runs so far out that float32 would shift it there. */
function visibilityOf(h: Homogeneous, { reach }: Window): 'outside' | 'far' | 'near' {
  let isFar = false
  for (let axis = 0; axis < 2; axis++) {
    let low = Infinity
    let high = -Infinity
    for (let at = 0; at < h.length; at += STRIDE) {
      const value = h[at + axis] / h[at + WEIGHT]
      low = Math.min(low, value)
      high = Math.max(high, value)
    }
    if (low > reach[axis] || high < -reach[axis]) return 'outside'
    isFar ||= high - low > 4 * reach[axis]
  }
  return isFar ? 'far' : 'near'
}

function addChords(h: Homogeneous, window: Window, vertices: number[], halvings: number): void {
  const visibility = visibilityOf(h, window)
  if (visibility === 'outside') return
  if (halvings === MAX_HALVINGS || (visibility === 'near' && isFlat(h, window))) {
    for (const at of [0, h.length - STRIDE])
      vertices.push(h[at] / h[at + WEIGHT], h[at + 1] / h[at + WEIGHT], h[at + 2] / h[at + WEIGHT])
    return
  }
  for (const half of splitHomogeneous(h, 0.5)) addChords(half, window, vertices, halvings + 1)
}

/** Adds both ends of each chord of the part of the curve in the window, in the window's frame. */
export function flatten({ controlPoints, weights }: BezierCurve, window: Window, vertices: number[]): void {
  const points = controlPoints.map((point) => toFrame(window.frame, point))
  addChords(toHomogeneous(points, weights, ORIGIN), window, vertices, 0)
}

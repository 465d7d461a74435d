// A chain of quadratic segments as a parabola or a hyperbola of ISO 10303-42. Start at `openConicOf`.
import { pointOn } from '../../../core/curves/edit'
import {
  addScaled,
  cross,
  dot,
  lerpPoint,
  norm,
  scale,
  subtract,
  unit,
  type Vector,
} from '../../../core/numeric/vectors'
import { yAxisOf } from '../../../core/shapes/carriers'
import { curveDegree } from '../../../core/shapes/parts'
import type { BezierCurve, Frame } from '../../../core/shapes/types'
import { clearestOf, type StepCurve } from './curves'
import { real } from './exchange'

/** It opens along the frame's X, and runs along its Y. */
interface OpenConic {
  readonly type: 'PARABOLA' | 'HYPERBOLA'
  readonly frame: Frame
  /** The focal distance, or the two half axes. */
  readonly sizes: readonly number[]
  /** At a value of y: the curve's parameter, its x, and dx/dy. */
  readonly at: (y: number) => readonly [parameter: number, x: number, slope: number]
}

/** Two conics that have five points in common are one. */
const STATIONS = [0, 1 / 4, 1 / 2, 3 / 4, 1]

function frameOf(origin: Vector, x: Vector, y: Vector): Frame | null {
  const axis = unit(cross(x, y))
  return axis && { origin, axis, xAxis: unit(x)! }
}

function parabolaThrough({ controlPoints: [start, apex, end] }: BezierCurve): OpenConic | null {
  // Its points are top + s × forward + s² × inward, for s from −1 to 1.
  const middle = lerpPoint(start, end, 1 / 2)
  const top = lerpPoint(middle, apex, 1 / 2)
  const [forward, inward] = [subtract(end, middle), subtract(middle, top)]
  const s = -dot(forward, inward) / (2 * dot(inward, inward))
  const across = addScaled(forward, inward, 2 * s)
  const frame = frameOf(addScaled(addScaled(top, forward, s), inward, s * s), inward, across)
  const focal = dot(across, across) / (4 * norm(inward))
  const at: OpenConic['at'] = (y) => [y / (2 * focal), (y * y) / (4 * focal), y / (2 * focal)]
  return frame && { type: 'PARABOLA', frame, sizes: [focal], at }
}

function hyperbolaThrough({ controlPoints: [start, apex, end], weights }: BezierCurve): OpenConic | null {
  const cosh = weights[1] / Math.sqrt(weights[0] * weights[2])
  if (!(cosh > 1)) return null
  const [middle, sinhSquared] = [lerpPoint(start, end, 1 / 2), cosh * cosh - 1]
  // Two conjugate radii, which are then turned into the principal ones.
  const inward = scale(subtract(middle, apex), cosh / sinhSquared)
  const forward = scale(subtract(end, middle), 1 / Math.sqrt(sinhSquared))
  const turn = Math.atanh((-2 * dot(inward, forward)) / (dot(inward, inward) + dot(forward, forward))) / 2
  const x = addScaled(scale(inward, Math.cosh(turn)), forward, Math.sinh(turn))
  const y = addScaled(scale(inward, Math.sinh(turn)), forward, Math.cosh(turn))
  const [frame, a, b] = [frameOf(addScaled(middle, inward, -cosh), x, y), norm(x), norm(y)]
  const at: OpenConic['at'] = (height) => {
    const root = Math.hypot(1, height / b)
    return [Math.asinh(height / b), a * root, (a * height) / (b * b * root)]
  }
  return frame && { type: 'HYPERBOLA', frame, sizes: [a, b], at }
}

/** `null` unless the chain runs along the conic, within the tolerance at each of the stations. */
function alongConic(
  { type, frame, sizes, at }: OpenConic,
  segments: readonly BezierCurve[],
  tolerance: number,
): StepCurve | null {
  const axes = [frame.xAxis, yAxisOf(frame), frame.axis]
  const placeAt = (segment: number, t: number): Vector => {
    const arm = subtract(pointOn(segments[segment], t), frame.origin)
    return axes.map((axis) => dot(arm, axis))
  }
  const isOn = ([x, y, z]: Vector, k: number, all: readonly Vector[]): boolean => {
    const [, own, slope] = at(y)
    // Rounding hides the gaps of a conic whose origin is far from its arc.
    const gap = Math.hypot((x - own) / Math.hypot(1, slope), z) + 16 * Number.EPSILON * Math.hypot(x, y)
    return gap <= tolerance && (k === 0 || y > all[k - 1][1])
  }
  if (!segments.every((_, segment) => STATIONS.map((t) => placeAt(segment, t)).every(isOn))) return null
  return {
    kind: 'conic',
    write: (file) => file.item(type, file.placement(frame), ...sizes.map(real)),
    parameterAt: (segment, t) => at(placeAt(segment, t)[1])[0],
  }
}

export function openConicOf(segments: readonly BezierCurve[], tolerance: number): StepCurve | null {
  if (segments.some((segment) => curveDegree(segment) !== 2)) return null
  const clearest = clearestOf(segments)
  for (const conic of [parabolaThrough(clearest), hyperbolaThrough(clearest)]) {
    const curve = conic && alongConic(conic, segments, tolerance)
    if (curve) return curve
  }
  return null
}

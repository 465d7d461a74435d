import { jetAt, newJet, type Homogeneous } from '../bernstein/homogeneous'
import { UNIT_ROUNDOFF } from '../numeric/tolerances'
import { clamp, type Vector } from '../numeric/vectors'
import { descentAccepts, MAX_HALVINGS, MAX_STEPS, PROBE_STEP, SETTLED_STEP } from './descent'

/** A parameter, and the distance of the curve's point there from the one asked about. */
export interface Foot {
  t: number
  distance: number
}

/** Newton's model of the distance holds over a step this short, whatever rounding makes of the distance itself. */
const SHORT_STEP = 1e-5

/** What rounding may add to the squared distance of a far point, as a share of it. */
const SQUARE_ROUNDING = 16 * UNIT_ROUNDOFF

const jet = newJet()

/** Leaves the jet at `t` in `jet`, with the point taken off its value, and returns the squared distance. */
function measureCurve(h: Homogeneous, point: Vector, t: number): number {
  jetAt(h, t, jet)
  const x = (jet[0] -= point[0])
  const y = (jet[1] -= point[1])
  const z = (jet[2] -= point.length > 2 ? point[2] : 0)
  return x * x + y * y + z * z
}

/** Descends from `t` to a local minimum of the distance within [low, high], to rounding error. */
export function footOnCurve(h: Homogeneous, point: Vector, t: number, low = 0, high = 1): Foot {
  t = clamp(t, low, high)
  let square = measureCurve(h, point, t)
  for (let count = 0; count < MAX_STEPS && square > 0; count++) {
    const slope = jet[0] * jet[3] + jet[1] * jet[4] + jet[2] * jet[5]
    const speed = jet[3] * jet[3] + jet[4] * jet[4] + jet[5] * jet[5]
    const bend = speed + jet[0] * jet[6] + jet[1] * jet[7] + jet[2] * jet[8]
    const isStalled = slope === 0 && bend <= 0
    const reach = 0.5 + Math.abs(t)
    let step = isStalled ? (t < high ? PROBE_STEP : -PROBE_STEP) : -slope / (bend > 0 ? bend : speed)
    step = clamp(t + clamp(step, -reach, reach), low, high) - t
    if (!(Math.abs(step) > SETTLED_STEP * Math.abs(t))) break
    const isSideways = bend > 0 && descentAccepts(square, speed * step * step)
    let next = measureCurve(h, point, t + step)
    // A Newton step this short leaves an error of its square, which no further step could improve.
    const isLast = bend > 0 && isQuadratic(step, speed)
    for (let halvings = 0; !(next < square); halvings++) {
      // From far away every move is sideways, also one that overshoots.
      if (isSideways && (Math.abs(step) < SHORT_STEP || next <= square * (1 + SQUARE_ROUNDING))) break
      if (isLast || halvings === MAX_HALVINGS) return { t, distance: Math.sqrt(square) }
      next = measureCurve(h, point, t + (step /= 2))
    }
    t = clamp(t + step, low, high)
    square = next
    if (isLast) break
  }
  return { t, distance: Math.sqrt(square) }
}

/** Whether the tangent barely changes over the step. */
function isQuadratic(step: number, speed: number): boolean {
  const turning = jet[6] * jet[6] + jet[7] * jet[7] + jet[8] * jet[8]
  return step * step < 1e-18 && turning * step * step < 1e-16 * speed
}

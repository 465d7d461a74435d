// What the descents on curves and on patches share.
import { jetAt, newJet, type Homogeneous } from '../bernstein/homogeneous'
import { DU, DUU, DUV, DV, DVV, netJetAt, newNetJet, type Net } from '../bernstein/net'
import { UNIT_ROUNDOFF } from '../numeric/tolerances'
import { clamp, type Vector } from '../numeric/vectors'

/** At a cusp Newton's method gains a third a step, and this many reach rounding error. */
export const MAX_STEPS = 100

/** Of a step that does not bring the point nearer. */
export const MAX_HALVINGS = 30

/** A step below this share of the parameter changes only its last bit. */
export const SETTLED_STEP = 2 * UNIT_ROUNDOFF

/** How far to step off a place where the distance has no slope and is no minimum. */
export const PROBE_STEP = 1 / 64

/**
 * A move sideways by a millionth of the distance changes that by less than rounding can show, so the slope is
 * trusted instead. Both arguments are squares.
 */
export const descentAccepts = (distance: number, move: number): boolean => move < 1e-12 * distance

/** A Newton step this short leaves an error of its square; if it does not help, what it corrects is noise. */
export const NOISE_STEP = 1e-10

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

export interface PatchFoot {
  u: number
  v: number
  distance: number
}

/** Below this, the square of the sine between the partial derivatives is rounding noise. */
const SINGULAR = 1e-14

const netJet = newNetJet()

const dotIn = (a: number, b: number): number =>
  netJet[a] * netJet[b] + netJet[a + 1] * netJet[b + 1] + netJet[a + 2] * netJet[b + 2]

/** Leaves the jet at (u, v) in `jet`, with the point taken off its value, and returns the squared distance. */
function measureNet(net: Net, point: Vector, u: number, v: number): number {
  netJetAt(net, u, v, netJet)
  for (let axis = 0; axis < 3; axis++) netJet[axis] -= point[axis]
  return dotIn(0, 0)
}

const isBlocked = (at: number, step: number): boolean => (at === 0 && step < 0) || (at === 1 && step > 0)

/** Steps to try from the jet, best first: Newton's in both parameters, then in each alone. Each has its squared move. */
function stepsFrom(u: number, v: number): [du: number, dv: number, move: number][] {
  const [gu, gv] = [dotIn(0, DU), dotIn(0, DV)]
  const [e, f, g] = [dotIn(DU, DU), dotIn(DU, DV), dotIn(DV, DV)]
  const [huu, huv, hvv] = [e + dotIn(0, DUU), f + dotIn(0, DUV), g + dotIn(0, DVV)]
  const steps: [number, number, number][] = []
  const offer = (du: number, dv: number): void => {
    const longest = Math.max(Math.abs(du), Math.abs(dv))
    if (!(longest > 0 && longest < Infinity) || isBlocked(u, du) || isBlocked(v, dv)) return
    const [su, sv] = longest > 1 ? [du / longest, dv / longest] : [du, dv]
    steps.push([su, sv, e * su * su + 2 * f * su * sv + g * sv * sv])
  }
  const [a, b, c] = huu > 0 && huu * hvv - huv * huv > SINGULAR * huu * hvv ? [huu, huv, hvv] : [e, f, g]
  const determinant = a * c - b * b
  if (determinant > SINGULAR * a * c) offer((b * gv - c * gu) / determinant, (b * gu - a * gv) / determinant)
  const alone = [() => offer(-gu / (huu > 0 ? huu : e), 0), () => offer(0, -gv / (hvv > 0 ? hvv : g))]
  for (const step of gu * gu * g >= gv * gv * e && e > 0 ? alone : alone.reverse()) step()
  return steps
}

/** Descends from (u, v) to a local minimum of the distance within the unit square, to rounding error. */
export function footOnPatch(net: Net, point: Vector, u: number, v: number): PatchFoot {
  u = clamp(u, 0, 1)
  v = clamp(v, 0, 1)
  let square = measureNet(net, point, u, v)
  let lastMove = Infinity
  const tryStep = ([du, dv, move]: [number, number, number]): boolean => {
    // Stopping at the edge keeps the direction, which clamping each parameter would not.
    let share = Math.min(
      1,
      du === 0 ? 1 : (du > 0 ? 1 - u : -u) / du,
      dv === 0 ? 1 : (dv > 0 ? 1 - v : -v) / dv,
    )
    const isTrusted = descentAccepts(square, move) && move < lastMove / 4
    for (let halvings = 0; halvings < MAX_HALVINGS; halvings++, share /= 2) {
      const [nextU, nextV] = [onto(u, share * du), onto(v, share * dv)]
      const next = measureNet(net, point, nextU, nextV)
      const reachesEdge = halvings === 0 && share < 1 && share * share * move < 1e-12 * square
      if (next < square || reachesEdge || (isTrusted && next < square * (1 + 1e-10))) {
        ;[u, v, square, lastMove] = [nextU, nextV, next, share < 1 ? lastMove : move]
        return true
      }
      if (share * Math.max(Math.abs(du), Math.abs(dv)) < NOISE_STEP) break
    }
    return false
  }
  for (let count = 0; count < MAX_STEPS && square > 0; count++) {
    const steps = stepsFrom(u, v)
    const isSettled = ([du, dv]: readonly number[]): boolean => Math.abs(du) + Math.abs(dv) < NOISE_STEP
    if (steps.every(isSettled)) {
      if (steps.length > 0) tryStep(steps[0])
      break
    }
    if (!steps.some(tryStep)) break
  }
  return { u, v, distance: Math.sqrt(square) }
}

/** at + step, and exactly an end if that is within rounding error. */
function onto(at: number, step: number): number {
  const next = at + step
  return next <= 2 * SETTLED_STEP * at ? 0 : next >= 1 - 2 * SETTLED_STEP ? 1 : next
}

// Point projection by Newton's method: from a parameter to the nearest foot of a perpendicular, on a curve or a surface.
import { jetAt, newJet, type Homogeneous, type Jet } from '../bernstein/homogeneous'
import { DU, DUU, DUV, DV, DVV, netJetAt, newNetJet, type Net, type NetJet } from '../bernstein/net'
import { UNIT_ROUNDOFF } from '../numeric/tolerances'
import { clamp, type Vector } from '../numeric/vectors'

/** At a cusp Newton's method gains a third a step, and this many reach rounding error. */
export const MAX_STEPS = 100

/** Of a step that does not bring the point nearer. */
export const MAX_HALVINGS = 30

/** A step below this share of the parameter changes only its last bit. */
const SETTLED_STEP = 2 * UNIT_ROUNDOFF

/** How far to step off a point where the distance has no slope and is no minimum. */
export const PROBE_STEP = 1 / 64

/**
 * A move sideways by a millionth of the distance changes that by less than rounding can show, so the slope is
 * trusted instead. Both arguments are squares.
 */
const descentAccepts = (distance: number, move: number): boolean => move < 1e-12 * distance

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

const curveJet = /* @__PURE__ */ newJet()

/** Leaves the jet at `t` in `jet`, with the point taken off its value, and returns the squared distance. */
function measureCurve(h: Homogeneous, point: Vector, t: number, jet: Jet): number {
  jetAt(h, t, jet)
  const x = (jet[0] -= point[0])
  const y = (jet[1] -= point[1])
  const z = (jet[2] -= point.length > 2 ? point[2] : 0)
  return x * x + y * y + z * z
}

/**
 * Descends from `t` to a local minimum of the distance within [low, high]: to rounding error, or until the foot is
 * off along the curve by less than `slip` times the distance.
 */
export function footOnCurve(h: Homogeneous, point: Vector, t: number, low = 0, high = 1, slip = 0): Foot {
  const jet = curveJet
  t = clamp(t, low, high)
  let square = measureCurve(h, point, t, jet)
  for (let count = 0; count < MAX_STEPS && square > 0; count++) {
    const slope = jet[0] * jet[3] + jet[1] * jet[4] + jet[2] * jet[5]
    const speed = jet[3] * jet[3] + jet[4] * jet[4] + jet[5] * jet[5]
    if (slip > 0 && slope * slope < slip * slip * square * speed) break
    const bend = speed + jet[0] * jet[6] + jet[1] * jet[7] + jet[2] * jet[8]
    const isStalled = slope === 0 && bend <= 0
    const reach = 0.5 + Math.abs(t)
    let step = isStalled ? (t < high ? PROBE_STEP : -PROBE_STEP) : -slope / (bend > 0 ? bend : speed)
    step = clamp(t + clamp(step, -reach, reach), low, high) - t
    if (!(Math.abs(step) > SETTLED_STEP * Math.abs(t))) {
      // A foot beyond an end is that end exactly, by which a caller knows to go on to the next curve.
      if (t + step === low || t + step === high) t += step
      break
    }
    const isSideways = bend > 0 && descentAccepts(square, speed * step * step)
    let next = measureCurve(h, point, t + step, jet)
    // A Newton step this short leaves an error of its square, which no further step could improve.
    const isLast = bend > 0 && isQuadratic(jet, step, speed)
    for (let halvings = 0; !(next < square); halvings++) {
      // From far away every move is sideways, also one that overshoots.
      if (isSideways && (Math.abs(step) < SHORT_STEP || next <= square * (1 + SQUARE_ROUNDING))) break
      if (isLast || halvings === MAX_HALVINGS) return { t, distance: Math.sqrt(square) }
      next = measureCurve(h, point, t + (step /= 2), jet)
    }
    t = clamp(t + step, low, high)
    square = next
    if (isLast) break
  }
  return { t, distance: Math.sqrt(square) }
}

/** Whether the tangent barely changes over the step. */
function isQuadratic(jet: Jet, step: number, speed: number): boolean {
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

/** Where the parameters may go: the unit square, its half below u + v = 1, or anywhere. */
export type Domain = 'patch' | 'triangle' | 'unbounded'

/** Writes the jet at (u, v). With zeros for its second derivatives, the steps are those of Gauss and Newton. */
export type JetFunction<S> = (surface: S, u: number, v: number, jet: NetJet) => unknown

/** A step in both parameters, and the square of the move that it makes in space. */
type Step = [du: number, dv: number, move: number]

const isSettled = (step: Step): boolean => Math.abs(step[0]) + Math.abs(step[1]) < NOISE_STEP

/** The share of a step that keeps a parameter within [0, 1]. */
const roomFor = (at: number, step: number): number => (step === 0 ? 1 : (step > 0 ? 1 - at : -at) / step)

const dotIn = (jet: NetJet, a: number, b: number): number =>
  jet[a] * jet[b] + jet[a + 1] * jet[b + 1] + jet[a + 2] * jet[b + 2]

/** Projects points on one kind of surface, with one kind of domain. */
export class SurfaceDescent<S> {
  /** At the parameters measured last, with the point taken off its value. */
  private readonly jet = newNetJet()
  private u = NaN
  private v = NaN
  private square = NaN
  private lastMove = NaN

  constructor(
    private readonly jetAt: JetFunction<S>,
    private readonly domain: Domain,
  ) {}

  /** Descends from (u, v), which is in the domain, to a local minimum of the distance, to rounding error. */
  footOn(surface: S, point: Vector, u: number, v: number): PatchFoot {
    this.u = u
    this.v = v
    this.square = this.measure(surface, point, u, v)
    this.lastMove = Infinity
    for (let count = 0; count < MAX_STEPS && this.square > 0; count++) {
      const steps = this.steps()
      if (steps.every(isSettled)) {
        if (steps.length > 0) this.tryStep(surface, point, steps[0])
        break
      }
      if (!steps.some((step) => this.tryStep(surface, point, step))) break
    }
    return { u: this.u, v: this.v, distance: Math.sqrt(this.square) }
  }

  /** Sets the jet, and returns the squared distance. */
  private measure(surface: S, point: Vector, u: number, v: number): number {
    const { jet } = this
    this.jetAt(surface, u, v, jet)
    for (let axis = 0; axis < 3; axis++) jet[axis] -= point[axis]
    return dotIn(jet, 0, 0)
  }

  /** The share of a step that stays in the domain. It keeps the direction, which clamping each parameter would not. */
  private shareOf(du: number, dv: number): number {
    const { u, v, domain } = this
    if (domain === 'unbounded') return 1
    return Math.min(1, roomFor(u, du), roomFor(v, dv), domain === 'triangle' ? roomFor(u + v, du + dv) : 1)
  }

  /** Steps to try, best first: Newton's in both parameters, then along each direction that an edge has. */
  private steps(): Step[] {
    const { jet } = this
    const [gu, gv] = [dotIn(jet, 0, DU), dotIn(jet, 0, DV)]
    const [e, f, g] = [dotIn(jet, DU, DU), dotIn(jet, DU, DV), dotIn(jet, DV, DV)]
    const [huu, huv, hvv] = [e + dotIn(jet, 0, DUU), f + dotIn(jet, 0, DUV), g + dotIn(jet, 0, DVV)]
    const steps: Step[] = []
    const offer = (du: number, dv: number): void => {
      const longest = Math.max(Math.abs(du), Math.abs(dv))
      if (!(longest > 0 && longest < Infinity && this.shareOf(du, dv) > 0)) return
      const [su, sv] = longest > 1 ? [du / longest, dv / longest] : [du, dv]
      steps.push([su, sv, e * su * su + 2 * f * su * sv + g * sv * sv])
    }
    const [a, b, c] = huu > 0 && huu * hvv - huv * huv > SINGULAR * huu * hvv ? [huu, huv, hvv] : [e, f, g]
    const determinant = a * c - b * b
    if (determinant > SINGULAR * a * c)
      offer((b * gv - c * gu) / determinant, (b * gu - a * gv) / determinant)
    const isUFirst = gu * gu * g >= gv * gv * e && e > 0
    if (isUFirst) offer(-gu / (huu > 0 ? huu : e), 0)
    offer(0, -gv / (hvv > 0 ? hvv : g))
    if (!isUFirst) offer(-gu / (huu > 0 ? huu : e), 0)
    const slant = (gv - gu) / (a - 2 * b + c)
    if (this.domain === 'triangle') offer(slant, -slant)
    return steps
  }

  /** Takes the step, or a part of it, if that brings the point nearer. */
  private tryStep(surface: S, point: Vector, [du, dv, move]: Step): boolean {
    const { square, domain } = this
    const isTrusted = descentAccepts(square, move) && move < this.lastMove / 4
    for (let halvings = 0, share = this.shareOf(du, dv); halvings < MAX_HALVINGS; halvings++, share /= 2) {
      const u = domain === 'unbounded' ? this.u + share * du : onto(this.u, share * du)
      let v = domain === 'unbounded' ? this.v + share * dv : onto(this.v, share * dv)
      if (domain === 'triangle' && onto(u, v) === 1) v = 1 - u
      const next = this.measure(surface, point, u, v)
      const reachesEdge = halvings === 0 && share < 1 && descentAccepts(square, share * share * move)
      if (next < square || reachesEdge || (isTrusted && next < square * (1 + 1e-10))) {
        this.u = u
        this.v = v
        this.square = next
        if (share === 1) this.lastMove = move
        return true
      }
      if (share * Math.max(Math.abs(du), Math.abs(dv)) < NOISE_STEP) break
    }
    return false
  }
}

const onPatches = /* @__PURE__ */ new SurfaceDescent(netJetAt, 'patch')

/** Descends from (u, v) to a local minimum of the distance within the unit square, to rounding error. */
export const footOnPatch = (net: Net, point: Vector, u: number, v: number): PatchFoot =>
  onPatches.footOn(net, point, clamp(u, 0, 1), clamp(v, 0, 1))

/** at + step, and exactly an end if that is within rounding error. */
function onto(at: number, step: number): number {
  const next = at + step
  return next <= 2 * SETTLED_STEP * at ? 0 : next >= 1 - 2 * SETTLED_STEP ? 1 : next
}

import { DU, DUU, DUV, DV, DVV, netJetAt, newNetJet, type Net } from '../bernstein/net'
import { clamp, type Vector } from '../numeric/vectors'
import { descentAccepts, MAX_HALVINGS, MAX_STEPS, NOISE_STEP, SETTLED_STEP } from './descent'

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

// The points of a segment for chords that are all about equally far from it.
import { lerp } from '../../numeric/vectors'
import { homogeneousOf, startOf } from '../../shapes/parts'
import type { BezierCurve } from '../../shapes/types'
import { FIRST_FACTOR } from '../cells'
import { chordError } from '../planarFaces'
import { gridLines, meanOf } from '../spacing'

/** A chord, by the parameter at which it starts, with the bound on its distance from the segment. */
export interface Step {
  readonly t: number
  readonly error: number
}

/** The parts whose errors tell how dense the points must be. */
const PROBES = [0, 1, 2, 3, 4, 5, 6, 7].map((k) => k / 8)

/** More halvings are needed only at a cusp, or with very uneven weights. */
const MAX_DEPTH = 4

/**
 * `allowedOn` gives the error that the chord between two parameters may have, and `spend` hears of the number of chords
 * before they are made. `null` if the segment is too uneven for this.
 */
export function divide(
  curve: BezierCurve,
  allowedOn: (from: number, to: number) => number,
  spend: (chords: number) => void,
): Step[] | null {
  const h = homogeneousOf(curve, startOf(curve))
  const whole = chordError(h, 0, 1)
  if (whole <= allowedOn(0, 1)) return [{ t: 0, error: whole }]
  const densities = PROBES.map((from) => {
    const to = from + 1 / PROBES.length
    return Math.max(1, PROBES.length * Math.sqrt(chordError(h, from, to) / allowedOn(from, to)))
  })
  if (!Number.isFinite(meanOf(densities))) return null
  spend(meanOf(densities))
  const stepsAt = (factor: number): Step[] => {
    const lines = gridLines(densities, factor)
    return lines.slice(1).map((to, k) => ({ t: lines[k], error: chordError(h, lines[k], to) }))
  }
  const excessOf = ({ t, error }: Step, k: number, all: readonly Step[]): number =>
    error / allowedOn(t, all[k + 1]?.t ?? 1)
  let steps = stepsAt(FIRST_FACTOR)
  const worst = steps.map(excessOf).reduce((a, b) => Math.max(a, b))
  if (worst <= 1) return steps
  if (worst < 2) steps = stepsAt(FIRST_FACTOR * Math.sqrt(worst) * (steps.length / meanOf(densities)))
  for (let depth = 0; depth < MAX_DEPTH; depth++) {
    const count = steps.length
    steps = steps.flatMap((step, k, all) => {
      if (excessOf(step, k, all) <= 1) return step
      const ts = [0, 1 / 2, 1].map((share) => lerp(step.t, all[k + 1]?.t ?? 1, share))
      return [0, 1].map((half) => ({ t: ts[half], error: chordError(h, ts[half], ts[half + 1]) }))
    })
    if (steps.length === count) return steps
  }
  return null
}

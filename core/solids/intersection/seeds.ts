// A closed curve of intersection need not meet any edge, so it is sought apart. On each patch of one carrier, the other's
// equation is a polynomial in u and v. Where that keeps its sign there is no curve, and where it is monotone in u or in v
// no curve closes. Any other cell is cut in two, so every loop is crossed by a cut or by a side of a patch.
import type { Bivariate } from '../../bernstein/bivariate'
import { splitAt } from '../../bernstein/polynomial'
import { signChanges } from '../../bernstein/roots'
import type { Box } from '../../numeric/boxes'
import { GOLDEN_SECTIONS } from '../../numeric/tolerances'
import { add, lerp, type Vector } from '../../numeric/vectors'
import { asPath } from '../../shapes/parts'
import type { CurvedCarrier } from '../../shapes/types'
import { carrierGridOf, type CarrierPatch } from '../../trimmed/grid'
import type { Equation, Field } from './field'
import { freeformSeeds } from './freeformSeeds'
import { meetingsOf } from './meetings'
import { pointAlong } from './paths'
import type { Precision } from './precision'

interface Cell {
  readonly p: Bivariate
  /** The intervals of u and of v. */
  readonly ranges: readonly (readonly [number, number])[]
}

/** No symmetry puts a tangency on a cut at this share. */
const CUT = GOLDEN_SECTIONS[3]

/**
 * More cells than this stay undecided only along a curve of tangency that runs askew to the parameters. They are then
 * less than a thousandth of the patch across, and a loop that small beside such a curve is not looked for.
 */
const MAX_CELLS = 1024

/** The least and the greatest step between neighbouring coefficients along u (0) or v (1). */
function stepsAlong({ c, m }: Bivariate, axis: number): [number, number] {
  const stride = axis === 0 ? m + 1 : 1
  let [least, greatest] = [Infinity, -Infinity]
  for (let at = 0; at + stride < c.length; at++) {
    if (axis === 1 && at % (m + 1) === m) continue
    const step = c[at + stride] - c[at]
    if (step < least) least = step
    if (step > greatest) greatest = step
  }
  return [least, greatest]
}

/** The two parts, and the polynomial along the cut. */
function cut({ c, n, m }: Bivariate, axis: number): [Bivariate, Bivariate, number[]] {
  const [lines, length, across, along] = axis === 0 ? [m + 1, n + 1, 1, m + 1] : [n + 1, m + 1, m + 1, 1]
  const [before, after, onCut, line] = [c.slice(), c.slice(), [] as number[], c.slice(0, length)]
  for (let k = 0; k < lines; k++) {
    for (let i = 0; i < length; i++) line[i] = c[k * across + i * along]
    const [left, right] = splitAt(line, CUT)
    for (let i = 0; i < length; i++) {
      before[k * across + i * along] = left[i]
      after[k * across + i * along] = right[i]
    }
    onCut.push(right[0])
  }
  return [{ c: before, n, m }, { c: after, n, m }, onCut]
}

const keepsSign = (values: readonly number[], noise: number): boolean =>
  values.every((value) => value >= -noise) || values.every((value) => value <= noise)

function seedsOnPatch(patch: CarrierPatch, other: Field, equation: Equation, precision: Precision): Vector[] {
  const whole = equation.on(patch.patches[0].net, patch.origin)
  // A loop that is shallower than this is a tangency.
  const noise = equation.steepness * precision.accuracy
  if (keepsSign(whole.c, noise)) return []
  const seeds = patch.sides.flatMap((side) => {
    const { points, overlaps } = meetingsOf(asPath(side), other, precision)
    return [...points.map(({ point }) => point), ...overlaps.map(() => pointAlong(asPath(side), CUT))]
  })
  const unitRange = [0, 1] as const
  let cells: Cell[] = [{ p: whole, ranges: [unitRange, unitRange] }]
  while (cells.length > 0 && cells.length <= MAX_CELLS) {
    cells = cells.flatMap(({ p, ranges }): Cell[] => {
      if (keepsSign(p.c, noise)) return []
      const steps = [stepsAlong(p, 0), stepsAlong(p, 1)]
      const degrees = [p.n, p.m]
      if (steps.some((range, axis) => keepsSign(range, noise / degrees[axis]))) return []
      const [inU, inV] = steps.map(([least, greatest], axis) => (greatest - least) * degrees[axis])
      const axis = inU >= inV ? 0 : 1
      const [before, after, onCut] = cut(p, axis)
      const [from, to] = ranges[axis]
      const middle = lerp(from, to, CUT)
      for (const t of keepsSign(onCut, noise) ? [] : signChanges(onCut)) {
        const other = lerp(...ranges[1 - axis], t)
        const local = axis === 0 ? patch.localPointAt(middle, other) : patch.localPointAt(other, middle)
        seeds.push(add(patch.origin, local))
      }
      return [
        { p: before, ranges: ranges.with(axis, [from, middle]) },
        { p: after, ranges: ranges.with(axis, [middle, to]) },
      ]
    })
  }
  // The equation of a cone also holds on its mirror image beyond the apex.
  return seeds.filter((seed) => other.holds(seed, precision.reach))
}

/** Points on both carriers, among them one on each closed curve of theirs within the box. `a` is no plane. */
export function seedsOf(a: Field, b: Field, box: Box, precision: Precision): Vector[] {
  const { equation } = b
  if (!equation) return freeformSeeds(a, b, box, precision)
  const grid = carrierGridOf(a.carrier as CurvedCarrier)
  return grid.tree.overlapping(box).flatMap((k) => seedsOnPatch(grid.patches[k], b, equation, precision))
}

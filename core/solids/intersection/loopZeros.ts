// The closed curves on which a polynomial in u and v vanishes. Where it keeps its sign there is no curve, and where it is
// monotone in u or in v no curve closes. Any other cell is cut in two, so every loop is crossed by a cut.
import type { Bivariate } from '../../bernstein/bivariate'
import { splitAt } from '../../bernstein/polynomial'
import { signChanges } from '../../bernstein/roots'
import { GOLDEN_SECTIONS } from '../../numeric/tolerances'
import { lerp } from '../../numeric/vectors'

export interface Cell {
  readonly p: Bivariate
  /** The intervals of u and of v. */
  readonly ranges: readonly (readonly [number, number])[]
}

export const UNIT_RANGES: Cell['ranges'] = [
  [0, 1],
  [0, 1],
]

/** No symmetry puts a tangency on a cut at this share. */
export const CUT = GOLDEN_SECTIONS[3]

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

export const keepsSign = (values: readonly number[], noise: number): boolean =>
  values.every((value) => value >= -noise) || values.every((value) => value <= noise)

export function zerosOnSides({ c, n, m }: Bivariate, noise: number): [u: number, v: number][] {
  const zerosOf = (side: number[]): number[] => (keepsSign(side, noise) ? [] : signChanges(side))
  return [0, 1].flatMap((end) => [
    ...zerosOf(c.slice(end * n * (m + 1), end * n * (m + 1) + m + 1)).map((v): [number, number] => [end, v]),
    ...zerosOf(c.filter((_, k) => k % (m + 1) === end * m)).map((u): [number, number] => [u, end]),
  ])
}

/** Zeros, among them one on each loop that is deeper than `noise`. The search ends once `maxCells` are undecided. */
export function loopZeros(whole: Bivariate, noise: number, maxCells: number): [u: number, v: number][] {
  const zeros: [number, number][] = []
  let cells: Cell[] = [{ p: whole, ranges: UNIT_RANGES }]
  while (cells.length > 0 && cells.length <= maxCells) {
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
        zeros.push(axis === 0 ? [middle, other] : [other, middle])
      }
      return [
        { p: before, ranges: ranges.with(axis, [from, middle]) },
        { p: after, ranges: ranges.with(axis, [middle, to]) },
      ]
    })
  }
  return zeros
}

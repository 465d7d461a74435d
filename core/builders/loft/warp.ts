// A second way to match closed outlines, for those so unlike that matching by length makes the loft pass through
// itself: a channel to a square, say. Their samples are paired by dynamic time warping, so that partners lie near each
// other and, above all, run the same way. A wall pinches where they run opposite ways. Start at `warpedTies`.
import { distance, dot, subtract, unit, type Vector } from '../../numeric/vectors'
import { SAMPLES } from './outline'

/** How many samples of each outline one step may pass. Neither stands still, so no patch loses its width. */
const STEPS = [[1, 1], ...[2, 3, 5, 8].flatMap((count) => [[1, count], [count, 1]])] // prettier-ignore

/** The partners that are tried for the first sample, counted from the one that a plain slide gives it. */
const STARTS = [0, -3, 3, -6, 6, -9, 9, -12, 12, -16, 16, -20, 20]

/** What it costs that partners run opposite ways, beside the square of their distance in units of the outlines' radii. */
const OPPOSED = 64

/** Outlines whose partners by length are all this close, in those units, have nothing to gain. */
const ALIKE = 1 / 8

function formOf(samples: readonly Vector[]): { points: Vector[]; tangents: Vector[] } {
  const radius = Math.sqrt(samples.reduce((sum, point) => sum + dot(point, point), 0) / SAMPLES)
  return {
    points: samples.map((point) => point.map((value) => value / radius)),
    tangents: samples.map((point, k) => unit(subtract(samples[(k + 1) % SAMPLES], point)) ?? [0, 0, 0]),
  }
}

/** The cheapest steps once round both outlines, as pairs of indices. `costs[i][j]` is for the chords from i and j. */
function cheapestFrom(costs: readonly Vector[], start: number): { cost: number; pairs: Vector[] } {
  const width = SAMPLES + 1
  const sums = new Float64Array(width * width).fill(Infinity, 1)
  const taken = new Uint8Array(sums.length)
  sums.forEach((sum, cell) => {
    if (sum === Infinity) return
    const [i, j] = [Math.floor(cell / width), cell % width]
    STEPS.forEach(([di, dj], step) => {
      if (i + di > SAMPLES || j + dj > SAMPLES) return
      const count = Math.max(di, dj)
      let total = sum
      for (let k = 0; k < count; k++)
        total += (1 + 1 / count) * costs[i + (di > 1 ? k : 0)].at((start + j + (dj > 1 ? k : 0)) % SAMPLES)!
      const next = cell + di * width + dj
      if (total < sums[next]) [sums[next], taken[next]] = [total, step]
    })
  })
  const pairs: Vector[] = []
  for (let [i, j] = [SAMPLES, SAMPLES]; i > 0; pairs.unshift([i, start + j])) {
    const [di, dj] = STEPS[taken[i * width + j]]
    ;[i, j] = [i - di, j - dj]
  }
  return { cost: sums[sums.length - 1], pairs }
}

/** Pairs of shares, rising in both. The samples are those of two outlines in one plane, which `slide` roughly aligns. `null` if they are alike. */
export function warpedTies(
  own: readonly Vector[],
  other: readonly Vector[],
  slide: number,
): [number, number][] | null {
  const [a, b] = [own, other].map(formOf)
  const first = Math.round(slide * SAMPLES)
  if (a.points.every((point, k) => distance(point, b.points.at((first + k) % SAMPLES)!) <= ALIKE)) return null
  const costs = a.points.map((p, i) =>
    b.points.map(
      (q, j) => distance(p, q) ** 2 + OPPOSED * ((1 - dot(a.tangents[i], b.tangents[j])) / 2) ** 4,
    ),
  )
  const { pairs } = STARTS.map((start) => cheapestFrom(costs, first + start)).reduce((best, found) =>
    found.cost < best.cost ? found : best,
  )
  return pairs.map(([i, j]) => [(i + 0.5) / SAMPLES, (j + 0.5) / SAMPLES])
}

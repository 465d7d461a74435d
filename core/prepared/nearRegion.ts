// The parameters at which a patch is within reach of a curve form a region, and each connected component of that is
// one branch. Cells that are proven outside it are dropped. A chain of the other cells is sought between two
// parameters, and its undecided cells are halved, until the chain is proven inside or there is none.
import { pointAt } from '../bernstein/homogeneous'
import { hullDistanceFromChord } from '../bernstein/hullBound'
import { GAP_SLACK } from '../numeric/tolerances'
import { add, addScaled, clamp, dot, subtract, unit, type Vector } from '../numeric/vectors'
import type { CurveCell } from './curveCell'
import { longestRow, type PatchCell } from './patchCell'
import type { UV } from './surfaceIndex'

/** Relative to the patch's origin. A point is a chord with equal ends. */
export type Chord = readonly [start: Vector, end: Vector]

/** The chords of a curve that follow it to within the slack of `reach`, moved by `shift`. */
export const chordsOf = (cell: CurveCell, shift: Vector, reach: number): Chord[] =>
  cell.isPointLike || cell.size <= GAP_SLACK * reach || (cell.isFlat && cell.radius <= GAP_SLACK * reach)
    ? [[add(pointAt(cell.h, 0), shift), add(pointAt(cell.h, 1), shift)]]
    : cell.children.flatMap((child) => chordsOf(child, shift, reach))

interface RegionCell {
  readonly cell: PatchCell
  /** Those that it may come within reach of. */
  readonly chords: readonly Chord[]
  readonly isInside: boolean
  readonly neighbours: Set<RegionCell>
}

/** Ten times what a fold takes. A face that has collapsed to a curve can take any number. */
const MAX_HALVINGS = 4000

/** Whether the plane that faces the cell's middle from the chord has the whole cell further off than `reach`. */
function isClearOf({ points }: PatchCell, [start, end]: Chord, reach: number): boolean {
  const middle = [0, 0, 0]
  for (let at = 0; at < points.length; at++) middle[at % 3] += (3 * points[at]) / points.length
  const along = subtract(end, start)
  const square = dot(along, along)
  const foot = addScaled(
    start,
    along,
    square > 0 ? clamp(dot(subtract(middle, start), along) / square, 0, 1) : 0,
  )
  const away = unit(subtract(middle, foot))
  if (!away) return false
  const level = Math.max(dot(away, start), dot(away, end)) + reach
  for (let at = 0; at < points.length; at += 3)
    if (away[0] * points[at] + away[1] * points[at + 1] + away[2] * points[at + 2] <= level) return false
  return true
}

const touch = (a: PatchCell, b: PatchCell): boolean =>
  a.u[0] <= b.u[1] && b.u[0] <= a.u[1] && a.v[0] <= b.v[1] && b.v[0] <= a.v[1]

const holds = ({ u, v }: PatchCell, at: UV): boolean =>
  u[0] <= at[0] && at[0] <= u[1] && v[0] <= at[1] && at[1] <= v[1]

export class NearRegion {
  private readonly cells = new Set<RegionCell>()
  private halvings = 0

  constructor(
    root: PatchCell,
    chords: readonly Chord[],
    private readonly reach: number,
  ) {
    this.add(root, chords, [])
  }

  /** Whether two parameters of the region are in one component; `null` if that takes too many cells to tell. */
  connects(from: UV, to: UV): boolean | null {
    while (this.halvings < MAX_HALVINGS) {
      const undecided = this.undecidedBetween(from, to)
      if (!undecided) return false
      if (undecided.length === 0) return true
      for (const each of undecided) this.halve(each)
    }
    return null
  }

  private add(cell: PatchCell, candidates: readonly Chord[], around: Iterable<RegionCell>): RegionCell[] {
    const limit = (1 + GAP_SLACK) * this.reach
    const chords = candidates.filter((chord) => !isClearOf(cell, chord, limit))
    if (chords.length === 0) return []
    const isInside = chords.some(
      (chord) => hullDistanceFromChord(cell.net.h, ...chord) <= (1 + 2 * GAP_SLACK) * limit,
    )
    const neighbours = new Set([...around].filter((other) => touch(cell, other.cell)))
    const added = { cell, chords, isInside, neighbours }
    for (const other of neighbours) other.neighbours.add(added)
    this.cells.add(added)
    return [added]
  }

  /** The halves are not kept in the patch's tree, which every ray would make larger. */
  private halve(whole: RegionCell): void {
    const { cell, chords, neighbours } = whole
    this.halvings++
    this.cells.delete(whole)
    for (const other of neighbours) other.neighbours.delete(whole)
    const [left, right] = cell.split(longestRow(cell.net, 'u') >= longestRow(cell.net, 'v') ? 'u' : 'v')
    this.add(right, chords, [...neighbours, ...this.add(left, chords, neighbours)])
  }

  /** The undecided cells of the chain that has the fewest, by breadth-first search; `null` if there is no chain. */
  private undecidedBetween(from: UV, to: UV): RegionCell[] | null {
    const before = new Map<RegionCell, RegionCell | null>()
    let level = [...this.cells].filter(({ cell }) => holds(cell, from))
    for (const first of level) before.set(first, null)
    while (level.length > 0) {
      const next: RegionCell[] = []
      for (const here of level) {
        if (holds(here.cell, to)) {
          const chain: RegionCell[] = []
          for (let link: RegionCell | null = here; link; link = before.get(link)!) chain.push(link)
          return chain.filter(({ isInside }) => !isInside)
        }
        for (const other of here.neighbours) {
          if (before.has(other)) continue
          before.set(other, here)
          ;(other.isInside ? level : next).push(other)
        }
      }
      level = next
    }
    return null
  }
}

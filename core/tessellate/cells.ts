// Cuts a patch into rectangles of its parameters that are each flat within the tolerance.
import { splitNet, type Direction, type Net } from '../bernstein/net'
import { faceDegrees, facePoints } from '../shapes/parts'
import type { Face } from '../shapes/types'
import { errorOf, type Accuracy } from './accuracy'
import { worseDirection } from './cellError'
import { gridPatchesOf, netOf, type GridPatch } from './gridPatches'
import { canLower, loweredAlongU } from '../bernstein/reduction'
import { gridLines, type Spacing } from './spacing'

export interface GridCell {
  u0: number
  u1: number
  v0: number
  v1: number
}

/** The bound of a cell is a little above the error that its curvature foretells. */
export const FIRST_FACTOR = 1.015

/** A grid is made denser, rather than mended cell by cell, if more than this share of it misses narrowly. */
const MOST_MISSES = 0.05
const NARROW_MISS = 1.3
const MOST_GRIDS = 3

/** Of the tolerance: how far a strip may move when its degree is lowered. It counts for the mesh's points too. */
export const LOWERING_SHARE = 1e-3

/** Calls `visit` with the part of the net between each two neighbouring lines. */
export function eachStrip(
  net: Net,
  along: Direction,
  lines: number[],
  visit: (strip: Net, k: number) => void,
): void {
  let rest = net
  for (let k = 0; k + 2 < lines.length; k++) {
    const parts = splitNet(rest, along, (lines[k + 1] - lines[k]) / (1 - lines[k]))
    visit(parts[0], k)
    rest = parts[1]
  }
  visit(rest, lines.length - 2)
}

/** How much denser to make a grid of `count` cells, some of which miss by these factors; 1 to keep it. */
export function densening(excesses: readonly number[], count: number, gridsTried: number): number {
  const narrow = excesses.filter((excess) => excess < NARROW_MISS)
  const allowed = Math.floor(MOST_MISSES * count)
  if (narrow.length <= allowed || gridsTried === MOST_GRIDS) return 1
  return FIRST_FACTOR * Math.sqrt(narrow.sort((a, b) => b - a)[allowed])
}

/** `spend` hears of every cell that halving adds, and may throw. */
function cellsOf({ net, spacing }: GridPatch, accuracy: Accuracy, spend: () => void): GridCell[] {
  const allowance = canLower(net) ? LOWERING_SHARE * accuracy.tolerance : 0
  let cells: GridCell[] = []
  let misses: { part: Net; cell: GridCell; along: Direction; excess: number }[] = []
  const check = (part: Net, u0: number, u1: number, v0: number, v1: number): void => {
    const cell = { u0, u1, v0, v1 }
    const found = errorOf(part, accuracy)
    const excess = found.error / (accuracy.tolerance - 2 * allowance)
    if (excess > 1) misses.push({ part, cell, along: worseDirection(found), excess })
    else cells.push(cell)
  }
  for (let grids = 1, factor = FIRST_FACTOR; ; grids++) {
    const [us, vs] = [gridLines(spacing.u, factor), gridLines(spacing.v, factor)]
    eachStrip(net, 'u', us, (strip, i) =>
      eachStrip(loweredAlongU(strip, allowance), 'v', vs, (part, j) =>
        check(part, us[i], us[i + 1], vs[j], vs[j + 1]),
      ),
    )
    const excesses = misses.map(({ excess }) => excess)
    const denser = densening(excesses, cells.length + misses.length, grids)
    if (denser === 1) break
    factor *= denser
    ;[cells, misses] = [[], []]
  }
  for (let miss = misses.pop(); miss; miss = misses.pop()) {
    spend()
    const { u0, u1, v0, v1 } = miss.cell
    const [low, high] = splitNet(miss.part, miss.along, 0.5)
    if (miss.along === 'u') {
      check(low, u0, (u0 + u1) / 2, v0, v1)
      check(high, (u0 + u1) / 2, u1, v0, v1)
    } else {
      check(low, u0, u1, v0, (v0 + v1) / 2)
      check(high, u0, u1, (v0 + v1) / 2, v1)
    }
  }
  // Strip by strip, so that the lattice grows at its end: halving leaves them backward, at quadratic cost.
  return cells.sort((a, b) => a.u0 - b.u0 || a.v0 - b.v0)
}

/** The same for faces that a shift, and exchanging or reversing axes, bring within two `grain`s of each other. */
function keyOf(face: Face, grain: number): string {
  const points = facePoints(face)
  const axes = [0, 1, 2].map((axis) => {
    const steps = points.map((point) => Math.round((point[axis] - points[0][axis]) / grain))
    const sign = Math.sign(steps.find((step) => step !== 0) ?? 1)
    return steps.map((step) => sign * step).join()
  })
  return [face.type, faceDegrees(face).join(), face.weights.join(), ...axes.sort()].join(' ')
}

/** The quarters of a revolved surface, and mirror images, need the same cells: those are found and checked once. */
export class GridCache {
  private readonly spacings = new Map<string, Spacing>()
  private readonly cells = new Map<Spacing, GridCell[]>()

  constructor(private readonly accuracy: Accuracy) {}

  patchesOf(face: Face): GridPatch[] {
    const key = keyOf(face, Math.min(this.accuracy.gap, this.accuracy.tolerance) / 64)
    const spacing = this.spacings.get(key)
    if (spacing) return [{ net: netOf(face), spacing }]
    const patches = gridPatchesOf(face, this.accuracy)
    if (patches.length === 1) this.spacings.set(key, patches[0].spacing)
    return patches
  }

  cellsOf(patch: GridPatch, spend: () => void): GridCell[] {
    const cells = this.cells.get(patch.spacing) ?? cellsOf(patch, this.accuracy, spend)
    this.cells.set(patch.spacing, cells)
    return cells
  }
}

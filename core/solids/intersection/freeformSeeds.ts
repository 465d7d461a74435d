// Seeds on the closed curves of two carriers, neither of which has an equation. Pairs of cells, one of each, are halved
// until they are apart, or are so flat that one of two things is known.
//
// - Their normals are clear of each other. They then meet in one nearly straight arc at most, which gets a seed.
// - They are nearly parallel. The height of one above the other is then a smooth function, which a polynomial gives to
//   within the accuracy, and that is searched as an equation is (loopZeros.ts). So cells need not become as small as a
//   small loop, and surfaces that touch along a curve, or all over, cost little more than others.
//
// Start at `freeformSeeds`.
import type { Bivariate } from '../../bernstein/bivariate'
import { chebyshevNodes, columnsOf, interpolate, interpolateGrid } from '../../bernstein/chebyshev'
import { commonBox, boxesOverlap, padBox, type Box } from '../../numeric/boxes'
import { SINGULAR_SINE } from '../../numeric/tolerances'
import {
  add,
  addScaled,
  cross,
  distance,
  dot,
  norm,
  scale,
  subtract,
  type Vector,
} from '../../numeric/vectors'
import type { PatchCell } from '../../prepared/patchCell'
import type { CurvedCarrier } from '../../shapes/types'
import { carrierGridOf, type CarrierPatch } from '../../trimmed/grid'
import { CarrierPair, heightAt, tangentAt, type CurvePoint } from './carrierPair'
import type { Field, FieldSample } from './field'
import { keepsSign, loopZeros, zerosOnSides } from './loopZeros'
import { Undecided, type Precision } from './precision'
import { footOnExtension } from './splineField'

/** A cell of a patch. */
interface Part {
  readonly patch: CarrierPatch
  readonly cell: PatchCell
}

/** Two cells are flat if, together, their normals stray by no more than this, in radians. */
const FLAT_SLOPE = 0.4

/** Of the polynomial for the height. Over flat cells each degree gains about a digit. */
const DEGREE = 10

/** The height is taken this many of its own widths beyond a cell, at most. */
const OVERHANG = 2

/** As in seeds.ts, but of a flat cell, which is a small part of its patch. */
const MAX_CELLS = 64

/** Pairs of cells for one pair of patches. Only a fold or a pinch that lies in the other carrier takes so many. */
const MAX_PAIRS = 100_000

const pointOn = ({ patch, cell }: Part, u: number, v: number): Vector =>
  add(patch.origin, patch.localPointAt(...cell.parametersAt(u, v)))

/** What leads a field to the foot on this cell. */
const hintOf = ({ patch, cell }: Part): FieldSample => {
  const [u, v] = add(patch.corner, cell.parametersAt(1 / 2, 1 / 2))
  return { height: 0, normal: cell.normal, bend: cell.size, parameters: [u, v] }
}

/** The heights of `guest` above `host` at the Chebyshev nodes of that degree; `null` if it reaches too far beyond it. */
function heightsOf(guest: Part, { patch, cell }: Part, degree: number): number[][] | null {
  const isNear = (at: number, [from, to]: readonly number[]): boolean =>
    Math.abs(at - (from + to) / 2) <= (OVERHANG + 1 / 2) * (to - from)
  const rows: number[][] = []
  let [u, v] = cell.parametersAt(1 / 2, 1 / 2)
  const nodes = chebyshevNodes(degree)
  for (let i = 0; i <= degree; i++) {
    rows.push(nodes.slice())
    for (let step = 0; step <= degree; step++) {
      const j = i % 2 ? degree - step : step
      const foot = footOnExtension(patch, pointOn(guest, nodes[i], nodes[j]), u, v)
      if (!foot || !isNear(foot.u, cell.u) || !isNear(foot.v, cell.v)) return null
      ;({ u, v, height: rows[i][j] } = foot)
    }
  }
  return rows
}

/** The polynomial through values at the Chebyshev nodes, and about how far it is from the function. */
function interpolated(rows: readonly number[][]): { p: Bivariate; error: number } {
  const error = Math.max(...[...rows, ...columnsOf(rows)].map((line) => interpolate(line, Infinity).error))
  return { p: interpolateGrid(rows), error }
}

class SeedSearch {
  readonly seeds: Vector[] = []
  readonly tangencies: Vector[] = []
  pairsLeft = 0

  constructor(
    private readonly pair: CarrierPair,
    private readonly box: Box,
  ) {}

  visit(a: Part, b: Part): void {
    const { tolerance } = this.pair.precision
    const shift = subtract(b.patch.origin, a.patch.origin)
    if (a.cell.box.excludes(b.cell.points, shift, tolerance)) return
    if (b.cell.box.excludes(a.cell.points, scale(shift, -1), tolerance)) return
    if (this.pairsLeft-- === 0) throw new Undecided('two faces cannot be told apart', pointOn(a, 0, 0))
    const slope = a.cell.slope + b.cell.slope
    const isFlat = slope <= FLAT_SLOPE
    const sine = norm(cross(a.cell.normal, b.cell.normal))
    if (isFlat && (sine > 2 * slope + SINGULAR_SINE ? this.seedAcross(a, b) : this.seedByHeight(a, b))) return
    const [first, second] = [a.cell, b.cell]
    if (first.isExhausted && second.isExhausted)
      return this.addTangency(this.at(pointOn(a, 1 / 2, 1 / 2), a, b), first.size)
    const [ofFirst, ofSecond] =
      isFlat || first.slope === second.slope ? [first.size, second.size] : [first.slope, second.slope]
    if (second.isExhausted || (!first.isExhausted && ofFirst >= ofSecond))
      for (const cell of first.children) this.visit({ patch: a.patch, cell }, b)
    else for (const cell of second.children) this.visit(a, { patch: b.patch, cell })
  }

  private at(point: Vector, a: Part, b: Part): CurvePoint {
    return this.pair.at(point, { point, samples: [hintOf(a), hintOf(b)], product: point, sine: 0 })
  }

  /** Whether the point, or one that is found from it, is on both fields. It is kept if it is on the carriers too. */
  private addSeed(guess: CurvePoint, range: number): boolean {
    const { pair } = this
    const found = pair.solve(guess.point, tangentAt(guess, 1), range, guess) ?? guess
    if (heightAt(found) > pair.precision.tolerance) return false
    if (this.isOnBoth(found.point)) this.seeds.push(found.point)
    return true
  }

  private isOnBoth(point: Vector): boolean {
    const { a, b, precision } = this.pair
    return (
      boxesOverlap(this.box, padBox([point, point], 0)) &&
      a.holds(point, precision.reach) &&
      b.holds(point, precision.reach)
    )
  }

  private addTangency(guess: CurvePoint, range: number): void {
    const found = this.pair.tangencyNear(guess, range)
    if (!found || this.tangencies.some((known) => distance(known, found.point) <= range / 16)) return
    if (this.isOnBoth(found.point)) this.tangencies.push(found.point)
  }

  /** Whether both have a corner at one apex. An arc of theirs starts there, so it needs no seed. */
  private shareApex(a: Part, b: Part): boolean {
    const { pair } = this
    const hasCornerAt = (part: Part, point: Vector): boolean =>
      [0, 1].some((u) => [0, 1].some((v) => distance(pointOn(part, u, v), point) <= pair.precision.tolerance))
    return [...pair.a.apexes, ...pair.b.apexes].some(
      ({ point }) => hasCornerAt(a, point) && hasCornerAt(b, point),
    )
  }

  /** From the middle of what the cells' boxes share of the line in which their planes meet. */
  private seedAcross(a: Part, b: Part): boolean {
    if (this.shareApex(a, b)) return true
    const [first, second] = [a, b].map((part) => pointOn(part, 1 / 2, 1 / 2))
    const product = cross(a.cell.normal, b.cell.normal)
    const sine = norm(product)
    const along = scale(product, 1 / sine)
    const start = addScaled(
      first,
      cross(along, a.cell.normal),
      dot(subtract(second, first), b.cell.normal) / sine,
    )
    const spans = [a, b].map(({ patch, cell: { box } }) => {
      const [from, to] = [0, 1].map((end) =>
        box.axes.reduce(
          (sum, axis, k) =>
            sum + dot(axis, along) * (dot(axis, along) > 0 === (end === 1) ? box.high[k] : box.low[k]),
          0,
        ),
      )
      return [from, to].map((at) => at - dot(patch.toLocal(start), along))
    })
    const middle = (Math.max(spans[0][0], spans[1][0]) + Math.min(spans[0][1], spans[1][1])) / 2
    const range = Math.min(a.cell.size, b.cell.size)
    return this.addSeed(this.at(addScaled(start, along, middle), a, b), range)
  }

  private seedByHeight(a: Part, b: Part): boolean {
    const { accuracy, tolerance } = this.pair.precision
    // The corners show at little cost whether one cell lies over the other.
    const order = (
      a.cell.size < b.cell.size
        ? [
            [a, b],
            [b, a],
          ]
        : [
            [b, a],
            [a, b],
          ]
    ).find(([guest, host]) => heightsOf(guest, host, 1))
    if (!order) return false
    const [guest, host] = order
    const rough = heightsOf(guest, host, DEGREE / 2 - 1)
    if (!rough) return false
    const isClear = ({ p, error }: ReturnType<typeof interpolated>): boolean =>
      keepsSign(p.c, -2 * error - tolerance)
    if (isClear(interpolated(rough))) return true
    if (rough.flat().every((height) => Math.abs(height) <= accuracy)) return true
    const rows = heightsOf(guest, host, DEGREE)
    if (!rows) return false
    const { p, error } = interpolated(rows)
    if (isClear({ p, error })) return true
    if (error > accuracy) return false
    const zeros = [...zerosOnSides(p, tolerance), ...loopZeros(p, tolerance, MAX_CELLS)]
    for (const [u, v] of zeros) this.addSeed(this.at(pointOn(guest, u, v), a, b), guest.cell.size)
    if (zeros.length > 0) return true
    const heights = rows.flat().map(Math.abs)
    const lowest = heights.indexOf(Math.min(...heights))
    const [u, v] = [Math.floor(lowest / (DEGREE + 1)), lowest % (DEGREE + 1)].map(
      (k) => chebyshevNodes(DEGREE)[k],
    )
    this.addTangency(this.at(pointOn(guest, u, v), a, b), guest.cell.size)
    return true
  }
}

/** Points on both carriers within the box: one at least on each closed curve of theirs, and where they touch. */
export function freeformSeeds(a: Field, b: Field, box: Box, precision: Precision): Vector[] {
  const search = new SeedSearch(new CarrierPair(a, b, precision), box)
  const [first, second] = [a, b].map(({ carrier }) => carrierGridOf(carrier as CurvedCarrier))
  const whole = (patch: CarrierPatch): Part => ({ patch, cell: patch.patches[0].root })
  for (const i of first.tree.overlapping(box))
    for (const j of second.tree.overlapping(
      commonBox(box, padBox(first.patches[i].box, precision.tolerance)),
    )) {
      search.pairsLeft = MAX_PAIRS
      search.visit(whole(first.patches[i]), whole(second.patches[j]))
    }
  return [...search.seeds, ...search.tangencies]
}

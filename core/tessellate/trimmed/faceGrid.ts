// The grid of a curved face: lines of constant u and v across the box of its domain, which include the sides of its
// patches. Curvature spaces them as on a surface (spacing.ts), and each cell is checked from its control points.
import { splitNet, type Direction, type Net } from '../../bernstein/net'
import { canLower, loweredAlongU } from '../../bernstein/reduction'
import { boxAround } from '../../numeric/boxes'
import { clamp, dot, lerp, norm, type Vector } from '../../numeric/vectors'
import { isRevolved } from '../../shapes/carriers'
import { domainArea, type GridDomain } from '../../trimmed/domain'
import { patchAt, type CarrierGrid, type CarrierPatch } from '../../trimmed/grid'
import { errorOf, netNormal, type Accuracy } from '../accuracy'
import type { CellError } from '../cellError'
import { densening, eachStrip, FIRST_FACTOR, LOWERING_SHARE } from '../cells'
import { CREASE } from '../mitre'
import { errorModelsOf, gridLines, meanOf, SAMPLES, spacingFor, type Spacing } from '../spacing'
import { intervalOf } from './edgePoints'

/** The lines across one parameter. */
export class GridAxis {
  /**
   * `places` are where the `lines` lie in the plane in which the face is triangulated. There a cell that uses up the
   * tolerance is 1 wide, so that round triangles have the least error.
   */
  constructor(
    readonly lines: readonly number[],
    readonly places: readonly number[],
  ) {}

  placeOf(at: number): number {
    return mapped(this.lines, this.places, at)
  }

  parameterAt(place: number): number {
    return mapped(this.places, this.lines, place)
  }
}

function mapped(from: readonly number[], to: readonly number[], value: number): number {
  const k = intervalOf(from, value)
  if (value === from[k + 1]) return to[k + 1]
  return to[k] + ((value - from[k]) / (from[k + 1] - from[k])) * (to[k + 1] - to[k])
}

export interface FaceGrid {
  readonly axes: readonly GridAxis[]
  /** 1 for each cell that is within the tolerance. Those along v follow one another. */
  readonly isFlat: Uint8Array
  /** For u and for v: the sides of patches at which the normal jumps. */
  readonly creases: readonly (readonly number[])[]
}

/** The patches in one column or row, as far as they are in the box. */
interface Band {
  readonly from: number
  readonly to: number
  readonly densities: number[]
  /** The share of the tolerance that it would use as one cell. */
  error: number
}

/** In cells: the width given to a face in a direction in which it is straight. Triangles then follow its lines. */
const STRAIGHT_WIDTH = 1 / 4

/** The part of a net over an interval of one parameter. */
export function sliceNet(net: Net, along: Direction, from: number, to: number): Net {
  const head = to < 1 ? splitNet(net, along, to)[0] : net
  return from > 0 ? splitNet(head, along, from / to)[1] : head
}

function bandsOf({ counts, isClosed, poles }: CarrierGrid, axis: number, low: number, high: number): Band[] {
  const [from, to] = [clamp(low, 0, counts[axis]), clamp(high, 0, counts[axis])]
  // A ring needs three cells to stay open, and so does the way from pole to pole and back.
  const fewest = isClosed[axis] ? 3 : poles.filter((pole) => pole.axis === axis).length
  const bands: Band[] = []
  for (let at = Math.floor(from); at < to; at++) {
    const band = { from: Math.max(at, from), to: Math.min(at + 1, to), error: 0 }
    const density = Math.max(1, ((band.to - band.from) * (fewest - 1 / 2)) / counts[axis])
    bands.push({ ...band, densities: new Array<number>(SAMPLES).fill(density) })
  }
  return bands
}

interface PatchPart {
  readonly net: Net
  /** Its column and its row among the bands. */
  readonly place: readonly number[]
  /** The same for parts that a turn about the carrier's axis brings onto each other. */
  readonly key: string
}

/** What one part needs: the error that it has as a single cell, and its grid if that is too much. */
function needsOf(net: Net, accuracy: Accuracy): Spacing & { whole: CellError } {
  const whole = errorOf(net, accuracy)
  const isFlat = whole.error <= accuracy.tolerance
  return { whole, ...(isFlat ? { u: [], v: [] } : spacingFor(errorModelsOf(net, accuracy))) }
}

type Needs = ReturnType<typeof needsOf>

function askDensities(
  { place }: PatchPart,
  { whole, u, v }: Needs,
  bands: Band[][],
  accuracy: Accuracy,
): void {
  const [column, row] = [bands[0][place[0]], bands[1][place[1]]]
  column.error = Math.max(column.error, whole.u / accuracy.tolerance)
  row.error = Math.max(row.error, whole.v / accuracy.tolerance)
  u.forEach((density, k) => (column.densities[k] = Math.max(column.densities[k], density)))
  v.forEach((density, k) => (row.densities[k] = Math.max(row.densities[k], density)))
}

function axisOf(bands: readonly Band[], shares: readonly number[][]): GridAxis {
  const range = bands[bands.length - 1].to - bands[0].from
  const [lines, places] = [[bands[0].from], [0]]
  bands.forEach(({ from, to, error }, k) => {
    const least = (STRAIGHT_WIDTH * (to - from)) / range
    const width = shares[k].length > 2 ? 1 : clamp(Math.sqrt(error), least, 1)
    for (const share of shares[k].slice(1)) {
      lines.push(share === 1 ? to : lerp(from, to, share))
      places.push(places[places.length - 1] + width)
    }
  })
  return new GridAxis(lines, places)
}

const STATIONS = [0.1, 0.5, 0.9]

function creasesOf({ grid, face }: GridDomain, patches: readonly CarrierPatch[], gap: number): number[][] {
  return [0, 1].map((axis) => {
    // Circles have no corners.
    if (isRevolved(face.carrier) && (axis === 0 || face.carrier.kind !== 'revolve')) return []
    const normalOf = ({ patches: [{ net }] }: CarrierPatch, side: number, t: number): Vector =>
      axis === 0 ? netNormal(net, side, t, gap) : netNormal(net, t, side, gap)
    const creased = patches.filter((patch) => {
      const [i, j] = patch.corner
      if (patch.corner[axis] === 0) return false
      const before = patchAt(grid, i - 1 + axis, j - axis)
      return STATIONS.some((t) => {
        const [a, b] = [normalOf(before, 1, t), normalOf(patch, 0, t)]
        return norm(a) * norm(b) > 0 && dot(a, b) < CREASE
      })
    })
    return [...new Set(creased.map(({ corner }) => corner[axis]))]
  })
}

/** A plan for the grid: about how many cells the face will have, and a function that makes it. */
export function planGrid(domain: GridDomain, accuracy: Accuracy): { cells: number; make: () => FaceGrid } {
  const { grid, covers, loops } = domain
  const [low, high] = boxAround(loops.flat().flatMap(({ curve }) => curve.controlPoints))
  const bands = [0, 1].map((axis) => bandsOf(grid, axis, low[axis], high[axis]))
  const patches: CarrierPatch[] = []
  const parts = bands[0].flatMap((column, i) =>
    bands[1].flatMap((row, j): PatchPart[] => {
      const patch = patchAt(grid, column.from, row.from)
      if (covers[patch.index] === 'none') return []
      patches.push(patch)
      const [u, v] = patch.corner
      const key = `${isRevolved(domain.face.carrier) ? [column.from - u, column.to - u].join() : i} ${j}`
      const strip = sliceNet(patch.patches[0].net, 'u', column.from - u, column.to - u)
      return [{ net: sliceNet(strip, 'v', row.from - v, row.to - v), place: [i, j], key }]
    }),
  )
  const needs = new Map<string, Needs>()
  for (const part of parts) {
    if (!needs.has(part.key)) needs.set(part.key, needsOf(part.net, accuracy))
    askDensities(part, needs.get(part.key)!, bands, accuracy)
  }
  const [columns, rows] = bands.map((own) => own.reduce((sum, band) => sum + meanOf(band.densities), 0))
  const share = domainArea(domain) / ((high[0] - low[0]) * (high[1] - low[1]))

  function make(): FaceGrid {
    for (let grids = 1, factor = FIRST_FACTOR; ; grids++) {
      const shares = bands.map((own) => own.map(({ densities }) => gridLines(densities, factor)))
      const axes = bands.map((own, axis) => axisOf(own, shares[axis]))
      const height = axes[1].lines.length - 1
      const isFlat = new Uint8Array((axes[0].lines.length - 1) * height)
      const excesses: number[] = []
      for (const { net, place } of parts) {
        const [i0, j0] = place.map((k, axis) => intervalOf(axes[axis].lines, bands[axis][k].from))
        const allowance = canLower(net) ? LOWERING_SHARE * accuracy.tolerance : 0
        eachStrip(net, 'u', shares[0][place[0]], (strip, i) =>
          eachStrip(loweredAlongU(strip, allowance), 'v', shares[1][place[1]], (cell, j) => {
            const excess = errorOf(cell, accuracy).error / (accuracy.tolerance - 2 * allowance)
            if (excess > 1) excesses.push(excess)
            else isFlat[(i0 + i) * height + j0 + j] = 1
          }),
        )
      }
      const denser = densening(excesses, isFlat.length, grids)
      if (denser === 1) return { axes, isFlat, creases: creasesOf(domain, patches, accuracy.gap) }
      factor *= denser
    }
  }
  return { cells: columns * rows * clamp(share || 0, 1 / 8, 1), make }
}

// The search. Each pair of spans is a cell, which is fitted and proven. A cell that fails has its worse direction
// divided, along the whole strip, and so on until all hold. Start at `refine`.
import { STRIDE } from '../../bernstein/homogeneous'
import { isoCurve, toNet, type Net } from '../../bernstein/net'
import { boxAround, boxDiagonal, boxMagnitude } from '../../numeric/boxes'
import { RationalError } from '../../numeric/errors'
import { enforceLimit, MAX_COORDINATE, MAX_FITTED_PATCHES } from '../../numeric/limits'
import { coordinateRounding } from '../../numeric/tolerances'
import { distance, norm, showPoint, subtract, type Vector } from '../../numeric/vectors'
import { makeFace } from '../../shapes/make'
import { facePoints } from '../../shapes/parts'
import type { BezierPatch } from '../../shapes/types'
import { unevenness } from '../../surfaces/evenNets'
import { refuseBelowRounding } from '../fitRun'
import { ControlGrid, stepsOf, type PlacedSpan } from './controlGrid'
import { netDistance, relativeNetRounding } from './netProof'
import { AXES, mapNet, otherAxis } from './nets'
import type { Scheme } from './scheme'
import { divide, makeSpan, sampledErrors, type Span, type SpanSettings, type Witness } from './spans'
import { spread, type Panel, type Strip } from './strips'

export interface FittedPatch {
  readonly patch: BezierPatch
  /** Proven: the distance, both ways, between it and its part of the original. */
  readonly errorBound: number
}

interface Search {
  readonly scheme: Scheme
  /** Whether all fits keep the speed of their originals. */
  readonly isRigid?: boolean
  /** Makes the fits meet at their edges, before they are proven. */
  readonly join?: (grids: ReadonlyMap<Panel, ControlGrid>) => void
  /** Told the share of the work that is done, by a guess. */
  readonly onProgress?: (share: number) => void
}

type Table<T> = readonly (readonly T[])[]

/** A patch in the parameters of its strips, relative to its first control point. */
interface Original {
  readonly net: Net
  readonly origin: Vector
  readonly size: number
  /** By their spans along u and along v. */
  readonly cells: WeakMap<Span, WeakMap<Span, Cell>>
}

/** Its tables run in the strips' directions. */
interface Cell {
  readonly slice: Net
  /** The fit as the scheme gives it, in model space. */
  readonly points: Table<Vector>
  /** The control points that were last proven, and the bound for each piece. */
  proof?: { readonly points: Table<Vector>; readonly bounds: Table<number> }
}

const tableOf = <T>(rows: number, columns: number, entry: (i: number, j: number) => T): T[][] =>
  Array.from({ length: rows }, (_, i) => Array.from({ length: columns }, (__, j) => entry(i, j)))

function originalsOf({ source, bands }: Panel): Original[][] {
  return source.patches.map((column, i) =>
    column.map((patch, j) => {
      const [origin, box] = [patch.controlPoints[0][0], boxAround(facePoints(patch))]
      const own = toNet(patch.controlPoints, patch.weights, origin)
      const net = bands[1][j].inStripParameter(bands[0][i].inStripParameter(own, 0), 1)
      const size = boxDiagonal(box)
      const degrees =
        PAIRED_DEGREES + net.n + net.m + bands[0][i].strip.form.degree + bands[1][j].strip.form.degree
      refuseBelowRounding(source.tolerance, size * relativeNetRounding(degrees) + 2 * coordinateRounding(box))
      return { net, origin, size, cells: new WeakMap() }
    }),
  )
}

/** About the most that pairings add to the two degrees of a proof. */
const PAIRED_DEGREES = 48

function cellOf(scheme: Scheme, { net, origin, cells }: Original, u: Span, v: Span): Cell {
  const row = cells.get(u) ?? cells.set(u, new WeakMap()).get(u)!
  if (!row.has(v)) {
    const slice = v.interval.sliceNet(u.interval.sliceNet(net, 0), 1)
    const { h, n, m } = scheme.fit(slice, u.form, v.form)
    const points = tableOf(n + 1, m + 1, (i, j) =>
      origin.map((base, c) => base + h[(i * (m + 1) + j) * STRIDE + c]),
    )
    row.set(v, { slice, points })
  }
  return row.get(v)!
}

const pieceOf = (points: Table<Vector>, u: Span, v: Span, a: number, b: number): Vector[][] =>
  tableOf(
    u.form.degree + 1,
    v.form.degree + 1,
    (i, j) => points[a * u.form.degree + i][b * v.form.degree + j],
  )

/** A bound need not be tighter than this share of the tolerance. */
const NEGLIGIBLE = 1 / 64

/** The bounds of the cell's pieces with these control points; `null` if one is past the tolerance. */
function prove(
  cell: Cell,
  { origin, size }: Original,
  [u, v]: readonly Span[],
  points: Table<Vector>,
  tolerance: number,
): Table<number> | null {
  const { slice, proof } = cell
  if (proof) {
    // No point of a polynomial patch moves further than its control points do.
    let moved = 0
    points.forEach((row, i) =>
      row.forEach((point, j) => (moved = Math.max(moved, distance(point, proof.points[i][j])))),
    )
    const bounds = proof.bounds.map((row) => row.map((bound) => bound + 2 * moved))
    if (bounds.flat().every((bound) => bound <= tolerance)) return bounds
  }
  const local = points.map((row) => row.map((point) => subtract(point, origin)))
  const reach = Math.max(size, ...local.map((row) => Math.max(...row.map(norm))))
  const bounds = tableOf(u.form.pieces, v.form.pieces, (a, b) => {
    const paired = mapNet(slice, u.composing(slice.n)[a], v.composing(slice.m)[b])
    const rounding = reach * relativeNetRounding(paired.n + paired.m + u.form.degree + v.form.degree)
    const enough = tolerance < Infinity ? NEGLIGIBLE * tolerance : rounding
    return netDistance(paired, pieceOf(local, u, v, a, b), enough, tolerance - 2 * rounding) + rounding
  })
  if (!bounds.flat().every((bound) => bound <= tolerance)) return null
  cell.proof = { points, bounds }
  return bounds
}

/** Why a span is to be divided: the worst curve of each cell that failed, and the error that they may have. */
interface Complaint {
  readonly failures: { witness: Witness; error: number }[]
  allowed: number
}

/** Past this ratio of weights, samples may miss most of a cell. */
const UNEVEN = 16

/** Of the tolerance: what the errors along u and along v may add up to, which leaves room for what samples miss. */
const BUDGET = 0.95

/** Of the tolerance. A direction that takes up less is left as it is, and the other makes up for it. */
const AFFORDABLE = 0.7

/** Blames one span of a cell that failed, or both. Gives a forecast of how many cells will take its place. */
function complain(
  scheme: Scheme,
  { net }: Original,
  { slice }: Cell,
  placed: readonly PlacedSpan[],
  complaints: Map<Span, Complaint>,
): number {
  const { tolerance } = placed[0].band.panel.source
  const worst = AXES.map((axis) => {
    const { span, band } = placed[axis]
    const across = placed[otherAxis(axis)].span.interval.sliceNet(net, otherAxis(axis))
    const curves = [0, 0.25, 0.5, 0.75, 1].map((at) => ({
      curve: isoCurve(across, axis === 0 ? 'u' : 'v', at),
    }))
    const errors = sampledErrors(scheme, span, [...curves, ...band.strip.pinned]).map((error) => error || 0)
    const own = errors.slice(0, curves.length)
    return { witness: curves[own.indexOf(Math.max(...own))], error: Math.max(...errors) }
  })
  const [errors, ratios] = [worst.map(({ error }) => error), [unevenness(slice, 'u'), unevenness(slice, 'v')]]
  const isHidden = errors[0] + errors[1] < tolerance / 2 && Math.max(...ratios) > UNEVEN
  const measures = isHidden ? ratios : errors
  const least = Math.min(...errors)
  const blamed = least > AFFORDABLE * tolerance ? AXES : [AXES[Number(measures[1] > measures[0])]]
  const allowed = blamed.length > 1 ? (BUDGET * tolerance) / 2 : BUDGET * tolerance - least
  return blamed.reduce<number>((count, axis) => {
    const { span } = placed[axis]
    const complaint = complaints.get(span) ?? complaints.set(span, { failures: [], allowed }).get(span)!
    complaint.failures.push(worst[axis])
    complaint.allowed = Math.min(complaint.allowed, allowed)
    return count * Math.max(1, errors[axis] / allowed) ** (1 / span.order)
  }, 1)
}

/** How many curves of failed cells a span is divided by. */
const MOST_WITNESSES = 8

/** The worst of each run of failures, so that they come from all over the strip. */
function witnessesOf({ failures }: Complaint): Witness[] {
  const step = Math.ceil(failures.length / MOST_WITNESSES)
  return Array.from(
    { length: Math.ceil(failures.length / step) },
    (_, k) => failures.slice(k * step, (k + 1) * step).reduce((a, b) => (b.error > a.error ? b : a)).witness,
  )
}

/** The multiplications that one fit of all cells may take: about a minute's worth. */
const MAX_WORK = 4e10

/** Passes over a net that a proof's halvings add up to, times the numbers in a control point. */
const PROOF_PASSES = 24

function enforceAffordable(scheme: Scheme, counts: ReadonlyMap<Original, number>, tolerance: number): void {
  let [patches, work] = [0, 0]
  for (const [{ net }, count] of counts) {
    const [n, m] = [net.n + 4, net.m + 4]
    patches += count
    work += count * Math.max(scheme.costOf(net.n, net.m), PROOF_PASSES * n * m * (n + m))
  }
  const limit = Math.max(counts.size, Math.min(MAX_FITTED_PATCHES, Math.floor((patches * MAX_WORK) / work)))
  const what = `at tolerance ${Number(tolerance.toPrecision(3))}, the expected number of patches`
  enforceLimit(
    limit < MAX_FITTED_PATCHES ? `${what} for these degrees and this method` : what,
    patches,
    limit,
  )
}

/** Each round at least halves a span, and this many reach the turn at the most uneven weights. */
const MAX_ROUNDS = 128

/** One panel's part in the search. */
class PanelFit {
  readonly originals: Original[][]
  grid!: ControlGrid
  /** `[i][j]`, for the cells of the grid. */
  private bounds: (Table<number> | null)[][] = []

  constructor(
    readonly panel: Panel,
    private readonly scheme: Scheme,
  ) {
    this.originals = originalsOf(panel)
  }

  /** How many patches each original gives with the spans as they are. */
  counts(): [Original, number][] {
    const [us, vs] = this.panel.bands.map((own) =>
      own.map(({ strip }) => strip.spans.length * strip.form.pieces),
    )
    return this.originals.flatMap((column, i) =>
      column.map((each, j): [Original, number] => [each, us[i] * vs[j]]),
    )
  }

  private mapCells<T>(visit: (u: PlacedSpan, v: PlacedSpan, original: Original, cell: Cell) => T): T[][] {
    const [us, vs] = this.grid.spans
    return us.map((u) =>
      vs.map((v) => {
        const original = this.originals[u.index][v.index]
        return visit(u, v, original, cellOf(this.scheme, original, u.span, v.span))
      }),
    )
  }

  layOut(): void {
    const grid = (this.grid = new ControlGrid(this.panel))
    this.mapCells((u, v, _, { points }) =>
      points.forEach((row, i) =>
        row.forEach((point, j) => grid.put(u.start + u.band.sense * i, v.start + v.band.sense * j, point)),
      ),
    )
    grid.restoreSides()
  }

  /** Proves each cell, or complains of it. `onCell` is told how many patches it is expected to give. */
  check(complaints: Map<Span, Complaint>, onCell: (original: Original, forecast: number) => void): void {
    this.bounds = this.mapCells((u, v, original, cell) => {
      const points = tableOf(stepsOf(u.span) + 1, stepsOf(v.span) + 1, (i, j) =>
        this.grid.at(u.start + u.band.sense * i, v.start + v.band.sense * j),
      )
      const bounds = prove(cell, original, [u.span, v.span], points, this.panel.source.tolerance)
      const cells = bounds ? 1 : complain(this.scheme, original, cell, [u, v], complaints)
      onCell(original, cells * u.span.form.pieces * v.span.form.pieces)
      return bounds
    })
  }

  /** A point of a patch that has a cell which failed. */
  failure(): Vector | undefined {
    const i = this.bounds.findIndex((row) => row.includes(null))
    const [us, vs] = this.grid.spans
    return i < 0 ? undefined : this.grid.at(us[i].start, vs[this.bounds[i].indexOf(null)].start)
  }

  patches(): FittedPatch[][] {
    const [us, vs] = this.grid.spans.map((spans) =>
      spans.flatMap(({ span, band, index, start }, cell) => {
        const { degree, pieces } = span.form
        const first = band.sense > 0 ? start : start - stepsOf(span)
        return Array.from({ length: pieces }, (_, k) => {
          return {
            cell,
            index,
            degree,
            first: first + k * degree,
            piece: band.sense > 0 ? k : pieces - 1 - k,
          }
        })
      }),
    )
    return us.map((u) =>
      vs.map((v) => {
        const points = tableOf(u.degree + 1, v.degree + 1, (i, j) => this.grid.at(u.first + i, v.first + j))
        enforceLimit(
          'the magnitude of a fitted control point',
          boxMagnitude(boxAround(points.flat())),
          MAX_COORDINATE,
        )
        const { color } = this.panel.source.patches[u.index][v.index]
        const errorBound = this.bounds[u.cell][v.cell]![u.piece][v.piece]
        return { patch: makeFace('bezierPatch', points, undefined, color), errorBound }
      }),
    )
  }
}

/** The fit of each panel that is not exact: its patches `[i][j]`, and its control points. */
export function refine(
  panels: readonly Panel[],
  { scheme, isRigid = false, join, onProgress }: Search,
): Map<Panel, { patches: FittedPatch[][]; grid: ControlGrid }> {
  const fits = panels.filter(({ isExact }) => !isExact).map((panel) => new PanelFit(panel, scheme))
  const tolerance = fits.reduce((most, { panel }) => Math.max(most, panel.source.tolerance), 0)
  const strips = new Map<Strip, { settings: SpanSettings; witnesses: Witness[] }>()
  for (const { strip, panel } of fits.flatMap((fit) => fit.panel.bands.flat())) {
    if (strips.has(strip)) continue
    const { form, pinned, cuts, bands } = strip
    const settings = { scheme, form, isRigid: isRigid || pinned.length > 0 }
    const witnesses = [
      ...spread(bands, 3).flatMap((band) => band.witnesses(bands.length > 1 ? 1 : 3)),
      ...pinned,
    ]
    strips.set(strip, { settings, witnesses })
    strip.spans = cuts
      .slice(1)
      .map((to, k) => makeSpan(settings, [cuts[k], to], witnesses, panel.source.tolerance))
  }

  let progress = 0
  for (let round = 0; fits.length > 0; round++) {
    const counts = new Map(fits.flatMap((fit) => fit.counts()))
    enforceAffordable(scheme, counts, tolerance)
    for (const fit of fits) fit.layOut()
    join?.(new Map(fits.map(({ panel, grid }) => [panel, grid])))
    const [complaints, forecasts] = [new Map<Span, Complaint>(), new Map<Original, number>()]
    // The first round has few cells, and each later one is taken for two thirds of what is left.
    const total = [...counts.values()].reduce((sum, count) => sum + count, 0)
    const step = ((1 - progress) * (round === 0 ? 1 / 8 : 2 / 3)) / total
    for (const fit of fits) {
      fit.check(complaints, (original, forecast) => {
        forecasts.set(original, (forecasts.get(original) ?? 0) + forecast)
        onProgress?.((progress += step))
      })
    }
    if (complaints.size === 0) break
    enforceAffordable(scheme, forecasts, tolerance)
    if (round === MAX_ROUNDS || tolerance === Infinity) {
      const place = showPoint(fits.map((fit) => fit.failure()).find(Boolean)!)
      throw new RationalError(
        'limit-exceeded',
        `no fit could be proven near ${place}; try another tolerance or degree`,
      )
    }
    for (const [strip, { settings, witnesses }] of strips) {
      strip.spans = strip.spans.flatMap((span) => {
        const complaint = complaints.get(span)
        return complaint
          ? divide(settings, span, [...witnessesOf(complaint), ...witnesses], complaint.allowed)
          : span
      })
    }
  }
  return new Map(fits.map((fit) => [fit.panel, { patches: fit.patches(), grid: fit.grid }]))
}

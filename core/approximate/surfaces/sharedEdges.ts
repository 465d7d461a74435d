// Panels, and the edges that run along lines of them, are fitted together so that no gap opens. An edge links the strips
// of its lines if it can, and otherwise pins them (pins.ts). Start at `fitTogether`.
import { elevateWith } from '../../bernstein/elevation'
import { reverseCurve, sliceCurve } from '../../curves/edit'
import { blend, weightedPoints } from '../../curves/weighted'
import { distance, type Vector } from '../../numeric/vectors'
import { closestOnCurves } from '../../prepared/closestOnCurves'
import { curveIndexOf } from '../../prepared/curveIndex'
import { areCollinear } from '../../shapes/flatness'
import { makeCurve, makeFace, makePath } from '../../shapes/make'
import { curveDegree, endOf, segmentsOf, startOf } from '../../shapes/parts'
import type { BezierCurve, BezierPath, Face } from '../../shapes/types'
import { slicePatch } from '../../surfaces/cut'
import { sidesOf } from '../../surfaces/edit'
import { areProportional } from '../../surfaces/grid'
import { needsNoFit, withUnitWeights } from '../fitShape'
import type { CurveFitting } from '../keepApart'
import type { ControlGrid, GridLine } from './controlGrid'
import { otherAxis, type Axis } from './nets'
import { fitEdge, pin } from './pins'
import { refine, type FittedPatch } from './refine'
import type { Scheme } from './scheme'
import { link, Panel, type Band, type PanelSource } from './strips'

/** A part of one patch along which the parameter `axis` runs `from` and `to`, while the other stays `at`. */
export interface Line {
  readonly panel: number
  /** The patch's place `[i, j]` in the panel. */
  readonly corner: readonly number[]
  readonly axis: Axis
  readonly at: number
  readonly from: number
  readonly to: number
}

interface SharedEdge {
  readonly segments: readonly BezierCurve[]
  /** For each panel that it runs along, the lines from its start to its end. */
  readonly chains: readonly (readonly Line[])[]
  /** How far they may be from it. */
  readonly reach: number
  /** For its own fit, if it has no chain. */
  readonly tolerance: number
}

export interface Assembly {
  readonly panels: readonly PanelSource[]
  readonly edges: readonly SharedEdge[]
}

export interface FitSettings {
  readonly scheme: Scheme
  /** The same method, for an edge that runs along no panel. */
  readonly fitCurves: CurveFitting
  /** The highest degree of an edge. */
  readonly degree: number
  readonly onProgress?: (share: number) => void
}

interface FittedEdge {
  /** Its segments meet to within the edge's reach. */
  readonly segments: readonly BezierCurve[]
  /** From the edge; or, if it was taken from a chain, from that. */
  readonly errorBound: number
}

export interface FittedAssembly {
  /** For each panel, `[i][j]`. */
  readonly panels: readonly FittedPatch[][][]
  readonly edges: readonly FittedEdge[]
}

export const largestBound = (fits: readonly { errorBound: number }[]): number =>
  fits.reduce((most, { errorBound }) => Math.max(most, errorBound), 0)

/** A line with its bands, and its curve across the whole patch. */
interface Track extends Line {
  readonly band: Band
  readonly across: Band
  readonly curve: BezierCurve
}

function trackOf(panels: readonly Panel[], line: Line): Track {
  const { corner, axis, at } = line
  const { bands, source } = panels[line.panel]
  const patch = source.patches[corner[0]][corner[1]]
  const before = at % 1 === 0 ? patch : slicePatch(patch, [0, 0], axis === 0 ? [1, at] : [at, 1])
  const curve = sidesOf(before)[at === 0 ? 3 * axis : 2 - axis]
  const [band, across] = [axis, otherAxis(axis)].map((each) => bands[each][corner[each]])
  return { ...line, band, across, curve }
}

const isExact = ({ band }: Track): boolean => band.strip.form.isExact

/** Links the bands of two lines if their curves are the same but for the degree, or for a projective change of speed. */
function linkTracks(a: Track, b: Track, reach: number): boolean {
  if (isExact(a) || isExact(b)) return isExact(a) && isExact(b)
  const sense = Math.sign((a.to - a.from) * (b.to - b.from))
  const n = Math.max(curveDegree(a.curve), curveDegree(b.curve))
  const [first, second] = [a.curve, sense > 0 ? b.curve : reverseCurve(b.curve)].map((curve) =>
    elevateWith(weightedPoints(curve.controlPoints, curve.weights), n, blend),
  )
  if (first.some(({ point }, k) => distance(point, second[k].point) > 2 * reach)) return false
  const shift = Math.log((first[n].weight / first[0].weight) * (second[0].weight / second[n].weight)) / n
  const weights = second.map(({ weight }, k) => weight * Math.exp(k * shift))
  return (
    areProportional(
      first.map(({ weight }) => weight),
      weights,
    ) && link(a.band, b.band, sense * shift, sense)
  )
}

/** The parameter of the point on the curve, if it is on it and clear of its ends. */
function innerFoot(curve: BezierCurve, point: Vector, reach: number): number[] {
  const foot = closestOnCurves(curveIndexOf(curve), point)!
  const isInner = [startOf(curve), endOf(curve)].every((end) => distance(end, point) > reach)
  return foot.distance <= 2 * reach && isInner ? [foot.t] : []
}

function cutAtPoints(
  segments: readonly BezierCurve[],
  points: readonly Vector[],
  reach: number,
): BezierCurve[] {
  return segments.flatMap((curve) => {
    const ts = [...new Set(points.flatMap((point) => innerFoot(curve, point, reach)))].sort((a, b) => a - b)
    return ts.length === 0 ? curve : [0, ...ts].map((from, k) => sliceCurve(curve, from, ts[k] ?? 1))
  })
}

/** Of a panel's tolerance: what the fit of an edge may take, where patches are pinned to it. */
const PINNED_SHARE = 1 / 8

type Grids = ReadonlyMap<Panel, ControlGrid>

/** One edge's part in the fit. All edges must be made before any is prepared, since links change what a cut means. */
class EdgeJoint {
  private readonly chains: Track[][]
  private readonly isLinked: boolean
  private readonly isStraight: boolean
  /** The edge itself, if it can be written as polynomials and the fits will keep to it. */
  private readonly kept?: BezierCurve[]
  private lines: GridLine[][] = []
  private readonly pins: ((grids: Grids) => void)[] = []

  constructor(
    private readonly edge: SharedEdge,
    panels: readonly Panel[],
    private readonly settings: FitSettings,
  ) {
    const { segments, reach } = edge
    const chains = (this.chains = edge.chains.map((chain) => chain.map((line) => trackOf(panels, line))))
    this.isLinked = chains
      .slice(1)
      .map(
        (chain) =>
          chain.length === chains[0].length && chain.every((b, k) => linkTracks(chains[0][k], b, reach)),
      )
      .every(Boolean)
    const isPolynomial = segments.every((curve) => needsNoFit(curve, settings.degree))
    const ends = [startOf(segments[0]), endOf(segments[segments.length - 1])]
    this.isStraight =
      distance(ends[0], ends[1]) > reach &&
      areCollinear(
        segments.flatMap((each) => each.controlPoints),
        reach / 16,
      )
    const exact = chains.find((chain) => chain.every(isExact))
    if (isPolynomial && (exact || this.isStraight || chains.length === 0))
      this.kept = segments.map((curve) => withUnitWeights(curve, settings.degree))
    else if (exact) {
      this.kept = exact.map(({ curve, from, to }) => {
        const part = sliceCurve(makeCurve(curve.controlPoints), Math.min(from, to), Math.max(from, to))
        return from < to ? part : reverseCurve(part)
      })
    }
  }

  /** Cuts the strips at the ends of its lines and at the `stops`, and pins the lines that need it. */
  prepare(stops: readonly Vector[]): void {
    const { reach, segments } = this.edge
    const loose = this.chains.filter((chain) => !chain.every(isExact))
    const cutAt = (points: readonly Vector[]): void => {
      for (const { band, curve } of loose.flat())
        for (const t of points.flatMap((point) => innerFoot(curve, point, reach))) band.cutAt(t, reach)
    }
    this.lines = loose.map((chain) =>
      chain.map(({ band, across, at, from, to }) => ({
        band,
        across,
        at: across.cutAt(at, reach),
        from: band.cutAt(from, reach),
        to: band.cutAt(to, reach),
      })),
    )
    // A line that needs no fit stays on its panel only if the fit across it has a joint there.
    for (const { across, at } of this.chains.filter((chain) => !loose.includes(chain)).flat())
      if (!across.strip.form.isExact) across.cutAt(at, reach)
    if (!this.kept) cutAt(stops)
    // A rule is linear, so a straight side stays on its line however it is cut.
    if (this.isLinked || this.isStraight || loose.length === 0) return
    const { scheme, degree } = this.settings
    const tolerance = PINNED_SHARE * Math.min(...loose.map(([{ band }]) => band.panel.source.tolerance))
    const fit = fitEdge(this.kept ?? cutAtPoints(segments, stops, reach), scheme, degree, tolerance, reach)
    cutAt(fit.parts.segments.map(startOf))
    this.lines.forEach((chain, c) =>
      chain.forEach((line, k) => {
        const apply = pin(line, loose[c][k].curve, fit, 2 * reach)
        this.pins.push((grids) => apply(grids.get(line.band.panel)!))
      }),
    )
  }

  /** Gives all its lines the same control points. */
  join(grids: Grids): void {
    for (const apply of this.pins) apply(grids)
    for (const chain of this.isLinked ? this.lines.slice(1) : []) {
      chain.forEach((line, k) => {
        const first = this.lines[0][k]
        if (line.band.strip !== first.band.strip || line.from !== first.from || line.to !== first.to) return
        const [source, target] = [first, line].map(({ band }) => grids.get(band.panel)!)
        const places = source.placesOn(first)
        target.placesOn(line).forEach(([i, j], at) => target.put(i, j, source.at(...places[at])))
      })
    }
  }

  fitted(grids: Grids, boundOf: (panel: Panel) => number, stops: readonly Vector[]): FittedEdge {
    if (this.kept) return { segments: this.kept, errorBound: 0 }
    const { segments, reach, tolerance } = this.edge
    if (this.lines.length > 0) {
      const { panel } = this.lines[0][0].band
      const curves = this.lines[0].flatMap((line) => grids.get(panel)!.curvesOn(line))
      if (curves.length > 0) return { segments: curves, errorBound: boundOf(panel) }
    }
    const paths: BezierPath[] =
      stops.length === 0
        ? [makePath(segments, false)]
        : cutAtPoints(segments, stops, reach).map((part) => makePath([part], false))
    const fits = paths.map((path) => this.settings.fitCurves(path, tolerance))
    return { segments: fits.flatMap(({ shape }) => segmentsOf(shape)), errorBound: largestBound(fits) }
  }
}

/** `stops` has, for some edges, points of them that their fits must keep. */
export function fitTogether(
  assembly: Assembly,
  settings: FitSettings,
  stops: ReadonlyMap<number, readonly Vector[]>,
): FittedAssembly {
  const { scheme, onProgress } = settings
  const panels = assembly.panels.map((source) => new Panel(source, scheme))
  const joints = assembly.edges.map((edge) => new EdgeJoint(edge, panels, settings))
  joints.forEach((joint, k) => joint.prepare(stops.get(k) ?? []))
  const fits = refine(panels, {
    scheme,
    onProgress,
    join: (grids) => joints.forEach((joint) => joint.join(grids)),
  })
  const grids = new Map([...fits].map(([panel, { grid }]) => [panel, grid]))
  const bounds = new Map([...fits].map(([panel, { patches }]) => [panel, largestBound(patches.flat())]))
  return {
    panels: panels.map(
      (panel) =>
        fits.get(panel)?.patches ??
        panel.source.patches.map((column) =>
          column.map((patch) => ({ patch: withWeightsOfOne(patch), errorBound: 0 })),
        ),
    ),
    edges: joints.map((joint, k) => joint.fitted(grids, (panel) => bounds.get(panel)!, stops.get(k) ?? [])),
  }
}

/** A face whose weights are all equal. */
export const withWeightsOfOne = <F extends Face>(face: F): F =>
  face.weights[0][0] === 1 ? face : (makeFace(face.type, face.controlPoints, undefined, face.color) as F)

// The raw loop of a path: its parallel curves with their joins, before the fill removes what lies too close.
//
// Between a piece and its parallel curve lies the *strip* that its normals sweep. The raw loop winds round a point as
// often as the path does, and once more for each strip and outer join that holds the point. That count never goes
// down, because no strip is let past the centre of curvature, where it would turn over: the loop goes round a tight
// piece by the points at which its normals meet.
import { reverseCurve } from '../../curves/edit'
import { TAU } from '../../numeric/angles'
import { clamp, dot, scale, subtract, type Vector } from '../../numeric/vectors'
import { ellipticArcSegments } from '../../shapes/arcs'
import { makeCurve } from '../../shapes/make'
import type { BezierPath } from '../../shapes/types'
import type { Loops } from '../loops'
import { assemble, type Detour, type Part, type Stretch } from './assemble'
import { arcSegments, isSmoothTurn, joinAt } from './joins'
import { fitParallel } from './parallel'
import { curvePiece, toRight, turnBetween, type CurvePiece, type Piece } from './pieces'
import { withoutFans, withShortcuts } from './polylines'
import type { Settings } from './settings'
import { curvatureOf, sliceDirected } from './subCurves'

/** Normals are brought to meet before they have turned by more than this, and the 60° of one sub-curve. */
const WIDEST_SECTOR = TAU / 12

/** Gathers the raw loops of one offset or stroke. */
export class RawLoops {
  readonly loops: BezierPath[] = []
  /** Strips that are covered, and that `loops` leave out. */
  readonly fans: Loops[] = []
  /** The largest proven bound of a fit. */
  errorBound = 0

  constructor(private readonly settings: Settings) {}

  /** Adds the raw loops of one path, each given by its parts. */
  add(...sides: (readonly Part[])[]): void {
    for (const parts of withShortcuts(sides)) {
      const loop = assemble(withoutFans(parts, this.settings, this.fans), this.settings)
      if (loop) this.loops.push(loop)
    }
  }

  /** Adds the raw loops of one closed path, each given by its pieces. */
  addClosed(sides: readonly Piece[][], origin: Vector, hasSides: boolean): void {
    this.add(...sides.map((pieces) => this.closedSideOf(pieces, origin, hasSides)))
  }

  /** Adds the raw loop of a path that is too small to have pieces: a circle, since a point has no corners. */
  addDisc(center: Vector): void {
    const { distance } = this.settings
    this.add([{ kind: 'arc', segments: ellipticArcSegments(center, [distance, 0], [0, distance], 0, TAU) }])
  }

  private closedSideOf(pieces: readonly Piece[], origin: Vector, hasSides: boolean): Part[] {
    if (pieces.length === 0) return []
    // A start within a run would cut it in two, and cost a cubic.
    const first = Math.max(
      0,
      pieces.findIndex((piece, k) => !this.continues(pieces.at(k - 1) as Piece, piece)),
    )
    const turned = [...pieces.slice(first), ...pieces.slice(0, first)]
    const closing = joinAt(turned[turned.length - 1], turned[0], this.settings, hasSides)
    return [...this.sideOf(turned, origin, hasSides), ...closing]
  }

  /**
   * The parts to the right of the pieces, from the first to the last. A tight run that `isBare` may lie on the outline,
   * as beside a flat end, and gets all that its normals sweep.
   */
  sideOf(
    pieces: readonly Piece[],
    origin: Vector,
    hasSides: boolean,
    isBare?: (piece: Piece) => boolean,
  ): Part[] {
    const parts: Part[] = []
    for (let from = 0, to = 1; from < pieces.length; from = to++) {
      while (to < pieces.length && this.continues(pieces[to - 1], pieces[to])) to++
      const run = pieces.slice(from, to)
      if (from > 0) parts.push(...joinAt(pieces[from - 1], run[0], this.settings, hasSides))
      if (!run[0].isTight) parts.push(this.parallelOf(run, origin))
      else parts.push(isBare && run.some(isBare) ? this.sweptDetour(run, origin) : this.detour(run))
    }
    return parts
  }

  /** Whether two pieces belong to one run, whose parallel curve is fitted as a whole. */
  private continues(before: Piece, after: Piece): boolean {
    if (before.kind !== 'curve' || after.kind !== 'curve' || before.isTight !== after.isTight) return false
    return isSmoothTurn(turnBetween(before.endTangent, after.startTangent), this.settings)
  }

  private parallelOf(run: readonly Piece[], origin: Vector): Stretch {
    const { distance, limit, box, snap } = this.settings
    const [first, last] = [run[0], run[run.length - 1]]
    const start = toRight(first.start, first.startTangent, distance)
    const end = toRight(last.end, last.endTangent, distance)
    const line: Stretch = { kind: 'line', segments: [makeCurve([start, end])] }
    if (first.kind === 'line') return line
    if (first.kind === 'arc') {
      const { center, radius: own, sweep } = first.arc
      const radius = own + Math.sign(sweep) * distance
      const [x, y] = toRight([0, 0], first.startTangent, Math.sign(sweep))
      if (Math.abs(sweep) < TAU)
        return { kind: 'arc', segments: arcSegments(start, end, [x, y], radius, sweep) }
      return {
        kind: 'arc',
        segments: ellipticArcSegments(center, scale([x, y], radius), scale([-y, x], radius), 0, sweep),
      }
    }
    const curves = (run as CurvePiece[]).map(({ curve }) => curve)
    const { segments, errorBound } = fitParallel(curves, first.isTight ? -1 : 1, {
      distance,
      limit,
      origin,
      box,
    })
    this.errorBound = Math.max(this.errorBound, errorBound + snap)
    return segments.length > 0 ? { kind: 'fit', segments } : line
  }

  /** The points at which the normals of a tight run meet, each no further apart than `widest`. */
  private detour(run: readonly Piece[], widest = WIDEST_SECTOR): Detour {
    if (run[0].kind === 'arc') return { kind: 'detour', points: [run[0].arc.center], turn: -run[0].arc.sweep }
    const detour: Detour = { kind: 'detour', points: [], turn: 0 }
    let first: Piece = run[0]
    run.forEach(({ end, endTangent }, k) => {
      const turn = -turnBetween(first.startTangent, endTangent)
      if (turn < widest && k < run.length - 1) return
      const depth = dot(subtract(end, first.start), endTangent) / Math.sin(turn)
      detour.points.push(
        toRight(first.start, first.startTangent, clamp(depth || 0, 0, this.settings.distance)),
      )
      detour.turn += Math.abs(turn)
      first = run[k + 1]
    })
    return detour
  }

  /** A detour within the limit of the centres of curvature. What the normals sweep beyond those is added as a loop. */
  private sweptDetour(run: readonly Piece[], origin: Vector): Detour {
    const { distance, limit } = this.settings
    const refined = (piece: Piece): Piece[] => {
      if (piece.kind !== 'curve') return [piece]
      const radii = [0, 0.25, 0.5, 0.75, 1].map((t) =>
        Math.min(Math.abs(1 / curvatureOf(piece.curve, t)) || 0, distance),
      )
      const turn = Math.abs(turnBetween(piece.startTangent, piece.endTangent))
      if (!((Math.max(...radii) - Math.min(...radii)) * turn > 2 * limit)) return [piece]
      return [0, 0.5].flatMap((from) =>
        refined(curvePiece(sliceDirected(piece.curve, from, from + 0.5), true, origin)),
      )
    }
    const detour = this.detour(run.flatMap(refined), -Infinity)
    const { kind, segments } = this.parallelOf(run, origin)
    // It is not to be bypassed, whatever its turn.
    const kept = { ...detour, turn: Infinity }
    this.add([kept, { kind, segments: segments.map(reverseCurve).reverse() }])
    return kept
  }
}

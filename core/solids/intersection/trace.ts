// The curves in which two faces cross, where no symmetry gives them. A curve can only enter or leave a face at a vertex,
// and only branch at a singular point, where the carriers are tangent or one has an apex. Both are *stops*. Each branch is
// marched along from stop to stop, and is given up as soon as it is seen to lie outside a face. Seeds (seeds.ts) then
// lead to the curves that meet no vertex.
//
// A step is accepted only if the cross product of the normals changes by a small share of its length. It vanishes at a
// singular point and turns round from one branch to the next, so steps shrink towards the first and never reach the
// second. Start at `traceCurves`.
import { distanceToBox, type Box } from '../../numeric/boxes'
import { SINGULAR_SINE } from '../../numeric/tolerances'
import { addScaled, distance, dot, subtract, type Vector } from '../../numeric/vectors'
import type { BezierPath } from '../../shapes/types'
import { boxOfPath } from '../../trimmed/boxes'
import { CarrierPair, heightAt, tangentAt, type CurvePoint } from './carrierPair'
import { fitCurve, type Trace } from './fit'
import type { Vertex } from './graph'
import type { OperandFace, Place } from './operand'
import { footOnPath } from './paths'
import { Undecided, type Precision } from './precision'
import { seedsOf } from './seeds'

interface TracedCurve {
  readonly path: BezierPath
  readonly start: Vertex
  readonly end: Vertex
}

interface Stop {
  readonly vertex: Vertex
  readonly at: CurvePoint
  /** Only about a singular point: the ball within which every branch leads to it, and where each leaves that ball. */
  ball?: { readonly radius: number; readonly branches: readonly CurvePoint[] }
}

/** The share of its length by which the product may change in a step, and the share of the bend that a step may be. */
const STEP_SHARE = 0.3

/** Of the bend: wide enough for branches that part in the sixth order to stand clear of rounding. */
const BALL_SHARE = 1 / 16

/** How often a ball is quartered, until the next smaller one has as many branches. */
const MAX_BALL_SHRINKS = 8

/** In reaches: what lies this deep between two carriers is no part of a tangency, even of the sixth order. */
const CLEAR_DEPTH = 16

/** Below this sine a march that is still closing in looks for a tangency ahead. */
const CLOSING_SINE = 1 / 32

/** A curve that runs round a thousand small features. */
const MAX_STEPS = 50_000

class Tracer {
  readonly curves: TracedCurve[] = []
  private readonly stops: Stop[] = []
  /** How many of the stops have had their branches followed. */
  private done = 0

  constructor(
    private readonly faces: readonly OperandFace[],
    private readonly pair: CarrierPair,
    private readonly box: Box,
    private readonly vertexAt: (point: Vector) => Vertex,
    /** Seeds that no ball may hold. */
    private readonly strays: readonly CurvePoint[],
  ) {}

  addStops(vertices: readonly Vertex[]): void {
    const { a, b } = this.pair
    for (const vertex of vertices)
      if (b.holds(vertex.point, vertex.reach) && a.holds(vertex.point, vertex.reach))
        this.stops.push({ vertex, at: this.pair.at(vertex.point) })
    for (const stop of this.stops) if (this.isSingular(stop.at)) stop.ball = this.ballAbout(stop.at)
  }

  private isApex(point: Vector): boolean {
    const { a, b, precision } = this.pair
    return [...a.apexes, ...b.apexes].some((apex) => distance(apex.point, point) <= precision.reach)
  }

  private isSingular({ point, sine }: CurvePoint): boolean {
    return sine < SINGULAR_SINE || this.isApex(point)
  }

  private ballAbout(center: CurvePoint): Stop['ball'] {
    const { pair } = this
    const bend = this.isApex(center.point)
      ? Math.min(Math.max(...center.samples.map((sample) => sample.bend), 0), pair.precision.size)
      : pair.bendAt(center)
    let radius = BALL_SHARE * (bend > pair.precision.reach ? bend : pair.precision.size / 16)
    for (const at of [...this.stops.map((stop) => stop.at), ...this.strays])
      if (at !== center) radius = Math.min(radius, distance(at.point, center.point) / 3)
    let branches = pair.branchesAround(center, radius)
    for (let count = 0; count < MAX_BALL_SHRINKS; count++, radius /= 4) {
      const inner = pair.branchesAround(center, radius / 4)
      if (inner.length === branches.length) return { radius, branches }
      branches = inner
    }
    throw new Undecided('the curves at a tangency cannot be told apart', center.point)
  }

  private placeOf(point: Vector): Place {
    const first = this.faces[0].placeOf(point)
    const second = first === 'outside' ? first : this.faces[1].placeOf(point)
    return second === 'inside' ? first : second
  }

  private ballHolding(point: Vector): Stop | undefined {
    return this.stops.find(({ at, ball }) => ball && distance(at.point, point) < ball.radius)
  }

  /** Makes a stop of a singular point that was not known, if branches leave it. */
  private addSingular(at: CurvePoint): void {
    const isKnown = this.stops.some((stop) => distance(stop.at.point, at.point) <= stop.vertex.reach)
    if (isKnown || this.ballHolding(at.point) || this.placeOf(at.point) === 'outside') return
    const ball = this.ballAbout(at)
    if (ball!.branches.length > 0) this.stops.push({ vertex: this.vertexAt(at.point), at, ball })
  }

  private isTraced({ point, sine }: CurvePoint): boolean {
    const { reach, tolerance } = this.pair.precision
    const gap = Math.max(reach, tolerance / sine)
    return this.curves.some(
      ({ path }) => distanceToBox(boxOfPath(path), point) <= gap && footOnPath(path, point).distance <= gap,
    )
  }

  /** The next point, about `length` on or nearer, and the length that it took. */
  private step(here: CurvePoint, sense: number, length: number): [CurvePoint, number] {
    const tangent = tangentAt(here, sense)
    length = Math.min(length, STEP_SHARE * this.pair.bendAt(here))
    for (; length > this.pair.precision.tolerance; length /= 2) {
      const next = this.pair.solve(addScaled(here.point, tangent, length), tangent, STEP_SHARE * length, here)
      if (next && distance(next.product, here.product) <= STEP_SHARE * here.sine) return [next, length]
    }
    throw new Undecided('a curve of intersection cannot be followed', here.point)
  }

  /** The first regular stop that a step passes, and the curve's own point there. */
  private stopBetween(
    from: CurvePoint,
    to: CurvePoint,
    sense: number,
    except?: Stop,
  ): [Stop, CurvePoint] | null {
    const [leaving, arriving] = [tangentAt(from, sense), tangentAt(to, sense)]
    const length = distance(from.point, to.point)
    let first: [Stop, CurvePoint] | null = null
    for (const stop of this.stops) {
      const { at, vertex } = stop
      if (stop.ball || stop === except || distance(at.point, from.point) > 2 * length + vertex.reach) continue
      const ahead = dot(subtract(at.point, from.point), leaving)
      if (ahead <= 0 || dot(subtract(at.point, to.point), arriving) > vertex.reach) continue
      if (first && ahead >= dot(subtract(first[0].at.point, from.point), leaving)) continue
      // The stop is on this branch if the curve, followed up to it, arrives where the stop's own branch is.
      const [own, reached] = [
        this.onCurve(at),
        this.pair.solve(addScaled(from.point, leaving, ahead), leaving, length, from),
      ]
      const gap = vertex.reach + (2 * heightAt(at)) / at.sine
      if (reached && distance(reached.point, at.point) <= gap && dot(own.product, reached.product) > 0)
        first = [stop, own]
    }
    return first
  }

  private onCurve(at: CurvePoint): CurvePoint {
    return this.pair.solve(at.point, tangentAt(at, 1), this.pair.bendAt(at), at) ?? at
  }

  /** The points from `first` on to the next stop; `null` if that part of the curve is not inside both faces, or is known. */
  private march(from: Stop, first: CurvePoint, sense: number): { trace: Trace; to: Stop } | null {
    // No edge crosses a branch within its ball, and beyond its face a freeform carrier may have no curve to follow.
    if (from.ball && this.placeOf(first.point) === 'outside') return null
    const points = from.ball ? [from.at, first] : [first]
    let length = from.ball ? from.ball.radius / 4 : (first.sine * this.pair.bendAt(first)) / 8
    let [isInside, isSecond, closing] = [false, true, CLOSING_SINE]
    for (let here = first; points.length < MAX_STEPS; isSecond = false) {
      const [next, taken] = this.step(here, sense, length)
      const passed = this.stopBetween(here, next, sense, isSecond ? from : undefined)
      const probe = passed ? this.onCurve(this.pair.at(midway(here, passed[1]), here)) : next
      if (isSecond && this.isTraced(probe)) return null
      if (!isInside || distanceToBox(this.box, probe.point) > 0) {
        const place = this.placeOf(probe.point)
        if (place === 'outside' && isInside)
          throw new Undecided('a curve leaves a face where no edge is', here.point)
        if (place === 'outside') return null
        isInside ||= place === 'inside'
      }
      if (next.sine < closing && next.sine < here.sine && !passed) {
        closing = next.sine / 8
        const tangency = this.pair.tangencyNear(next, this.pair.bendAt(next))
        if (tangency) this.addSingular(tangency)
      }
      const singular = passed ? undefined : this.ballHolding(next.point)
      const [to, last] = passed ?? (singular ? [singular, singular.at] : [])
      if (to && last) {
        // A last step that is far shorter than the one before would make a poor segment.
        const isShort = here !== first && passed && distance(here.point, last.point) < taken / 4
        if (isShort) points.pop()
        points.push(...(singular ? [next, last] : [to === from ? first : last]))
        const singularEnds = [from, to].filter(({ ball }) => ball).map(({ at }) => at)
        return isInside ? { trace: { points, sense, singularEnds }, to } : null
      }
      points.push((here = next))
      length = 2 * taken
    }
    throw new Undecided('a curve of intersection does not end', first.point)
  }

  private keep(from: Stop, { trace, to }: { trace: Trace; to: Stop }): void {
    this.curves.push({ path: fitCurve(this.pair, trace), start: from.vertex, end: to.vertex })
  }

  /** Follows every branch from each stop, and from those that are found on the way. */
  followStops(): void {
    for (; this.done < this.stops.length; this.done++) {
      const stop = this.stops[this.done]
      if (this.placeOf(stop.at.point) === 'outside') continue
      const starts: [CurvePoint, number][] = stop.ball
        ? stop.ball.branches.map((at) => [at, Math.sign(dot(at.product, subtract(at.point, stop.at.point)))])
        : [1, -1].map((sense) => [this.onCurve(stop.at), sense])
      for (const [first, sense] of starts) {
        const found = this.march(stop, first, sense)
        if (found) this.keep(stop, found)
      }
    }
  }

  /** Whether a ball hides a curve that is none of its branches, as where an apex lies on the far side of a thin body. */
  isStray(seed: CurvePoint): boolean {
    const stop = this.ballHolding(seed.point)
    if (!stop || this.isSingular(seed)) return false
    const depth = seed.sine * distance(seed.point, stop.at.point)
    return (
      depth > CLEAR_DEPTH * stop.vertex.reach && this.placeOf(seed.point) === 'inside' && !this.isTraced(seed)
    )
  }

  followSeed(seed: CurvePoint): void {
    if (this.ballHolding(seed.point) || this.placeOf(seed.point) !== 'inside') return
    if (this.isSingular(seed)) {
      this.addSingular(this.pair.tangencyNear(seed, BALL_SHARE * this.pair.bendAt(seed)) ?? seed)
      return this.followStops()
    }
    if (this.isTraced(seed)) return
    const first = this.onCurve(seed)
    const own: Stop = { vertex: { point: first.point, reach: this.pair.precision.reach }, at: first }
    const count = this.stops.length
    this.stops.push(own)
    const found = this.march(own, first, 1)
    this.stops.splice(count, 1)
    if (found?.to === own) {
      const stop = { vertex: this.vertexAt(first.point), at: first }
      this.keep(stop, { ...found, to: stop })
    }
    // Otherwise the seed has led to a new singular point, from which its branch is followed.
    this.followStops()
    if (!this.ballHolding(seed.point) && !this.isTraced(seed))
      throw new Undecided('a curve of intersection meets no vertex at its end', seed.point)
  }
}

const midway = (a: CurvePoint, b: CurvePoint): Vector => addScaled(a.point, subtract(b.point, a.point), 1 / 2)

/**
 * The curves that lie inside both faces. `vertices` are those within the box, and `vertexAt` makes one that is needed
 * besides. The first face is no plane, and is freeform unless both are analytic.
 */
export function traceCurves(
  faces: readonly [OperandFace, OperandFace],
  box: Box,
  precision: Precision,
  vertices: readonly Vertex[],
  vertexAt: (point: Vector) => Vertex,
): TracedCurve[] {
  const pair = new CarrierPair(faces[0].field, faces[1].field, precision)
  // The clearest come first, since they lead to the singular points that the others lie beside.
  const seeds = seedsOf(pair.a, pair.b, box, precision)
    .filter((seed) => distanceToBox(box, seed) === 0)
    .map((seed) => pair.at(seed))
    .sort((x, y) => y.sine - x.sine)
  // No seed strays twice, so this ends.
  for (const strays: CurvePoint[] = []; ;) {
    const tracer = new Tracer(faces, pair, box, vertexAt, strays)
    tracer.addStops(vertices)
    tracer.followStops()
    for (const seed of seeds) tracer.followSeed(seed)
    const hidden = seeds.filter((seed) => tracer.isStray(seed))
    if (hidden.length === 0) return tracer.curves
    strays.push(...hidden)
  }
}

// A region at x ≥ 0 turned about Z, as a solid: one face for each run of its outlines that is off the axis, and
// caps at both ends of a partial turn. Start at `revolutionOf`.
import { angleRounding, cosSin, QUARTER_TURN, snapAngle, TAU } from '../../numeric/angles'
import { recognitionTolerance } from '../../numeric/tolerances'
import { add, clamp, type Vector } from '../../numeric/vectors'
import { ellipticArcSegments } from '../../shapes/arcs'
import { makePath, makeSolid, reversedLoops } from '../../shapes/make'
import { mapPoints } from '../../shapes/map'
import { controlBox, headOf, tailOf } from '../../shapes/parts'
import type { BezierRegion, BezierSolid, Carrier, SolidCoedge, SolidFace } from '../../shapes/types'
import { trusted, withinReach } from '../../shapes/validate'
import { joinEdges } from '../../solids/joinEdges'
import { usedBy } from '../../solids/usedBy'
import { against, Parts } from './parts'
import { orientedParts } from './prism'
import { runsOf, type Run } from './runs'

export interface Turn {
  /** Where the profile's origin goes. */
  readonly center: Vector
  readonly startAngle: number
  /** In (0, 2π]. */
  readonly sweep: number
}

const isOnAxis = ({ isLine, start, end }: Run): boolean => isLine && start[0] === 0 && end[0] === 0

function surfaceOf(
  { path, start, end, isLine, arc }: Run,
  { center, startAngle, sweep }: Turn,
  tolerance: number,
): Pick<SolidFace, 'carrier' | 'isReversed'> {
  const frameAt = (height: number): { origin: Vector; axis: Vector; xAxis: Vector } => ({
    origin: add(center, [0, 0, height]),
    axis: [0, 0, 1],
    xAxis: [...cosSin(startAngle), 0],
  })
  if (isLine) {
    const isReversed = end[1] < start[1]
    const [low, high] = isReversed ? [end, start] : [start, end]
    const height = high[1] - low[1]
    if (height <= tolerance) {
      const axis = [0, 0, Math.sign(start[0] - end[0])]
      return { carrier: { kind: 'plane', ...frameAt(low[1]), axis }, isReversed: false }
    }
    const common = { ...frameAt(low[1]), sweep, height }
    return Math.abs(high[0] - low[0]) <= tolerance
      ? { carrier: { kind: 'cylinder', ...common, radius: Math.max(low[0], high[0]) }, isReversed }
      : { carrier: { kind: 'cone', ...common, radii: [low[0], high[0]] }, isReversed }
  }
  if (arc) {
    const { radius, spoke, isClockwise: isReversed } = arc
    const [offset, height] = arc.center
    const snapped = (angle: number): number => snapAngle(angle, tolerance / 2 / radius)
    const from = snapped(Math.atan2(spoke[1], spoke[0]))
    const to = snapped(from + arc.sweep)
    const common = { ...frameAt(height), sweep }
    if (Math.abs(offset) <= tolerance) {
      const [south, north] = [from, to].map((angle) => clamp(angle, -QUARTER_TURN, QUARTER_TURN))
      return { carrier: { kind: 'sphere', ...common, radius, latitudes: [south, north] }, isReversed }
    }
    if (offset > radius + tolerance) {
      const latitudes = arc.sweep === TAU ? ([0, TAU] as const) : ([from, to] as const)
      const carrier: Carrier = {
        kind: 'torus',
        ...common,
        majorRadius: offset,
        minorRadius: radius,
        latitudes,
      }
      return { carrier, isReversed }
    }
  }
  return { carrier: { kind: 'revolve', ...frameAt(0), sweep, meridian: path }, isReversed: false }
}

/** Gives the outline's loops at the start and at the end of a partial turn, both in the direction of the runs. */
function addFaces(parts: Parts, runs: readonly Run[], turn: Turn, tolerance: number): SolidCoedge[][] {
  const { center, startAngle, sweep } = turn
  const isFull = sweep === TAU
  const next = (k: number): number => (k + 1) % runs.length
  const places = [startAngle, startAngle + sweep].map((angle) => {
    const [cos, sin] = cosSin(angle, angleRounding(Math.abs(startAngle) + sweep))
    return ([radius, height]: Vector): Vector => add(center, [radius * cos, radius * sin, height])
  })
  const corners = runs.map(({ start, isRing }) => {
    if (isFull && (start[0] === 0 || isRing)) return []
    const first = parts.addVertex(places[0](start))
    return [first, isFull || start[0] === 0 ? first : parts.addVertex(places[1](start))]
  })
  const parallels = runs.map(({ start: [radius, height], isRing }, k) => {
    if (radius === 0 || isRing) return []
    const middle = add(center, [0, 0, height])
    const arcs = ellipticArcSegments(middle, [radius, 0, 0], [0, radius, 0], startAngle, sweep)
    return [parts.addEdge(makePath(arcs, isFull), corners[k][0], corners[k][1])]
  })
  const meridians = runs.map((run, k) => {
    const at = (end: number): SolidCoedge =>
      parts.addEdge(mapPoints(run.path, places[end]), corners[k][end], corners[next(k)][end])
    if (isFull) return []
    const first = at(0)
    return [first, isOnAxis(run) ? first : at(1)]
  })
  runs.forEach((run, k) => {
    if (isOnAxis(run)) return
    const [first, last] = meridians[k].map((coedge, end) => [end === 0 ? against(coedge) : coedge])
    const sides = [parallels[k], last ?? [], parallels[next(k)].map(against), first ?? []]
    const loops = isFull || run.isRing ? sides.filter(({ length }) => length > 0) : [sides.flat()]
    parts.faces.push({ ...surfaceOf(run, turn, tolerance), loops })
  })
  return [0, 1].map((end) => meridians.map((pair) => pair[end]))
}

/** The loops of two faces that have become one, without the edges that they shared. */
function mergedLoops(
  { edges }: Parts,
  coedges: readonly SolidCoedge[],
  shared: Set<number>,
): SolidCoedge[][] {
  const left = new Set(coedges.filter(({ edge }) => !shared.has(edge)))
  const leaving = new Map([...left].map((coedge) => [tailOf(edges, coedge), coedge]))
  const loops: SolidCoedge[][] = []
  for (const first of left) {
    const loop: SolidCoedge[] = []
    for (let next = first; left.delete(next); next = leaving.get(headOf(edges, next))!) loop.push(next)
    loops.push(loop)
  }
  return loops
}

/** In half a turn, caps that meet on the axis are one face. Says whether they were. */
function addCaps(parts: Parts, rims: SolidCoedge[][][], { center, startAngle, sweep }: Turn): boolean {
  const capAt = (angle: number, sense: number): Carrier => {
    const [cos, sin] = cosSin(angle)
    return { kind: 'plane', origin: center, axis: [-sense * sin, sense * cos, 0], xAxis: [cos, sin, 0] }
  }
  const [first, last] = [rims.map(([loop]) => loop), reversedLoops(rims.map(([, loop]) => loop))]
  const onAxis = rims.flatMap(([start, end]) => start.filter((coedge, k) => coedge === end[k]))
  const isHalf = Math.abs(sweep - Math.PI) <= angleRounding(Math.abs(startAngle) + sweep)
  const shared = new Set(isHalf ? onAxis.map(({ edge }) => edge) : [])
  if (shared.size > 0) {
    parts.addFace(capAt(startAngle, -1), mergedLoops(parts, [...first, ...last].flat(), shared))
  } else {
    parts.addFace(capAt(startAngle, -1), first)
    parts.addFace(capAt(startAngle + sweep, 1), last)
  }
  return shared.size > 0
}

/** The solid that a simple 2D region sweeps. Its x is the radius, and is exactly 0 where it meets the axis. */
export function revolutionOf(region: BezierRegion, turn: Turn): BezierSolid {
  const parts = new Parts()
  const box = controlBox([region])
  const tolerance = recognitionTolerance(box)
  let hasMerged = false
  for (const outlines of orientedParts(region)) {
    const rims = outlines.map((outline) => addFaces(parts, runsOf(outline, box), turn, tolerance))
    if (turn.sweep < TAU && addCaps(parts, rims, turn)) hasMerged = true
  }
  const lists = hasMerged ? joinEdges(usedBy(parts, parts.faces), tolerance) : parts
  return trusted(withinReach('the solid', makeSolid(lists, region.color)))
}

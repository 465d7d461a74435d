// Where a closed carrier has its seam is arbitrary, but it decides how a face on it is written. A face that does not
// go all the way round should not be cut at all, and a seam should not graze an edge or just miss a vertex, which
// would leave slivers. This file moves the seams that do. Start at `withSeamsPlaced`.
import { pointOn, sliceCurve } from '../../../core/curves/edit'
import { cosSin, TAU } from '../../../core/numeric/angles'
import { addScaled, scale, type Vector } from '../../../core/numeric/vectors'
import { isRevolved, turnsOf, yAxisOf } from '../../../core/shapes/carriers'
import { chainSegments } from '../../../core/shapes/chain'
import { makeSolid } from '../../../core/shapes/make'
import { endOf, startOf } from '../../../core/shapes/parts'
import type { BezierPatch, BezierPath, BezierSolid, CurvedCarrier } from '../../../core/shapes/types'
import { slicePatch } from '../../../core/surfaces/cut'
import { transposed } from '../../../core/surfaces/grid'
import type { PatchCurve } from '../../../core/trimmed/border'
import { domainOf, type GridDomain } from '../../../core/trimmed/domain'

/** Of a patch: a seam keeps this far from what it does not meet squarely. */
const CLEARANCE = 1 / 64

/** A curve in the parameters runs along a seam where its slope against it is below this. */
const GRAZING_SLOPE = 1 / 4

/** Each parameter curve is looked at in this many steps. A poor choice of seam is still a valid one. */
const STEPS = 8

type Interval = readonly [low: number, high: number]

const samplesOf = ({ curve }: PatchCurve): Vector[] =>
  Array.from({ length: STEPS + 1 }, (_, k) => pointOn(curve, k / STEPS))

const extentOf = (points: readonly Vector[], axis: number): Interval =>
  points.reduce<Interval>(
    ([low, high], point) => [Math.min(low, point[axis]), Math.max(high, point[axis])],
    [Infinity, -Infinity],
  )

/** A place in the widest gap that the intervals leave on a circle of that length: between patches, if there is room. */
function inWidestGap(intervals: readonly Interval[], count: number): number | null {
  const sorted = intervals.toSorted((a, b) => a[0] - b[0])
  let [reached, from, width] = [sorted[0][1], 0, 0]
  for (const [low, high] of [...sorted, sorted[0].map((at) => at + count)]) {
    if (low - reached > width) [from, width] = [reached, low - reached]
    reached = Math.max(reached, high)
  }
  if (width < CLEARANCE / 4) return null
  const middle = from + width / 2
  return (Math.abs(Math.round(middle) - middle) < width / 4 ? Math.round(middle) : middle) % count
}

/** The values of a parameter at which a seam would run along the curve, or meet a vertex at its start. */
function obstaclesOn(own: PatchCurve, axis: number): Interval[] {
  const samples = samplesOf(own)
  const grazing = samples.slice(1).flatMap((to, k) => {
    const [across, along] = [axis, 1 - axis].map((which) => Math.abs(to[which] - samples[k][which]))
    return across < GRAZING_SLOPE * along ? [extentOf([samples[k], to], axis)] : []
  })
  const isOnSeam = samples.every((point) => point[axis] === samples[0][axis] && point[axis] % 1 === 0)
  return isOnSeam ? [] : grazing
}

/** Where the seam across that axis should be, in grid parameters; 0 leaves it. */
function placeFor(solid: BezierSolid, { grid, loops }: GridDomain, axis: number): number {
  const count = grid.counts[axis]
  const curves = loops.flat()
  const isSeam = ({ curve, edge }: PatchCurve): boolean =>
    !edge && startOf(curve)[axis] === count && endOf(curve)[axis] === count
  if (!grid.isClosed[axis] || !curves.some(isSeam)) return 0
  const beside = inWidestGap(
    loops.map((loop) => extentOf(loop.flatMap(samplesOf), axis)),
    count,
  )
  if (beside !== null) return beside

  const grazing = curves.flatMap((own) => (own.edge ? obstaclesOn(own, axis) : []))
  const vertices = curves.flatMap(({ curve, edge }): Interval[] => {
    if (!edge) return []
    const { path, start, end } = solid.edges[edge.coedge.edge]
    const isAtVertex = start !== end && (edge.segment + edge.from) % path.segments.length === 0
    return isAtVertex ? [extentOf([startOf(curve)], axis)] : []
  })
  const isNear = ([low, high]: Interval): boolean => low < CLEARANCE || high > count - CLEARANCE
  const isClear = !grazing.some(isNear) && !vertices.some((own) => own[0] % count !== 0 && isNear(own))
  return isClear ? 0 : (inWidestGap([...grazing, ...vertices], count) ?? 0)
}

/** The items of a ring, from `at` round to it again. `slice` gives a part of one. */
function restarted<T>(items: readonly T[], at: number, slice: (item: T, from: number, to: number) => T): T[] {
  const [index, t] = [Math.floor(at), at % 1]
  const others = [...items.slice(index + 1), ...items.slice(0, index)]
  return t === 0
    ? [items[index], ...others]
    : [slice(items[index], t, 1), ...others, slice(items[index], 0, t)]
}

const restartedPath = ({ segments }: BezierPath, at: number): BezierPath =>
  chainSegments(restarted(segments, at, sliceCurve), { tolerance: Infinity, closed: true })

/** The angle at a grid parameter of a whole turn. */
function angleAt(at: number): number {
  const [x, y] = pointOn(turnsOf(0, TAU)[Math.floor(at)], at % 1)
  return Math.atan2(y, x)
}

function withSeamAt(carrier: CurvedCarrier, axis: number, at: number): CurvedCarrier {
  if (at === 0) return carrier
  if (isRevolved(carrier) && axis === 0) {
    const [cos, sin] = cosSin(angleAt(at))
    return { ...carrier, xAxis: addScaled(scale(carrier.xAxis, cos), yAxisOf(carrier), sin) }
  }
  if (carrier.kind === 'torus') {
    const from = (carrier.latitudes[0] + angleAt(at)) % TAU
    return { ...carrier, latitudes: [from, from + TAU] }
  }
  if (carrier.kind === 'revolve') return { ...carrier, meridian: restartedPath(carrier.meridian, at) }
  if (carrier.kind === 'extrusion') return { ...carrier, profile: restartedPath(carrier.profile, at) }
  if (carrier.kind !== 'spline') return carrier
  const slice = (line: readonly BezierPatch[], from: number, to: number): BezierPatch[] =>
    line.map((patch) => slicePatch(patch, [0, 0].with(axis, from), [1, 1].with(axis, to)) as BezierPatch)
  const lines = restarted(axis === 0 ? carrier.patches : transposed(carrier.patches), at, slice)
  return { ...carrier, patches: axis === 0 ? lines : transposed(lines) }
}

/** The same faces, on carriers that start where a seam does the least harm. */
export function withSeamsPlaced(solid: BezierSolid): BezierSolid {
  const faces = solid.faces.map((face, index) => {
    if (face.carrier.kind === 'plane') return face
    const domain = domainOf(solid, index) as GridDomain
    const carrier = [0, 1].reduce(
      (moved, axis) => withSeamAt(moved, axis, placeFor(solid, domain, axis)),
      face.carrier,
    )
    return carrier === face.carrier ? face : { ...face, carrier }
  })
  return faces.every((face, k) => face === solid.faces[k])
    ? solid
    : makeSolid({ ...solid, faces }, solid.color)
}

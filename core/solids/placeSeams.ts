// Where a closed carrier has its seam is arbitrary, but it decides how a face on it is written and meshed. A face that does not
// go all the way round should not be cut at all, and a seam should not cut a hole, or leave slivers by grazing
// an edge or just missing a vertex. This file moves the seams that do. Start at `withSeamsPlaced`.
import { pointOn, sliceCurve } from '../curves/edit'
import { cosSin, QUARTER_TURN, TAU } from '../numeric/angles'
import { addScaled, perpendicularTo, scale, type Vector } from '../numeric/vectors'
import { probeDirection } from '../queries/intersections/probes'
import { isRevolved, turnsOf, yAxisOf } from '../shapes/carriers'
import { chainSegments } from '../shapes/chain'
import { makeSolid } from '../shapes/make'
import { endOf, startOf } from '../shapes/parts'
import type { BezierPatch, BezierPath, BezierSolid, CurvedCarrier, SolidFace } from '../shapes/types'
import { footOnPath } from './intersection/paths'
import { slicePatch } from '../surfaces/cut'
import { transposed } from '../surfaces/grid'
import type { PatchCurve } from '../trimmed/border'
import { domainOf, type GridDomain } from '../trimmed/domain'

/** Of a patch: a seam keeps this far from what it does not meet squarely. */
const CLEARANCE = 1 / 64

/** A curve in the parameters runs along a seam where its slope against it is below this. */
const GRAZING_SLOPE = 1 / 4

/** Each parameter curve is looked at in this many steps. A poor choice of seam is still a valid one. */
const STEPS = 8

/** Grid parameters this close are one: the sides of two faces that touch. */
const SAME_PARAMETER = 1e-7

type Interval = readonly [low: number, high: number]

const samplesOf = ({ curve }: PatchCurve): Vector[] =>
  Array.from({ length: STEPS + 1 }, (_, k) => pointOn(curve, k / STEPS))

const extentOf = (points: readonly Vector[], axis: number): Interval =>
  points.reduce<Interval>(
    ([low, high], point) => [Math.min(low, point[axis]), Math.max(high, point[axis])],
    [Infinity, -Infinity],
  )

/** The gaps that the intervals leave between 0 and `count`. Two that only touch leave one without a width. */
function gapsBetween(intervals: readonly Interval[], count: number): Interval[] {
  const gaps: Interval[] = []
  let reached = 0
  for (const [low, high] of [...intervals.toSorted((a, b) => a[0] - b[0]), [count, count]]) {
    if (low > reached - SAME_PARAMETER) gaps.push([reached, low])
    reached = Math.max(reached, high)
  }
  return gaps.filter(([low, high]) => high > SAME_PARAMETER && low < count - SAME_PARAMETER)
}

const widthOf = ([low, high]: Interval): number => high - low

/** Between two patches if that is near the middle, since a spline then needs no new knot. */
function placeIn(gap: Interval): number {
  const middle = (gap[0] + gap[1]) / 2
  return Math.abs(Math.round(middle) - middle) < widthOf(gap) / 4 + SAME_PARAMETER
    ? Math.round(middle)
    : middle
}

/** The values of a parameter at which a seam would graze the curve. It may well run along a side of a patch. */
function grazedOn(samples: readonly Vector[], axis: number): Interval[] {
  if (samples.every((point) => point[axis] === samples[0][axis] && point[axis] % 1 === 0)) return []
  return samples.slice(1).flatMap((to, k) => {
    const [across, along] = [axis, 1 - axis].map((which) => Math.abs(to[which] - samples[k][which]))
    return across < GRAZING_SLOPE * along ? [extentOf([samples[k], to], axis)] : []
  })
}

/** For each of the ascending places, how many of the intervals hold it. */
function countsAt(places: readonly number[], intervals: readonly Interval[]): number[] {
  const [lows, highs] = [0, 1].map((end) => intervals.map((own) => own[end]).sort((a, b) => a - b))
  let [begun, ended] = [0, 0]
  return places.map((place) => {
    while (lows[begun] <= place) begun++
    while (highs[ended] <= place) ended++
    return begun - ended
  })
}

/** Where the seam across that axis should be, in grid parameters; 0 leaves it. */
function placeFor(solid: BezierSolid, { grid, loops }: GridDomain, axis: number): number {
  const count = grid.counts[axis]
  const isSeam = ({ curve, edge }: PatchCurve): boolean =>
    !edge && startOf(curve)[axis] === count && endOf(curve)[axis] === count
  if (!grid.isClosed[axis] || !loops.flat().some(isSeam)) return 0
  const covered = loops.map((loop) => extentOf(loop.flatMap(samplesOf), axis))
  const beside = gapsBetween(covered, count).sort((a, b) => widthOf(b) - widthOf(a))
  if (beside.length > 0) return placeIn(beside[0])

  const curves = loops.flat().filter(({ edge }) => edge)
  const samples = curves.map(samplesOf)
  const vertices = curves.flatMap(({ curve, edge }): Interval[] => {
    const { path, start, end } = solid.edges[edge!.coedge.edge]
    const isAtVertex = start !== end && (edge!.segment + edge!.from) % path.segments.length === 0
    return isAtVertex ? [extentOf([startOf(curve)], axis)] : []
  })
  const grazed = samples.flatMap((own) => grazedOn(own, axis))
  const isNear = ([low, high]: Interval): boolean => low < CLEARANCE || high > count - CLEARANCE
  const isClear = !grazed.some(isNear) && !vertices.some((own) => own[0] % count !== 0 && isNear(own))
  const gaps = gapsBetween([...grazed, ...vertices], count).filter((gap) => widthOf(gap) > CLEARANCE / 4)
  const extents = samples.map((own) => extentOf(own, axis))
  const [before, ...crossings] = countsAt([0, ...gaps.map(placeIn), count - SAME_PARAMETER], extents)
  // The seam that cuts the fewest edges is the best: it leaves holes whole.
  const choices = gaps.map((gap, k) => ({ gap, cuts: crossings[k] }))
  const best = choices.sort((a, b) => a.cuts - b.cuts || widthOf(b.gap) - widthOf(a.gap)).at(0)
  return !best || (isClear && Math.max(before, crossings[gaps.length]) <= best.cuts) ? 0 : placeIn(best.gap)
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

/** Axes that are tried for a sphere. */
const AXES = 12

/**
 * A face that goes round a sphere, and has an edge at a pole, can be taken for the rest of the sphere. So the poles are
 * moved to where they are furthest from its edges.
 */
function onClearPoles(solid: BezierSolid, face: SolidFace, { grid, loops }: GridDomain): SolidFace {
  const { carrier } = face
  const goesRound = loops
    .flat()
    .some(({ curve, edge }) => !edge && startOf(curve)[0] === 0 && endOf(curve)[0] === 0)
  if (carrier.kind !== 'sphere' || !grid.isClosed[0] || !goesRound) return face
  const paths = face.loops.flat().map(({ edge }) => solid.edges[edge].path)
  const clearanceOf = (poles: readonly Vector[]): number =>
    paths.reduce(
      (least, path) => Math.min(least, ...poles.map((pole) => footOnPath(path, pole).distance)),
      Infinity,
    )
  if (clearanceOf(grid.poles.map(({ point }) => point)) > CLEARANCE * carrier.radius) return face
  const axes = Array.from({ length: AXES }, (_, k) => probeDirection(k))
  const clearances = axes.map((axis) =>
    clearanceOf([1, -1].map((sign) => addScaled(carrier.origin, axis, sign * carrier.radius))),
  )
  const axis = axes[clearances.indexOf(Math.max(...clearances))]
  return {
    ...face,
    carrier: { ...carrier, axis, xAxis: perpendicularTo(axis), latitudes: [-QUARTER_TURN, QUARTER_TURN] },
  }
}

function withCurvedFaces(
  solid: BezierSolid,
  change: (face: SolidFace, domain: GridDomain) => SolidFace,
): BezierSolid {
  const faces = solid.faces.map((face, index) =>
    face.carrier.kind === 'plane' ? face : change(face, domainOf(solid, index) as GridDomain),
  )
  return faces.every((face, k) => face === solid.faces[k])
    ? solid
    : makeSolid({ ...solid, faces }, solid.color)
}

export const withPolesClear = (solid: BezierSolid): BezierSolid =>
  withCurvedFaces(solid, (face, domain) => onClearPoles(solid, face, domain))

/** The same faces, on carriers that start where a seam does the least harm. */
export function withSeamsPlaced(given: BezierSolid): BezierSolid {
  const solid = withPolesClear(given)
  return withCurvedFaces(solid, (face, domain) => {
    const carrier = [0, 1].reduce(
      (moved, axis) => withSeamAt(moved, axis, placeFor(solid, domain, axis)),
      face.carrier as CurvedCarrier,
    )
    return carrier === face.carrier ? face : { ...face, carrier }
  })
}

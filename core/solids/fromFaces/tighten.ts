// A face may cover little of a carrier that surely holds it. A solid's size is that of its carriers, and the work on a face
// grows with their patches, so the carrier is cut down to what the face's domain covers.
import { QUARTER_TURN, snapAngle, TAU } from '../../numeric/angles'
import { addScaled, clamp, scale } from '../../numeric/vectors'
import { isRevolved, yAxisOf } from '../../shapes/carriers'
import { controlBox } from '../../shapes/parts'
import type { Carrier, RevolvedCarrier } from '../../shapes/types'
import { ArcMeridian, ArcParameters } from '../../trimmed/chart'
import type { GridDomain } from '../../trimmed/domain'
import { coveringRange } from '../fromSurface/analytic'
import { slicePath } from '../intersection/paths'

type Range = readonly [from: number, to: number]

/** In radians: a turn this near a number of quarters is that, and a narrower gap is none. */
const SLACK = 1e-9

/** A face is given all of a turn that it leaves less of than this, in radians. */
const NARROWEST_GAP = 1 / 8

const angleOn = (arc: ArcParameters, at: number): number => {
  const conic = clamp(Math.floor(at), 0, arc.count - 1)
  return arc.angleAt(conic, at - conic)
}

const anglesOn = (arc: ArcParameters, ranges: readonly Range[]): Range[] =>
  ranges.map(([from, to]) => [angleOn(arc, from), angleOn(arc, to)])

const hullOf = (ranges: readonly Range[]): Range =>
  ranges.reduce((all, [from, to]) => [Math.min(all[0], from), Math.max(all[1], to)])

function withTurn(carrier: RevolvedCarrier, ranges: readonly Range[], count: number): RevolvedCarrier {
  const [from, to] = coveringRange(
    anglesOn(new ArcParameters(0, carrier.sweep, count), ranges),
    NARROWEST_GAP,
  )
  if (to - from === TAU || !(to > from)) return carrier
  const xAxis = addScaled(scale(carrier.xAxis, Math.cos(from)), yAxisOf(carrier), Math.sin(from))
  return { ...carrier, xAxis, sweep: snapAngle(to - from, SLACK) || to - from }
}

function withMeridian(
  carrier: RevolvedCarrier,
  ranges: readonly Range[],
  { grid }: GridDomain,
): RevolvedCarrier {
  const [from, to] = hullOf(ranges)
  if (!(to > from)) return carrier
  if (carrier.kind === 'revolve') return { ...carrier, meridian: slicePath(carrier.meridian, from, to) }
  const meridian = grid.chart?.meridian
  if (!(meridian instanceof ArcMeridian) || !('latitudes' in carrier)) return carrier
  const angles = anglesOn(meridian.arc, ranges)
  if (carrier.kind === 'torus') return { ...carrier, latitudes: coveringRange(angles, NARROWEST_GAP) }
  const [low, high] = hullOf(angles)
  return {
    ...carrier,
    latitudes: [from === 0 ? -QUARTER_TURN : low, to === grid.counts[1] ? QUARTER_TURN : high],
  }
}

/** The same surface with the same normal, or the carrier itself if little of it is spare. */
export function tightened(domain: GridDomain): Carrier {
  const { carrier } = domain.face
  const { counts } = domain.grid
  const boxes = domain.region.paths.map((path) => controlBox([path]))
  const [us, vs] = counts.map((count, axis) =>
    boxes.map(([low, high]): Range => [clamp(low[axis], 0, count), clamp(high[axis], 0, count)]),
  )
  if (isRevolved(carrier)) return withMeridian(withTurn(carrier, us, counts[0]), vs, domain)
  const [[left, right], [bottom, top]] = [us, vs]
    .map(hullOf)
    .map(([from, to]) => [Math.floor(from), Math.ceil(to)])
  // On a new carrier the edges are projected again, which a few spare patches are not worth.
  if (2 * (right - left) * (top - bottom) > counts[0] * counts[1]) return carrier
  if (carrier.kind === 'extrusion') return { ...carrier, profile: slicePath(carrier.profile, left, right) }
  return carrier.kind === 'spline'
    ? {
        kind: 'spline',
        patches: carrier.patches.slice(left, right).map((column) => column.slice(bottom, top)),
      }
    : carrier
}

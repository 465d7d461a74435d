// Where a traced curve passes from one patch of a freeform carrier to the next, its curvature jumps. No polynomial follows
// it across such a joint, so it is cut there first.
import { rootBetween } from '../../numeric/bracket'
import { distance } from '../../numeric/vectors'
import type { CarrierPair, CurvePoint } from './carrierPair'

/** Gives the curve's point at each t from 0 to 1 between two of its points; `null` where it cannot. */
type Sampler = (from: CurvePoint, to: CurvePoint) => (t: number) => CurvePoint | null

/** A parameter this near a joint is on it. The jump then moves the curve by the square of that. */
const ON_JOINT = 1e-7

/** Of a parameter: joints are placed so closely that the domain of the face sees no sliver before them. */
const PLACED = 1e-13

/** One parameter of one carrier, with what it gains from one point to another by the shorter way round. */
interface Parameter {
  readonly at: (point: CurvePoint) => number
  readonly gain: (from: CurvePoint, to: CurvePoint) => number
}

const parametersOf = ({ a, b }: CarrierPair): Parameter[] =>
  [a, b].flatMap(({ periods = [] }, rank) =>
    periods.map((period, axis) => {
      const at = ({ samples }: CurvePoint): number => samples[rank].parameters![axis]
      const gain = (from: CurvePoint, to: CurvePoint): number => {
        const plain = at(to) - at(from)
        return Math.abs(plain) > period / 2 ? plain - Math.sign(plain) * period : plain
      }
      return { at, gain }
    }),
  )

/** The joints strictly between two points, in order. */
function jointsBetween(
  from: CurvePoint,
  to: CurvePoint,
  parameters: Parameter[],
  sampler: Sampler,
): CurvePoint[] {
  const joints: { t: number; point: CurvePoint }[] = []
  for (const { at, gain } of parameters) {
    const [start, end] = [at(from), at(from) + gain(from, to)]
    const last = Math.max(start, end) - ON_JOINT
    for (let joint = Math.ceil(Math.min(start, end) + ON_JOINT); joint < last; joint++) {
      const sampleAt = sampler(from, to)
      const beyond = (t: number): number => {
        const point = sampleAt(t)
        return point ? start + gain(from, point) - joint : 0
      }
      const t = rootBetween(beyond, [0, 1], [start - joint, end - joint], PLACED)
      const point = sampleAt(t)
      if (point) joints.push({ t, point })
    }
  }
  return joints.sort((x, y) => x.t - y.t).map(({ point }) => point)
}

/** The points, in runs that each stay on one patch of either carrier. Each run starts where the last one ends. */
export function smoothRuns(
  pair: CarrierPair,
  points: readonly CurvePoint[],
  sampler: Sampler,
): (readonly CurvePoint[])[] {
  const parameters = parametersOf(pair)
  if (parameters.length === 0) return [points]
  const runs = [[points[0]]]
  const final = points[points.length - 1]
  const areApart = (x: CurvePoint, y: CurvePoint): boolean =>
    distance(x.point, y.point) > ON_JOINT * pair.precision.size
  const cutAt = (joint: CurvePoint): void => {
    const run = runs[runs.length - 1]
    if (run.length > 1 && !areApart(run[run.length - 1], joint)) run.pop()
    if (!areApart(run[run.length - 1], joint) || !areApart(joint, final)) return
    run.push(joint)
    runs.push([joint])
  }
  for (let k = 1; k < points.length; k++) {
    const [before, here, after] = [points[k - 1], points[k], points[k + 1]]
    for (const joint of jointsBetween(before, here, parameters, sampler)) cutAt(joint)
    const crossesHere = ({ at, gain }: Parameter): boolean =>
      Math.abs(at(here) - Math.round(at(here))) <= ON_JOINT &&
      [before, after].some((other) => Math.abs(gain(here, other)) > ON_JOINT)
    const run = runs[runs.length - 1]
    if (after && parameters.some(crossesHere)) cutAt(here)
    else if (!after || areApart(run[run.length - 1], here)) run.push(here)
  }
  return runs
}

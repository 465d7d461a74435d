// The upper envelope of support functions, by merging halves. Where two owners compete for an interval of angles, the
// lead of one over the other is a smooth function with a known slope. It is halved until a cubic follows it closely
// enough to show that it keeps its sign, is within the noise, or passes through zero once: at a common tangent.
import { rootBetween } from '../../numeric/bracket'
import { samePoint, type Vector } from '../../numeric/vectors'
import { ConvexArc, type Span } from './supports'

type Owner = Span['owner']

/** How much further one owner reaches than another at an angle, and the derivative of that. */
interface Lead {
  readonly angle: number
  readonly value: number
  readonly slope: number
}

const furthestOf = (owner: Owner, direction: Vector): Vector =>
  owner instanceof ConvexArc ? owner.furthest(direction).point : owner

function leadAt(a: Owner, b: Owner, angle: number): Lead {
  const direction = [Math.cos(angle), Math.sin(angle)]
  const [p, q] = [furthestOf(a, direction), furthestOf(b, direction)]
  const [x, y] = [p[0] - q[0], p[1] - q[1]]
  return { angle, value: x * direction[0] + y * direction[1], slope: y * direction[0] - x * direction[1] }
}

/** The error of the cubic at the middle of an interval, times this, is taken to bound its error throughout. */
const SAFETY = 4

/** In radians. An interval this narrow is settled by its middle. */
const NARROWEST = 1e-13

/** Shares out an interval. A tie goes to the winner before it, or else to the one after it, or else to `a`. */
function compete(a: Owner, b: Owner, from: number, to: number, noise: number): Omit<Span, 'from'>[] {
  const isOwnEnd =
    a instanceof ConvexArc && !(b instanceof ConvexArc) && a.ends.some((end) => samePoint(end, b))
  const shares: Omit<Span, 'from'>[] = []
  const report = (to: number, owner = shares.at(-1)?.owner): void => {
    if (owner) shares.push({ to, owner })
  }
  const settle = (low: Lead, high: Lead): void => {
    const width = high.angle - low.angle
    const middle = leadAt(a, b, low.angle + width / 2)
    const cubic = [
      low.value,
      low.value + (width * low.slope) / 3,
      high.value - (width * high.slope) / 3,
      high.value,
    ]
    const valueError = (cubic[0] + 3 * cubic[1] + 3 * cubic[2] + cubic[3]) / 8 - middle.value
    const slopeError = 0.75 * (cubic[3] + cubic[2] - cubic[1] - cubic[0]) - width * middle.slope
    const error = SAFETY * Math.max(Math.abs(valueError) + Math.abs(slopeError) / 4 - noise / 2, 0)
    const [least, most] = [Math.min(...cubic) - error, Math.max(...cubic) + error]
    if (least >= -noise && most <= noise) return report(high.angle)
    if (least >= -noise || most <= noise || width < NARROWEST)
      return report(high.angle, least + most > 0 ? a : b)
    const sign = Math.sign(high.value - low.value)
    const isMonotone = [1, 2, 3].every((k) => sign * (cubic[k] - cubic[k - 1]) > 2 * error)
    if (isMonotone && low.value * high.value <= 0) {
      const valueAt = (angle: number): number => leadAt(a, b, angle).value
      report(rootBetween(valueAt, [low.angle, high.angle], [low.value, high.value]), sign > 0 ? b : a)
      return report(high.angle, sign > 0 ? a : b)
    }
    settle(low, middle)
    settle(middle, high)
  }
  if (!isOwnEnd) settle(leadAt(a, b, from), leadAt(a, b, to))
  return shares.length > 0 ? shares : [{ to, owner: a }]
}

/** The envelope of two, either of which may leave angles out. Where they are equal, `first` wins. */
export function mergeEnvelopes(first: readonly Span[], second: readonly Span[], noise: number): Span[] {
  const merged: Span[] = []
  let at = 0
  const give = (to: number, owner: Owner): void => {
    if (to <= at) return
    const last = merged.at(-1)
    if (last?.owner === owner && last.to === at) merged[merged.length - 1] = { owner, from: last.from, to }
    else merged.push({ owner, from: at, to })
    at = to
  }
  for (let [i, j] = [0, 0]; i < first.length || j < second.length;) {
    const [a, b] = [first.at(i), second.at(j)]
    const [fromA, fromB] = [a, b].map((span) => Math.max(span?.from ?? Infinity, at))
    at = Math.min(fromA, fromB)
    if (fromA < fromB) give(Math.min(a!.to, fromB), a!.owner)
    else if (fromB < fromA) give(Math.min(b!.to, fromA), b!.owner)
    else
      for (const { to, owner } of compete(a!.owner, b!.owner, at, Math.min(a!.to, b!.to), noise))
        give(to, owner)
    if (a && a.to <= at) i++
    if (b && b.to <= at) j++
  }
  return merged
}

/** The envelope of many, of which the earlier win ties. */
export function envelopeOf(all: readonly Span[][], noise: number, from = 0, to = all.length): Span[] {
  if (to - from < 2) return all[from] ?? []
  const middle = (from + to) >> 1
  return mergeEnvelopes(envelopeOf(all, noise, from, middle), envelopeOf(all, noise, middle, to), noise)
}

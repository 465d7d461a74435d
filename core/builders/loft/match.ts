// Which point of one outline goes to which of the next. Closed outlines are first slid along each other until they
// agree best, which leaves no twist. Joints or corners that plainly belong together are then tied, and between those
// ties points correspond by length. All outlines are cut wherever one has a joint. Start at `matchedCurves`.
import { TAU } from '../../numeric/angles'
import { rootBetween } from '../../numeric/bracket'
import { enforceLimit, MAX_WALL_PATCHES } from '../../numeric/limits'
import { lastAtMost } from '../../numeric/sorted'
import { SMOOTH_ANGLE } from '../../numeric/tolerances'
import { dot, lerp, subtract, unit, type Vector } from '../../numeric/vectors'
import { withEnds } from '../../shapes/chain'
import { endOf, startOf } from '../../shapes/parts'
import type { BezierCurve } from '../../shapes/types'
import { SAMPLES, type Outline } from './outline'
import { warpedTies } from './warp'

/** Turns a vector of one section as that section's plane turns into another's. */
export type Rotation = (vector: Vector) => Vector

/** A share of one outline, and that of the other which goes with it. */
type Tie = readonly [number, number]

/** How far apart, as shares of the length, tied points may be: equally many corners, any corners, and smooth joints. */
const [ALL_CORNERS, SOME_CORNERS, JOINTS] = [0.26, 1 / 8, 1 / 16]

/** So many ways to tie equally many corners are tried, to either side of the nearest. */
const ROTATIONS = 8

/** A cut moves to a joint that is within this share of the intervals beside both, which spares a sliver. */
const SNAP = 1 / 8

/** Entry k of shares that repeat with each turn. */
const cyclic = (shares: readonly number[], k: number): number =>
  shares.at(k % shares.length)! + Math.floor(k / shares.length)

/** The k whose `cyclic` entry is nearest. */
function nearestIndex(shares: readonly number[], share: number): number {
  const turns = Math.floor(share - shares[0])
  const k = lastAtMost(shares, share - turns) + turns * shares.length
  return share - cyclic(shares, k) <= cyclic(shares, k + 1) - share + SMOOTH_ANGLE ** 2 ? k : k + 1
}

/** What to add to a share of `a` for the point of `b` that lies most nearly the same way from its centre. */
function bestSlide(a: Outline, b: Outline, turn: Rotation): number {
  const samples = a.samples.map(turn)
  const scores = samples.map((_, slide) =>
    samples.reduce((sum, p, k) => sum + dot(p, b.samples[(k + slide) % SAMPLES]), 0),
  )
  const best = scores.indexOf(Math.max(...scores))
  // The peak of a sinusoid through three scores, which is exact if either outline is a circle.
  const [before, after] = [best - 1, (best + 1) % SAMPLES].map((k) => scores[best] - scores.at(k)!)
  const lean = (before - after) / (before + after || 1)
  return best / SAMPLES + Math.atan(lean * Math.tan(Math.PI / SAMPLES)) / TAU
}

/** Ties all of equally many shares, so that the chords between them turn least; none if they lie too far apart. */
function tieAll(
  a: Outline,
  b: Outline,
  pick: (outline: Outline) => number[],
  slide: number,
  reach: number,
  turn: Rotation,
): Tie[] | null {
  const [own, other] = [pick(a), pick(b)]
  if (own.length !== other.length || own.length === 0) return null
  const tiesFrom = (first: number): Tie[] => own.map((share, k) => [share, cyclic(other, first + k)])
  const isNear = (ties: Tie[]): boolean => ties.every(([s, t]) => Math.abs(t - s - slide) <= reach)
  if (!a.closed) return isNear(tiesFrom(0)) ? tiesFrom(0) : null
  const chordsOf = (outline: Outline, shares: number[]): Vector[] =>
    shares.map(
      (share, k) =>
        unit(subtract(outline.pointAt(shares[(k + 1) % shares.length]), outline.pointAt(share))) ?? [0, 0, 0],
    )
  const [chords, others] = [chordsOf(a, own).map(turn), chordsOf(b, other)]
  const nearest = nearestIndex(other, own[0] + slide)
  let best: { ties: Tie[]; cost: number } | undefined
  for (let first = nearest - ROTATIONS; first <= nearest + ROTATIONS; first++) {
    const ties = tiesFrom(first)
    const cost = ties.reduce(
      (sum, [s, t], k) =>
        sum + (t - s - slide) ** 2 - dot(chords[k], others.at((first + k) % others.length)!),
      0,
    )
    if (isNear(ties) && (!best || cost < best.cost)) best = { ties, cost }
  }
  return best?.ties ?? null
}

/** Corners that are each other's nearest. */
function tieNearest({ corners: own, closed }: Outline, { corners: other }: Outline, slide: number): Tie[] {
  if (other.length === 0) return []
  return own.flatMap((share, k): Tie[] => {
    const partner = cyclic(other, nearestIndex(other, share + slide))
    const isPlain =
      nearestIndex(own, partner - slide) === k && Math.abs(partner - share - slide) <= SOME_CORNERS
    return isPlain && (closed || (partner > 0 && partner < 1)) ? [[share, partner]] : []
  })
}

function plainTies(a: Outline, b: Outline, slide: number, turn: Rotation): Tie[] {
  const jointsOf = ({ joints, circle, closed }: Outline): number[] =>
    circle ? [] : joints.slice(closed ? 0 : 1, -1)
  const keepsCorners = (ties: Tie[] | null): Tie[] | null => {
    const isCornerOf = ({ corners }: Outline, share: number): boolean =>
      corners.length > 0 && Math.abs(cyclic(corners, nearestIndex(corners, share)) - share) < SMOOTH_ANGLE
    return ties?.every(([s, t]) => isCornerOf(a, s) === isCornerOf(b, t)) ? ties : null
  }
  const found =
    keepsCorners(tieAll(a, b, ({ features }) => features, slide, ALL_CORNERS, turn)) ??
    tieAll(a, b, ({ corners }) => corners, slide, a.closed ? ALL_CORNERS : 1, turn) ??
    tieNearest(a, b, slide)
  const joints = keepsCorners(tieAll(a, b, jointsOf, slide, JOINTS, turn))
  const agrees =
    joints && found.every(([s, t]) => Math.abs(joints[nearestIndex(jointsOf(a), s)][1] - t) < SMOOTH_ANGLE)
  const inner = agrees ? joints : found
  return a.closed && inner.length > 0 ? inner : [[0, slide], ...inner]
}

/** The share of `b` for each share of `a`. */
function correspondence(
  a: Outline,
  b: Outline,
  turn: Rotation,
  isWarped: boolean,
): (share: number) => number {
  const slide = a.closed ? bestSlide(a, b, turn) : 0
  const ties =
    (isWarped ? warpedTies(a.samples.map(turn), b.samples, slide) : null) ?? plainTies(a, b, slide, turn)
  const [own, other] = [0, 1].map((side) => ties.map((tie) => tie[side]))
  return (share) => {
    const turns = Math.floor(share - own[0])
    const k = lastAtMost(own, share - turns)
    return (
      turns + lerp(other[k], cyclic(other, k + 1), (share - turns - own[k]) / (cyclic(own, k + 1) - own[k]))
    )
  }
}

/** A place among the cuts: a share of the way from cut `index` to the next. */
type Insertion = readonly [index: number, share: number]

const withInsertions = (cuts: readonly number[], insertions: readonly Insertion[]): number[] =>
  cuts.concat(insertions.map(([k, share]) => lerp(cuts[k], cyclic(cuts, k + 1), share))).sort((a, b) => a - b)

/** Moves cuts to the outline's joints where they are near, and says where the other joints lie among them. */
function snapToJoints(cuts: number[], { joints: all, closed }: Outline): Insertion[] {
  const joints = all.slice(0, -1)
  const room = (shares: number[], k: number): number =>
    Math.min(cyclic(shares, k) - cyclic(shares, k - 1), cyclic(shares, k + 1) - cyclic(shares, k), JOINTS)
  const given = cuts.slice()
  const left = joints.filter((joint, j) => {
    const k = nearestIndex(given, joint)
    if (Math.abs(cyclic(given, k) - joint) > SNAP * Math.min(room(given, k), room(joints, j))) return true
    const turns = Math.floor(k / cuts.length)
    if (closed || turns === 0) cuts[k - turns * cuts.length] = joint - turns
    return !closed && turns !== 0
  })
  return left.map((joint) => {
    const share = joint - Math.floor(joint - cuts[0])
    const k = lastAtMost(cuts, share)
    return [k, (share - cuts[k]) / (cyclic(cuts, k + 1) - cuts[k])]
  })
}

/** Where among the cuts those shares lie whose partners are the joints. A joint close to a cut's partner needs none. */
function sourcesOf(joints: Vector, cuts: Vector, partnerOf: (share: number) => number): Insertion[] {
  const partners = cuts.map(partnerOf)
  return joints.flatMap((joint): Insertion[] => {
    const share = joint - Math.floor(joint - partners[0])
    const k = lastAtMost(partners, share)
    if (Math.min(share - partners[k], cyclic(partners, k + 1) - share) < SNAP / SAMPLES) return []
    const beyond = (part: number): number => partnerOf(lerp(cuts[k], cyclic(cuts, k + 1), part)) - share
    return [[k, rootBetween(beyond, [0, 1], [partners[k] - share, cyclic(partners, k + 1) - share])]]
  })
}

/** Where to cut further, so that no circle has a part of more than a quarter. */
function quarterings(outlines: readonly Outline[], cuts: readonly number[][]): Insertion[] {
  const ofCircles = cuts.filter((_, k) => outlines[k].circle)
  return cuts[0].flatMap((_, index) => {
    const widest = ofCircles.reduce((most, row) => Math.max(most, cyclic(row, index + 1) - row[index]), 0)
    const count = Math.max(1, Math.ceil(4 * widest - SMOOTH_ANGLE))
    return Array.from({ length: count - 1 }, (_, k): Insertion => [index, (k + 1) / count])
  })
}

/** Each outline as equally many curves that join bit for bit. The outlines run the same way. `isWarped` is for closed ones. */
export function matchedCurves(
  outlines: readonly Outline[],
  turnBetween: (from: number, to: number) => Rotation,
  isWarped: boolean,
): BezierCurve[][] {
  // A circle is cut to suit its neighbours, so another outline starts if there is one.
  const first = Math.max(
    0,
    outlines.findIndex(({ circle }) => !circle),
  )
  let cuts: number[][] = []
  cuts[first] = outlines[first].circle ? [0] : outlines[first].joints.slice(0, -1)
  const follow = (from: number, to: number): void => {
    const partnerOf = correspondence(outlines[from], outlines[to], turnBetween(from, to), isWarped)
    // A warp bends between the cuts, so they are made where it takes the other's joints too.
    if (isWarped && !outlines[to].circle) {
      const sources = sourcesOf(outlines[to].joints.slice(0, -1), cuts[from], partnerOf)
      cuts = cuts.map((row) => withInsertions(row, sources))
    }
    cuts[to] = cuts[from].map(partnerOf)
    const insertions = outlines[to].circle ? [] : snapToJoints(cuts[to], outlines[to])
    enforceLimit(
      'the number of patches',
      (cuts[to].length + insertions.length) * (outlines.length - 1),
      MAX_WALL_PATCHES,
    )
    if (insertions.length > 0) cuts = cuts.map((row) => withInsertions(row, insertions))
  }
  for (let k = first + 1; k < outlines.length; k++) follow(k - 1, k)
  for (let k = first - 1; k >= 0; k--) follow(k + 1, k)
  const quarters = quarterings(outlines, cuts)
  return outlines.map((outline, k) => {
    const row = withInsertions(cuts[k], quarters)
    const curves = row.map((from, index) => outline.between(from, cyclic(row, index + 1)))
    return curves.map((curve, index) => {
      const next = curves.at(outline.closed ? (index + 1) % curves.length : index + 1)
      return withEnds(curve, startOf(curve), next ? startOf(next) : endOf(curve))
    })
  })
}

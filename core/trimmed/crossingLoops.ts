// Whether the loops of a domain cross. Together they go round each point once or not at all, and beside a crossing
// there are points for which that fails. So loops are halved where they come near one another, until they are straight,
// and points are tried where they part again. How they touch, and to what order, is never asked. Start at `crossingIn`.
import { controlPoints, splitHomogeneous, type Homogeneous } from '../bernstein/homogeneous'
import { boxAround, padBox, type Box } from '../numeric/boxes'
import { addScaled, clamp, distance, lerpPoint, type Vector } from '../numeric/vectors'
import { windingNumber } from '../planar/winding'
import { controlBox, homogeneousOf } from '../shapes/parts'
import type { BezierRegion } from '../shapes/types'
import { BoxTree } from '../spatial/boxTree'

/** Enough to get through the widest range of weights. */
const MAX_DEPTH = 100

/** In margins: curves this near are in contact, and a point is tried where they are this far apart. */
const CONTACT = 4
const PARTED = 3.5

/** A part of a loop, between two lines that are parallel to its chord. */
class Strip {
  readonly points: Vector[]
  readonly box: Box
  readonly start: Vector
  readonly end: Vector
  /** The unit direction of the chord. */
  readonly along: Vector
  /** The least and the greatest `leftOf` its control points. */
  readonly band: readonly [number, number]
  private knownHalves: Strip[] | undefined

  constructor(
    private readonly h: Homogeneous,
    readonly depth: number,
  ) {
    const points = (this.points = controlPoints(h))
    const [start, end] = [points[0], points[points.length - 1]]
    const length = distance(start, end)
    this.start = start
    this.end = end
    this.box = boxAround(points)
    this.along = length > 0 ? [(end[0] - start[0]) / length, (end[1] - start[1]) / length] : [1, 0]
    this.band = this.spanOf(points)
  }

  get halves(): Strip[] {
    return (this.knownHalves ??= splitHomogeneous(this.h, 1 / 2).map((h) => new Strip(h, this.depth + 1)))
  }

  get width(): number {
    return this.depth < MAX_DEPTH ? this.band[1] - this.band[0] : 0
  }

  leftOf(point: Vector): number {
    return this.along[0] * (point[1] - this.start[1]) - this.along[1] * (point[0] - this.start[0])
  }

  spanOf(points: readonly Vector[]): [number, number] {
    let [least, most] = [Infinity, -Infinity]
    for (const point of points) {
      least = Math.min(least, this.leftOf(point))
      most = Math.max(most, this.leftOf(point))
    }
    return [least, most]
  }

  /** Whether it never goes against that direction. */
  advances([x, y]: Vector): boolean {
    const { points } = this
    return points.every(
      (to, k) => k === 0 || (to[0] - points[k - 1][0]) * x + (to[1] - points[k - 1][1]) * y >= 0,
    )
  }

  /** The point of the chord that is nearest. */
  footOf(point: Vector): Vector {
    const { start, end, along } = this
    const reached = (point[0] - start[0]) * along[0] + (point[1] - start[1]) * along[1]
    return lerpPoint(start, end, clamp(reached / distance(start, end) || 0, 0, 1))
  }
}

/** Parts that cannot cross themselves. */
const simpleParts = (strip: Strip, margin: number): Strip[] =>
  strip.advances(strip.along) || strip.depth === MAX_DEPTH || distance(...strip.box) <= margin
    ? [strip]
    : strip.halves.flatMap((half) => simpleParts(half, margin))

function areApart(a: Strip, b: Strip, gap: number): boolean {
  for (const axis of [0, 1])
    if (a.box[0][axis] > b.box[1][axis] + gap || b.box[0][axis] > a.box[1][axis] + gap) return true
  const isBeside = (own: Strip, { points }: Strip): boolean => {
    const [least, most] = own.spanOf(points)
    return least > own.band[1] + gap || most < own.band[0] - gap
  }
  return isBeside(a, b) || isBeside(b, a)
}

/** Whether one goes on as the other, and both in one direction, so that they meet nowhere else. */
function onlyJoin(a: Strip, b: Strip): boolean {
  const direction = addScaled(a.along, b.along, 1)
  return distance(a.along, b.along) < 1.9 && a.advances(direction) && b.advances(direction)
}

/** The point of one chord at which it comes nearest to another. */
function nearestOn(own: Strip, other: Strip): Vector {
  const [from, to] = [other.leftOf(own.start), other.leftOf(own.end)]
  const choices = [own.start, own.end, own.footOf(other.start), own.footOf(other.end)]
  if (from * to < 0) choices.push(lerpPoint(own.start, own.end, from / (from - to)))
  const gapAt = (point: Vector): number => distance(point, other.footOf(point))
  return choices.reduce((best, point) => (gapAt(point) < gapAt(best) ? point : best))
}

/** Each halving quarters the error of a chord, so this many take it from the margin to rounding error. */
const REFINEMENTS = 20

/** Where two strips that are in contact meet, to all digits. */
function refined(own: Strip, other: Strip): Vector {
  const gapOf = ([a, b]: Strip[]): number => distance(nearestOn(a, b), b.footOf(nearestOn(a, b)))
  for (let count = 0; count < REFINEMENTS; count++) {
    const pairs: Strip[][] = own.halves.flatMap((a) => other.halves.map((b) => [a, b]))
    ;[own, other] = pairs.reduce((best, pair) => (gapOf(pair) < gapOf(best) ? pair : best))
  }
  return nearestOn(own, other)
}

/** From its contact with another chord towards each of its ends, the first point at which it has parted from that. */
function partings(own: Strip, other: Strip, contact: Vector, gap: number): Vector[] {
  const hasParted = (point: Vector): boolean => distance(point, other.footOf(point)) >= gap
  return [own.start, own.end].filter(hasParted).map((end) => {
    let share = 1
    while (share * distance(contact, end) > gap && hasParted(lerpPoint(contact, end, share / 2))) share /= 2
    return lerpPoint(contact, end, share)
  })
}

/** How far the loops of a region may pass through one another: anywhere, and at a point, where it may be further. */
export interface Leeway {
  readonly margin: number
  readonly marginAt: (point: Vector) => number
}

/** Says whether, to either side of a point on a loop, the loops go round twice or backwards. */
export function windingTest(
  { paths }: BezierRegion,
  leeway: Leeway,
): (point: Vector, along: Vector) => boolean {
  let tree: BoxTree | undefined
  const isWrongAt = (point: Vector, margin: number): boolean => {
    tree ??= new BoxTree(paths.map((path) => controlBox([path])))
    let sum = 0
    for (const index of tree.overlapping(padBox([point, point], margin)))
      sum += windingNumber(paths[index], point, margin / 4) ?? NaN
    return sum < 0 || sum > 1
  }
  const isWrongBeside = ([u, v]: Vector, [x, y]: Vector, margin: number): boolean =>
    [margin, -margin].some((step) => isWrongAt([u - step * y, v + step * x], margin))
  return (point, along) =>
    isWrongBeside(point, along, leeway.margin) && isWrongBeside(point, along, leeway.marginAt(point))
}

/** A point at which the region's loops pass through one another, or themselves, by a few margins or more. */
export function crossingIn(region: BezierRegion, leeway: Leeway): Vector | undefined {
  const { margin } = leeway
  const isWrongBeside = windingTest(region, leeway)
  const crossingOfChords = (own: Strip, other: Strip): Vector | undefined => {
    const contact = nearestOn(own, other)
    if (distance(contact, other.footOf(contact)) > CONTACT * margin) return undefined
    const isWrong = partings(own, other, contact, PARTED * margin).some((point) =>
      isWrongBeside(point, own.along),
    )
    return isWrong ? refined(own, other) : undefined
  }
  /** `follows` says that `b` starts where `a` ends. */
  const search = (a: Strip, b: Strip, follows: boolean): Vector | undefined => {
    if (follows ? onlyJoin(a, b) : areApart(a, b, CONTACT * margin)) return undefined
    if (Math.max(a.width, b.width) <= margin / 8) return crossingOfChords(a, b) ?? crossingOfChords(b, a)
    if (a.width > b.width) return search(a.halves[0], b, false) ?? search(a.halves[1], b, follows)
    return search(a, b.halves[0], follows) ?? search(a, b.halves[1], false)
  }
  const following = new Map<Strip, Strip>()
  for (const { segments } of region.paths) {
    const loop = segments.flatMap((curve) => simpleParts(new Strip(homogeneousOf(curve, [0, 0]), 0), margin))
    loop.forEach((strip, k) => following.set(strip, loop[(k + 1) % loop.length]))
  }
  const strips = [...following.keys()]
  const tree = new BoxTree(strips.map(({ box }) => box))
  for (const [k, a] of strips.entries())
    for (const other of tree.overlapping(padBox(a.box, CONTACT * margin))) {
      if (other <= k) continue
      const b = strips[other]
      const crossing = following.get(b) === a ? search(b, a, true) : search(a, b, following.get(a) === b)
      if (crossing) return crossing.slice(0, 2)
    }
  return undefined
}

// The order of the faces round an edge. Going anticlockwise about the edge's direction, material begins at a coedge
// that runs against it, and ends at one that runs with it.
import { TAU } from '../../numeric/angles'
import { GOLDEN_SECTIONS, SINGULAR_SINE } from '../../numeric/tolerances'
import { addScaled, cross, dot, scale, unit, type Vector } from '../../numeric/vectors'
import { areOneAnalytic } from '../intersection/analytic'
import { footOf, type FieldSample } from '../intersection/field'
import type { Coedge, Edge } from '../intersection/graph'
import { frameAlong } from '../intersection/paths'
import { Undecided, type Precision } from '../intersection/precision'

/** A face as it leaves the edge. */
interface Leaf {
  readonly coedge: Coedge
  readonly sample: FieldSample
  /** The unit vector into the face, at right angles to the edge. */
  readonly inward: Vector
  angle: number
}

/** Shares of the bend at which tangent faces are compared. Those that part in the fourth order need the last. */
const PROBE_SHARES = [1e-3, 1e-2, 1e-1, 0.3]

/** Positive if the first of two tangent faces lies anticlockwise of the second, and 0 if they are coincident. */
function compareTangent(a: Leaf, b: Leaf, point: Vector, tangent: Vector, precision: Precision): number {
  const [first, second] = [a.coedge.face.field, b.coedge.face.field]
  if (first === second || areOneAnalytic(first.carrier, second.carrier, precision)) return 0
  const bend = Math.min(a.sample.bend, b.sample.bend, precision.size)
  const side = Math.sign(dot(b.sample.normal, cross(tangent, b.inward)))
  const heightAt = (away: number): number => {
    const probe = addScaled(point, a.inward, away)
    return second.sample(footOf(probe, first.sample(probe, a.sample)), b.sample).height
  }
  const base = heightAt(0)
  // Freeform carriers may share a part and then diverge, so they are only compared close by.
  const areAnalytic = first.equation && second.equation
  const least = Math.sqrt(256 * precision.tolerance * bend)
  for (const share of areAnalytic ? PROBE_SHARES : PROBE_SHARES.slice(0, 2)) {
    const lift = heightAt(Math.max(share * bend, least)) - base
    if (Math.abs(lift) > precision.tolerance) return side * lift
  }
  if (areAnalytic) throw new Undecided('two faces that differ cannot be told apart', point)
  return 0
}

/** The coedges in anticlockwise order. Those whose faces are coincident are in one list. */
export function radialOrder({ path, coedges }: Edge, precision: Precision): Coedge[][] {
  const { point, tangent } = frameAlong(path, GOLDEN_SECTIONS[3] * path.segments.length)
  const leaves = coedges.map((coedge): Leaf => {
    const sample = coedge.face.field.sample(point)
    const left = unit(cross(coedge.face.outwardOf(sample), tangent))
    if (!left) throw new Undecided('an edge has no direction on its face', point)
    return { coedge, sample, inward: scale(left, coedge.isForward ? 1 : -1), angle: 0 }
  })
  const [x, y] = [leaves[0].inward, cross(tangent, leaves[0].inward)]
  for (const leaf of leaves) leaf.angle = Math.atan2(dot(leaf.inward, y), dot(leaf.inward, x))
  leaves.sort((a, b) => a.angle - b.angle)
  const isTangentToLast = (k: number): boolean =>
    leaves[k].angle - leaves.at(k - 1)!.angle + (k === 0 ? TAU : 0) < SINGULAR_SINE
  const first = leaves.findIndex((_, k) => !isTangentToLast(k))
  const bundles: Leaf[][] = []
  for (let count = 0; count < leaves.length; count++) {
    const k = (first + count) % leaves.length
    if (isTangentToLast(k)) bundles[bundles.length - 1].push(leaves[k])
    else bundles.push([leaves[k]])
  }
  const compare = (a: Leaf, b: Leaf): number => compareTangent(a, b, point, tangent, precision)
  const order: Coedge[][] = []
  for (const bundle of bundles)
    bundle.sort(compare).forEach((leaf, k) => {
      if (k > 0 && compare(bundle[k - 1], leaf) === 0) order[order.length - 1].push(leaf.coedge)
      else order.push([leaf.coedge])
    })
  return order
}

// From estimates to preimages: polished on the parametric form, accepted by distance, and one for each branch.
import { STRIDE, WEIGHT } from '../../bernstein/homogeneous'
import { DU, DV, netJetAt, newNetJet, vectorIn, type NetJet } from '../../bernstein/net'
import { clamp, distance, lerpPoint, type Vector } from '../../numeric/vectors'
import { footOnCurve, SurfaceDescent } from '../../prepared/projection'
import { multinomial, termsOf, type Basis, type FormParameters } from './basis'
import type { Form } from './form'

export interface Preimage {
  place: FormParameters
  /** The distance from the point, in the frame. */
  miss: number
}

/** Golden sections, so that no symmetry puts them all on other preimages. */
const PROBES = [0.146, 0.382, 0.618, 0.854]

/** The point and its first derivatives, also outside the domain. */
function formJetAt({ h, basis }: Form, u: number, v: number, jet: NetJet): NetJet {
  const { kind, n, m } = basis
  if (kind !== 'triangle') return netJetAt({ h, n, m }, u, v, jet)
  const power = (x: number, k: number): [number, number] => (k === 0 ? [1, 0] : [x ** k, k * x ** (k - 1)])
  const sums = [0, 1, 2].map(() => [0, 0, 0, 0])
  termsOf(basis).forEach(([i, j], point) => {
    const [[a, da], [b, db], [c, dc]] = [power(u, i), power(v, j), power(1 - u - v, n - i - j)]
    const factor = multinomial(basis, i, j)
    const shares = [a * b * c, (da * c - a * dc) * b, a * (db * c - b * dc)]
    for (let order = 0; order < 3; order++) {
      for (let k = 0; k < STRIDE; k++) sums[order][k] += factor * shares[order] * h[point * STRIDE + k]
    }
  })
  const [value, byU, byV] = sums
  jet.fill(0)
  for (let axis = 0; axis < 3; axis++) {
    const x = (jet[axis] = value[axis] / value[WEIGHT])
    jet[DU + axis] = (byU[axis] - x * byU[WEIGHT]) / value[WEIGHT]
    jet[DV + axis] = (byV[axis] - x * byV[WEIGHT]) / value[WEIGHT]
  }
  return jet
}

export const missAt = (form: Form, [u, v]: FormParameters, point: Vector): number =>
  distance(vectorIn(formJetAt(form, u, v, newNetJet()), 0), point)

export function intoDomain({ kind }: Basis, [u, v]: FormParameters): FormParameters {
  if (kind !== 'triangle' || u + v <= 1) return [clamp(u, 0, 1), clamp(v, 0, 1)]
  const along = clamp((1 + u - v) / 2, 0, 1)
  return [along, 1 - along]
}

/** Descends from `start` toward a point in the frame; within the domain, unless `extend`. */
export function polishPreimage(form: Form, start: FormParameters, point: Vector, extend: boolean): Preimage {
  const { kind } = form.basis
  const [u, v] = extend ? start : intoDomain(form.basis, start)
  if (kind === 'curve') {
    const foot = footOnCurve(form.h, point, u, extend ? -Infinity : 0, extend ? Infinity : 1)
    return { place: [foot.t, 0], miss: foot.distance }
  }
  const foot = new SurfaceDescent(formJetAt, extend ? 'unbounded' : kind).footOn(form, point, u, v)
  return { place: [foot.u, foot.v], miss: foot.distance }
}

/**
 * The nearest of each connected set of places within `reach`. Only the edges of a minimum spanning tree are tried,
 * since no third place lies near the middle of such an edge: if the middle settles there, the set is continuous.
 */
export function oneEach(
  form: Form,
  found: Preimage[],
  point: Vector,
  reach: number,
  extend: boolean,
): FormParameters[] {
  const areJoined = (a: FormParameters, b: FormParameters): boolean => {
    const middle = lerpPoint(a, b, 0.5) as FormParameters
    if (distance(a, b) === 0 || missAt(form, middle, point) <= reach) return true
    const { place, miss } = polishPreimage(form, middle, point, extend)
    return miss <= reach && distance(place, middle) <= distance(a, b) / 4
  }
  const best: Preimage[] = []
  const waiting = found.map((own) => ({ own, gap: Infinity, neighbour: own, set: -1 }))
  while (waiting.length > 0) {
    const nearest = waiting.reduce((least, { gap }, k) => (gap < waiting[least].gap ? k : least), 0)
    const [{ own, neighbour, set: nearSet }] = waiting.splice(nearest, 1)
    const set = nearSet >= 0 && areJoined(own.place, neighbour.place) ? nearSet : best.push(own) - 1
    if (own.miss < best[set].miss) best[set] = own
    for (const other of waiting) {
      const gap = distance(own.place, other.own.place)
      if (gap < other.gap) Object.assign(other, { gap, neighbour: own, set })
    }
  }
  // Places far apart on a whole line of preimages may not have been neighbours in the tree.
  const areInLine = (a: FormParameters, b: FormParameters): boolean =>
    PROBES.every((t) => missAt(form, lerpPoint(a, b, t) as FormParameters, point) <= reach)
  return best
    .sort((a, b) => a.miss - b.miss)
    .map(({ place }) => place)
    .filter((place, k, all) => !all.slice(0, k).some((other) => areInLine(place, other)))
    .sort((a, b) => a[0] - b[0] || a[1] - b[1])
}

// From estimates to preimages: polished on the parametric form, accepted by distance, and one for each branch.
import { STRIDE, WEIGHT } from '../../bernstein/homogeneous'
import { addScaled, clamp, distance, dot, lerpPoint, subtract, type Vector } from '../../numeric/vectors'
import { multinomial, termsOf, type Basis, type FormParameters } from './basis'
import type { Form } from './form'

export interface Preimage {
  place: FormParameters
  /** The distance from the point, in the frame. */
  miss: number
}

/** At a cusp each step gains only a bit or so. */
const MOST_STEPS = 80
/** Keeps a step finite where a derivative vanishes, and is too small to slow any other. */
const DAMPING = 1e-14
const MOST_HALVINGS = 8
/** Golden sections, so that no symmetry puts them all on other preimages. */
const PROBES = [0.146, 0.382, 0.618, 0.854]

/** The point and its derivatives by both parameters, also outside the domain. */
function jetOf({ h, basis }: Form, [u, v]: FormParameters): number[][] {
  const power = (x: number, k: number): [number, number] => (k === 0 ? [1, 0] : [x ** k, k * x ** (k - 1)])
  const sums = [0, 1, 2].map(() => [0, 0, 0, 0])
  const isTriangle = basis.kind === 'triangle'
  termsOf(basis).forEach(([i, j], point) => {
    const [[a, da], [b, db]] = [power(u, i), power(v, j)]
    const [c, dc] = isTriangle ? power(1 - u - v, basis.n - i - j) : power(1 - u, basis.n - i)
    const [d, dd] = power(1 - v, isTriangle ? 0 : basis.m - j)
    const factor = multinomial(basis, i, j)
    const shares = [
      a * b * c * d,
      (da * c - a * dc) * b * d,
      a * (db * c * d - b * (isTriangle ? dc : c * dd)),
    ]
    for (let order = 0; order < 3; order++) {
      for (let k = 0; k < STRIDE; k++) sums[order][k] += factor * shares[order] * h[point * STRIDE + k]
    }
  })
  const w = sums[0][WEIGHT]
  const position = sums[0].slice(0, 3).map((x) => x / w)
  const slope = (sum: number[]): number[] => position.map((x, axis) => (sum[axis] - x * sum[WEIGHT]) / w)
  return [position, slope(sums[1]), slope(sums[2])]
}

export const missAt = (form: Form, place: FormParameters, point: Vector): number =>
  distance(jetOf(form, place)[0], point)

export function intoDomain({ kind }: Basis, [u, v]: FormParameters): FormParameters {
  if (kind !== 'triangle' || u + v <= 1) return [clamp(u, 0, 1), clamp(v, 0, 1)]
  const along = clamp((1 + u - v) / 2, 0, 1)
  return [along, 1 - along]
}

/** The Gauss–Newton step for both parameters, then those along each direction that an edge may have. */
function stepsFrom([position, du, dv]: number[][], point: Vector): FormParameters[] {
  const gap = subtract(point, position)
  const damping = DAMPING ** 2 * (dot(du, du) + dot(dv, dv))
  const share = (a: Vector, b: Vector): number => dot(a, b) / (dot(b, b) + damping)
  const lean = share(dv, du)
  const v = share(gap, addScaled(dv, du, -lean))
  const slant = share(gap, subtract(du, dv))
  return [
    [share(gap, du) - lean * v, v],
    [share(gap, du), 0],
    [0, share(gap, dv)],
    [slant, -slant],
  ]
}

/** Descends from `start` toward a point in the frame; within the domain, unless `extend`. */
export function polishPreimage(form: Form, start: FormParameters, point: Vector, extend: boolean): Preimage {
  const visit = (to: FormParameters): Preimage & { jet: number[][] } => {
    const place = extend ? to : intoDomain(form.basis, to)
    const jet = jetOf(form, place)
    return { place, miss: distance(jet[0], point), jet }
  }
  let best = visit(start)
  for (let count = 0; count < MOST_STEPS && best.miss > 0; count++) {
    const before = best
    const steps = stepsFrom(best.jet, point).slice(0, form.basis.kind === 'curve' ? 1 : undefined)
    for (const [du, dv] of steps) {
      for (let k = 0, part = 1; k < MOST_HALVINGS; k++, part /= 2) {
        const to: FormParameters = [before.place[0] + part * du, before.place[1] + part * dv]
        if (!to.every(Number.isFinite) || distance(to, before.place) === 0) break
        const next = visit(to)
        if (next.miss < best.miss) best = next
        if (next.miss < before.miss) break
      }
      if (best.miss < before.miss / 2) break
    }
    if (best === before) break
  }
  return best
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

// From estimates to preimages: polished on the parametric form, accepted by distance, and one for each branch.
import { STRIDE, WEIGHT } from '../../bernstein/homogeneous'
import { DU, DV, netJetAt, newNetJet, vectorIn, type NetJet } from '../../bernstein/net'
import { defaultCurveDeviation, defaultTolerance, GOLDEN_SECTIONS } from '../../numeric/tolerances'
import { clamp, distance, lerpPoint, type Vector } from '../../numeric/vectors'
import { footOnCurve, SurfaceDescent } from '../../prepared/projection'
import { multinomial, termsOf, toNormalized, type Basis, type Form, type FormParameters } from './form'
import type { Pencil } from './pencil'
import { capacityOf, estimatePreimages, reachOf, readParameters, type Represented } from './preimages'
import { spectrumAt } from './spectrum'

export interface PreimageOptions {
  /** How far the point may be from the shape, in model units. */
  tolerance?: number
  /** Whether parameters outside the domain count too. */
  extend?: boolean
}

interface Preimage {
  parameters: FormParameters
  /** The distance from the point, in the frame. */
  miss: number
}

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

const missJet = /* @__PURE__ */ newNetJet()

export const missAt = (form: Form, [u, v]: FormParameters, point: Vector): number =>
  distance(vectorIn(formJetAt(form, u, v, missJet), 0), point)

export function intoDomain({ kind }: Basis, [u, v]: FormParameters): FormParameters {
  if (kind !== 'triangle' || u + v <= 1) return [clamp(u, 0, 1), clamp(v, 0, 1)]
  const along = clamp((1 + u - v) / 2, 0, 1)
  return [along, 1 - along]
}

/** Descends from `start` toward a point in the frame; within the domain, unless `extend`. */
function polishPreimage(form: Form, start: FormParameters, point: Vector, extend: boolean): Preimage {
  const { kind } = form.basis
  const [u, v] = extend ? start : intoDomain(form.basis, start)
  if (kind === 'curve') {
    const foot = footOnCurve(form.h, point, u, extend ? -Infinity : 0, extend ? Infinity : 1)
    return { parameters: [foot.t, 0], miss: foot.distance }
  }
  const foot = new SurfaceDescent(formJetAt, extend ? 'unbounded' : kind).footOn(form, point, u, v)
  return { parameters: [foot.u, foot.v], miss: foot.distance }
}

/**
 * The nearest of each connected set of preimages within `reach`. Only the edges of a minimum spanning tree are tried,
 * since no third preimage lies near the middle of such an edge: if the middle settles there, the set is continuous.
 */
function oneEach(
  form: Form,
  found: Preimage[],
  point: Vector,
  reach: number,
  extend: boolean,
): FormParameters[] {
  const areJoined = (a: FormParameters, b: FormParameters): boolean => {
    const middle = lerpPoint(a, b, 0.5) as FormParameters
    if (distance(a, b) === 0 || missAt(form, middle, point) <= reach) return true
    const { parameters, miss } = polishPreimage(form, middle, point, extend)
    return miss <= reach && distance(parameters, middle) <= distance(a, b) / 4
  }
  const best: Preimage[] = []
  const waiting = found.map((own) => ({ own, gap: Infinity, neighbour: own, set: -1 }))
  while (waiting.length > 0) {
    const nearest = waiting.reduce((least, { gap }, k) => (gap < waiting[least].gap ? k : least), 0)
    const [{ own, neighbour, set: nearSet }] = waiting.splice(nearest, 1)
    const set = nearSet >= 0 && areJoined(own.parameters, neighbour.parameters) ? nearSet : best.push(own) - 1
    if (own.miss < best[set].miss) best[set] = own
    for (const other of waiting) {
      const gap = distance(own.parameters, other.own.parameters)
      if (gap < other.gap) Object.assign(other, { gap, neighbour: own, set })
    }
  }
  // Points far apart on a whole line of preimages may not have been neighbours in the tree.
  const areInLine = (a: FormParameters, b: FormParameters): boolean =>
    GOLDEN_SECTIONS.every((t) => missAt(form, lerpPoint(a, b, t) as FormParameters, point) <= reach)
  return best
    .sort((a, b) => a.miss - b.miss)
    .map(({ parameters }) => parameters)
    .filter((parameters, k, all) => !all.slice(0, k).some((other) => areInLine(parameters, other)))
    .sort((a, b) => a[0] - b[0] || a[1] - b[1])
}

/** The preimages of a point of the model by the M-rep `pencil`, as `Mrep.preimagesAt` defines them. */
export function solvePreimages(
  shape: Represented,
  pencil: Pencil,
  point: Vector,
  { tolerance, extend = false }: PreimageOptions,
): FormParameters[] {
  const { form } = shape
  const local = toNormalized(form.frame, point)
  const within = (allowed: number): FormParameters[] => {
    const reach = reachOf(form, allowed)
    const found = estimatePreimages(shape, pencil.basis, point, allowed)
      .map((start) => polishPreimage(form, start, local, extend))
      .filter(({ miss }) => miss <= reach)
    return oneEach(form, found, local, reach, extend)
  }
  const exact = within(tolerance ?? defaultTolerance(form.box))
  if (exact.length > 0 || tolerance !== undefined) return exact

  // A point known to a few digits has no preimage to polish toward, so the matrix's reading stands (Busé §5.4).
  const loose = defaultCurveDeviation(form.box)
  const near = within(loose)
  if (near.length !== 1 || capacityOf(pencil.basis) === 0) return near
  const read = readParameters(pencil.basis, spectrumAt(pencil, point).vectors[pencil.rows - 1])
  const parameters = extend ? read : intoDomain(form.basis, read)
  return missAt(form, parameters, local) <= 2 * missAt(form, near[0], local) ? [parameters] : near
}

// A curve that passes each of its points k times has the k-th power of its equation as its resultant. By Lüroth's
// theorem it is a function of some ratio G₁(t) / G₀(t) of degree k, which passes each point once.
import { binomials } from '../../bernstein/binomial'
import { combine, evaluate, multiply, type Polynomial } from '../../bernstein/polynomial'
import { leastSquares, singularSystem, transpose, type Rows } from '../../linalg/dense'
import { lowestTerms } from './planeForm'
import { multiplesOf } from './matrices'
import { commonTerms, formOfTriple, type PlaneForm, type Triple } from './planeForm'
import { divided, largestOf } from './ratios'

/** Arbitrary, so that no symmetry puts them on one point or on a double point. */
const PROBES = [0.1379, 0.7853]

/** Evaluating a probe and solving for its fibre add this much to the noise. */
const FIBRE_NOISE = 16

/** For each target, the combination of the basis that comes nearest. */
const expand = (basis: Rows, targets: Rows): number[][] =>
  transpose(leastSquares(transpose(basis), transpose(targets)))

const normalized = (p: Polynomial): number[] => divided(p, largestOf(p))

/** The line that holds a curve of higher degree, with degree 1; `null` if there is none. */
export function reparametrized(curve: Triple, noise: number): Triple | null {
  const [w, x, y] = curve
  const rows = w.map((_, k) => normalized([w[k], x[k], y[k]]))
  if (w.length < 3 || !rows.flat().every(Number.isFinite)) return null
  const { values, vectors } = singularSystem(rows)
  if (values[2] > noise * Math.sqrt(w.length)) return null
  const [c, a, b] = divided(vectors[2], Math.hypot(vectors[2][1], vectors[2][2]))
  return [
    [1, 1],
    [-c * a - b / 2, -c * a + b / 2],
    [-c * b + a / 2, -c * b - a / 2],
  ]
}

/** The polynomial whose roots are all the parameters of the point at `t`; `null` if `t` is the only one. */
function fibreAt([w, x, y]: Triple, t: number, noise: number): number[] | null {
  const levels = [x, y].map((part) => normalized(combine(part, w, -evaluate(part, t) / evaluate(w, t))))
  if (!levels.flat().every(Number.isFinite)) return null
  const [rest] = lowestTerms(levels, noise)
  const count = w.length - rest.length
  return count < 2 ? null : normalized(expand(multiplesOf(rest, count), [levels[0]])[0])
}

function retraced(curve: Triple, noise: number): Triple | null {
  const [first, second] = PROBES.map((t) => fibreAt(curve, t, noise))
  if (!first || first.length !== second?.length) return null
  const degree = (curve[0].length - 1) / (first.length - 1)
  if (!Number.isInteger(degree)) return null
  // An orthonormal pair with the same span keeps the expansion well conditioned.
  const [g0, g1] = singularSystem([first, second]).vectors
  const basis = binomials(degree).map((factor, j) => {
    let product = [factor]
    for (let k = 0; k < degree; k++) product = multiply(product, k < j ? g1 : g0)
    return product
  })
  const parts = expand(basis, curve)
  return parts.map((part) => divided(part, largestOf(parts[0])))
}

/** A form of the same algebraic curve that passes almost every point once. */
export function properForm(form: PlaneForm): PlaneForm {
  const curve = commonTerms(form)
  if (curve[0].length < 3) return form
  const proper = reparametrized(curve, form.noise) ?? retraced(curve, FIBRE_NOISE * form.noise)
  return proper ? formOfTriple(proper, FIBRE_NOISE * form.noise) : form
}

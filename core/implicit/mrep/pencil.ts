// Building and evaluating M(X, Y, Z) = M₀ + X M₁ + Y M₂ + Z M₃ (Busé §2).
import { STRIDE, WEIGHT } from '../../bernstein/homogeneous'
import { newVectors, orthogonalComplement } from '../../linalg/complement'
import { enforceLimit } from '../../numeric/limits'
import { RANK_NOISE } from '../../numeric/tolerances'
import { norm, type Vector } from '../../numeric/vectors'
import {
  indexIn,
  multinomial,
  normalizedRounding,
  productBasis,
  sizeOf,
  termsOf,
  toNormalized,
  type Basis,
  type Form,
  type Normalization,
} from './form'

/** Setting up takes the cube of the rows: many seconds at this size. */
export const MAX_ROWS = 512
/** Of S. Only a degree below the critical one, on a shape that is too large for that, gets here. */
const MAX_ENTRIES = 16 * MAX_ROWS ** 2

export interface Pencil {
  /** Of degree ν: one function for each row. */
  readonly basis: Basis
  readonly rows: number
  /** Orthonormal moving planes. Entry (i, j) of Mₖ is `planes[j][k * rows + i]`; a plane curve has no M₃. */
  readonly planes: readonly Float64Array[]
  readonly dimension: number
  readonly frame: Normalization
  /** At a point of the shape, the least singular value is below this. */
  readonly noise: number
}

/** The `basis`, if its M-rep of a shape in the basis `own` is within the limits. */
export function basisWithin(own: Basis, basis: Basis): Basis {
  enforceLimit('the number of rows of the M-rep', sizeOf(basis), MAX_ROWS)
  const entries = sizeOf(productBasis(own, basis)) * STRIDE * sizeOf(basis)
  enforceLimit("the number of entries of the M-rep's multiplication matrix", entries, MAX_ENTRIES)
  return basis
}

/** The numerical rank of S. */
export const rankOf = ({ dimension, rows, planes }: Pencil): number => (dimension + 1) * rows - planes.length

/** The rows of S, whose columns are the products of each function of `basis` with f₀, then with f₁, and so on. */
export function multiplicationRows({ h, basis: own, dimension }: Form, basis: Basis): Float64Array[] {
  const size = sizeOf(basis)
  const product = productBasis(own, basis)
  const rows = newVectors(sizeOf(product), (dimension + 1) * size)
  const terms = termsOf(basis)
  termsOf(own).forEach(([i, j], point) => {
    const [at, factor] = [point * STRIDE, multinomial(own, i, j)]
    for (let column = 0; column < size; column++) {
      const [k, l] = terms[column]
      const share = (factor * multinomial(basis, k, l)) / multinomial(product, i + k, j + l)
      const row = rows[indexIn(product, i + k, j + l)]
      row[column] = share * h[at + WEIGHT]
      for (let axis = 0; axis < dimension; axis++) row[(axis + 1) * size + column] = share * h[at + axis]
    }
  })
  return rows
}

/** The M-rep of degree `basis`. A `rank` replaces the numerical rank of S; too low a one makes the planes approximate. */
export function buildPencil(form: Form, basis: Basis, rank?: number): Pencil {
  const rows = sizeOf(basis)
  const products = multiplicationRows(form, basis)
  // Over its share of the denominator, a row's residual bounds a distance, however uneven the weights are.
  for (const row of products) {
    let weight = 0
    for (let k = 0; k < rows; k++) weight += row[k]
    for (let k = 0; k < row.length; k++) row[k] /= weight
  }
  const { dimension, frame } = form
  const tolerance = rank === undefined ? Math.max(RANK_NOISE, normalizedRounding(form)) : 0
  const { basis: planes, residual } = orthogonalComplement(products, (dimension + 1) * rows, tolerance, rank)
  const extent = Math.max(1, ...form.box.map((corner) => norm(toNormalized(frame, corner))))
  const noise = Math.sqrt(rows * planes.length) * (residual + RANK_NOISE * extent)
  return { basis, rows, planes, dimension, frame, noise }
}

/** The columns of M at a point of the model. */
export function columnsAt({ rows, planes, dimension, frame }: Pencil, point: Vector): Float64Array[] {
  const [x, y, z] = toNormalized(frame, point)
  const columns = newVectors(planes.length, rows)
  planes.forEach((plane, j) => {
    const column = columns[j]
    for (let i = 0; i < rows; i++) column[i] = plane[i] + x * plane[rows + i] + y * plane[2 * rows + i]
    if (dimension === 3) for (let i = 0; i < rows; i++) column[i] += z * plane[3 * rows + i]
  })
  return columns
}

/** The left null space of M at a point, up to `threshold`. It has at least one dimension. */
export function nullSpaceAt(pencil: Pencil, point: Vector, threshold: number): Float64Array[] {
  return orthogonalComplement(columnsAt(pencil, point), pencil.rows, threshold, pencil.rows - 1).basis
}

/** The M-reps of one form, each built when it is first asked for. */
export function pencilsOf(form: Form): (basis: Basis) => Pencil {
  const built = new Map<string, Pencil>()
  return (basis) => {
    const key = `${basis.n} ${basis.m}`
    const pencil = built.get(key) ?? buildPencil(form, basis)
    built.set(key, pencil)
    return pencil
  }
}

// From a left null space of M to parameters. It holds the values of the basis at each preimage (Busé §3.3).
import { eigenpairs, leastSquares, transpose } from '../../linalg/dense'
import { lowered, parametersOf, shifted, sizeOf, type Basis, type FormParameters } from './basis'

/** Eigenvalues are s / (1 − s + SKEW·s), which keeps a preimage at infinity finite. Any unremarkable number does. */
const SKEW = 0.8317
/** How much of each parameter goes into one eigenvalue, so that preimages which share u or v stay apart. */
const MIX = [0.8191, 0.5737]
/** Keeps the shift solvable where infinitely many preimages make it singular. */
const RIDGE = 1e-13
/** A double root splits, perhaps into a complex pair, by a root of the error. */
const NEARLY_REAL = 0.05

/** The place whose basis values are most nearly a multiple of `values`: all of the paper's ratios, by least squares. */
export function readParameters(basis: Basis, values: ArrayLike<number>): FormParameters {
  const place: FormParameters = [0, 0]
  for (const parameter of parametersOf(basis)) {
    const [own, rest] = shifted(basis, parameter, values)
    let [along, square] = [0, 0]
    own.forEach((value, k) => {
      along += value * (value + rest[k])
      square += (value + rest[k]) ** 2
    })
    place[parameter] = along / square
  }
  return place
}

/** The largest corank whose preimages the basis can tell apart. */
export const capacityOf = (basis: Basis): number =>
  Math.min(...parametersOf(basis).map((parameter) => sizeOf(lowered(basis, parameter))))

/** The k × k matrix of multiplication by a parameter, on the null space. */
function multiplication(basis: Basis, parameter: number, space: readonly Float64Array[]): number[][] {
  const pairs = space.map((vector) => shifted(basis, parameter, vector))
  const ridge = (k: number, size: number): number[] => space.map((_, l) => (l === k ? size : 0))
  const from = pairs.map(([own, rest], k) => [...own.map((x, r) => SKEW * x + rest[r]), ...ridge(k, RIDGE)])
  const to = pairs.map(([own], k) => [...own, ...ridge(k, 0)])
  return leastSquares(transpose(from), transpose(to))
}

/** The combinations of the null vectors that are values of the basis: the eigenvectors that the shifts share. */
function separate(basis: Basis, space: readonly Float64Array[]): ArrayLike<number>[] {
  const shifts = parametersOf(basis).map((parameter) => multiplication(basis, parameter, space))
  const mixed = space.map((_, k) => space.map((_, l) => shifts.reduce((x, t, p) => x + MIX[p] * t[k][l], 0)))
  return eigenpairs(mixed)
    .filter(({ im }) => Math.abs(im) <= NEARLY_REAL)
    .map(({ vector }) => space[0].map((_, i) => vector.reduce((x, share, k) => x + share * space[k][i], 0)))
}

/** The real places that a null space holds, among false ones; none if it is past the basis's capacity. */
export function parametersIn(basis: Basis, space: readonly Float64Array[]): FormParameters[] {
  if (space.length > capacityOf(basis)) return []
  return (space.length === 1 ? space : separate(basis, space))
    .map((values) => readParameters(basis, values))
    .filter((place) => place.every(Number.isFinite))
}

// Estimates of the preimages of a point, to polish and to accept by their distance. The left null space of M holds the
// values of the basis at each preimage (Busé §3.3).
import { component, controlPoints, WEIGHT } from '../../bernstein/homogeneous'
import { netJetAt, newNetJet, vectorIn } from '../../bernstein/net'
import { eigenpairs, leastSquares, transpose } from '../../linalg/dense'
import { boxAround, boxDiagonal } from '../../numeric/boxes'
import { UNIT_ROUNDOFF } from '../../numeric/tolerances'
import { clamp, distance, norm, type Vector } from '../../numeric/vectors'
import { cachedPerShape } from '../../shapes/cache'
import type { BezierCurve, Face } from '../../shapes/types'
import {
  basisOf,
  criticalBasis,
  formOf,
  lowered,
  makeForm,
  normalizedRounding,
  parametersOf,
  productBasis,
  shifted,
  sizeOf,
  toNormalized,
  withDegrees,
  type Basis,
  type Form,
  type FormParameters,
} from './form'
import { basisWithin, buildPencil, MAX_ROWS, nullSpaceAt, pencilsOf, type Pencil } from './pencil'
import { fromSubPatch, subPatchesNear, toSubPatch, wholeSubPatches, type SubPatch } from './subPatches'

/** Eigenvalues are s / (1 − s + SKEW·s), which keeps a preimage at infinity finite. Any unremarkable number does. */
const SKEW = 0.8317
/** How much of each parameter goes into one eigenvalue, so that preimages which share u or v stay apart. */
const MIX = [0.8191, 0.5737]
/** Keeps the shift solvable where infinitely many preimages make it singular. */
const RIDGE = 1e-13
/** A double root splits, perhaps into a complex pair, by a root of the error. */
const NEARLY_REAL = 0.05

/** The preimage whose basis values are most nearly a multiple of `values`: all of the paper's ratios, by least squares. */
export function readParameters(basis: Basis, values: ArrayLike<number>): FormParameters {
  const parameters: FormParameters = [0, 0]
  for (const parameter of parametersOf(basis)) {
    const [own, rest] = shifted(basis, parameter, values)
    let [along, square] = [0, 0]
    own.forEach((value, k) => {
      along += value * (value + rest[k])
      square += (value + rest[k]) ** 2
    })
    parameters[parameter] = along / square
  }
  return parameters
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

/** The real preimages that a null space holds, among false ones; none if it is past the basis's capacity. */
function parametersIn(basis: Basis, space: readonly Float64Array[]): FormParameters[] {
  if (space.length > capacityOf(basis)) return []
  return (space.length === 1 ? space : separate(basis, space))
    .map((values) => readParameters(basis, values))
    .filter((parameters) => parameters.every(Number.isFinite))
}

/** A shape in its unit frame, with all that is kept between queries. */
export interface Represented {
  readonly form: Form
  readonly pencil: (basis: Basis) => Pencil
  readonly subPatches: () => readonly SubPatch[]
  /** The largest weight over the least. */
  readonly unevenness: number
}

/** Past this ratio of weights, most of a shape can lie within the error of one parameter. */
const READABLE_WEIGHT_RATIO = 1e3
/** Singular values above this are never counted as zero: the null space would hold everything. */
const LARGEST_ZERO = 1e-2
/** An estimate stands for its sub-patch if it misses the point by less than this share of the sub-patch's size. */
const CLOSE = 0.01

export function represent(form: Form): Represented {
  let whole: SubPatch[] | undefined
  return {
    form,
    pencil: pencilsOf(form),
    subPatches: () => (whole ??= wholeSubPatches(form)),
    unevenness: 1 / Math.min(...component(form.h, WEIGHT)),
  }
}

/** A tolerance in the frame, with the rounding of the coordinates and of each level of de Casteljau's algorithm. */
export const reachOf = (form: Form, tolerance: number): number =>
  tolerance / form.frame.scale + normalizedRounding(form) + 4 * (form.basis.n + form.basis.m) * UNIT_ROUNDOFF

/**
 * Preimages within `reach` lie within reach / σ of the null space, where σ is the next singular value, and a second
 * branch needs about σ of the parameter to turn back in. So a corank is sure only where σ² is well above the reach.
 */
const generousZero = (pencil: Pencil, reach: number): number => 4 * Math.sqrt(reach + pencil.noise)

/** The preimages that the whole shape's matrix holds, and whether there is surely no other. */
function readWhole(
  shape: Represented,
  degree: Basis,
  point: Vector,
  reach: number,
): [FormParameters[], boolean] {
  const nullSpace = (pencil: Pencil): Float64Array[] =>
    nullSpaceAt(pencil, point, Math.min(generousZero(pencil, reach), LARGEST_ZERO))
  // Degree 0 leaves no ratio to read.
  const pencil = shape.pencil(withDegrees(degree, (nu) => Math.max(nu, 1)))
  const space = nullSpace(pencil)
  const raised = withDegrees(pencil.basis, (nu) => nu + 1)
  // The shift costs one degree, and only degree k − 1 or the critical one is sure to tell k preimages apart.
  const least = degree.kind === 'curve' ? pencil.basis.n : Math.min(pencil.basis.n, pencil.basis.m)
  if (space.length > least && sizeOf(raised) <= MAX_ROWS) {
    return [parametersIn(raised, nullSpace(shape.pencil(raised))), false]
  }
  const isSure =
    space.length === 1 &&
    generousZero(pencil, reach) <= LARGEST_ZERO &&
    shape.unevenness <= READABLE_WEIGHT_RATIO
  return [parametersIn(pencil.basis, space), isSure]
}

/** The preimage on a sub-patch that its own small M-rep gives for a point in the frame. */
export function readSubPatch(subPatch: SubPatch, point: Vector): FormParameters {
  const { h, n, m } = subPatch.net
  const own: Basis = { kind: m === 0 ? 'curve' : 'patch', n, m }
  const form = makeForm(own, controlPoints(h), component(h, WEIGHT))
  // Planes of degree 1 follow a nearly affine sub-patch closely. Take as many as an affine one has.
  const basis = withDegrees(own, () => 1)
  const pencil = buildPencil(form, basis, sizeOf(productBasis(basis, basis)))
  const parameters = readParameters(basis, nullSpaceAt(pencil, point, 0)[0])
  // A sub-patch that is a point has no one preimage: any will do.
  return fromSubPatch(
    subPatch,
    parameters.map((s) => (Number.isNaN(s) ? 0.5 : clamp(s, 0, 1))) as FormParameters,
  )
}

const jet = /* @__PURE__ */ newNetJet()

function standsFor(subPatch: SubPatch, parameters: FormParameters, point: Vector): boolean {
  const own = toSubPatch(subPatch, parameters)
  if (!own) return false
  const miss = distance(vectorIn(netJetAt(subPatch.net, ...own, jet), 0), point)
  return miss <= CLOSE * boxDiagonal(boxAround(controlPoints(subPatch.net.h)))
}

/**
 * Unpolished preimages, some false or outside the domain, with one on each branch that comes within `tolerance` of a
 * point of the model. They are read from the M-rep of `degree`; unless its corank is clearly 1, each sub-patch near
 * the point that they leave out adds the reading of its own matrix.
 */
export function estimatePreimages(
  shape: Represented,
  degree: Basis,
  point: Vector,
  tolerance: number,
): FormParameters[] {
  const { form } = shape
  const local = toNormalized(form.frame, point)
  const reach = reachOf(form, tolerance)
  // Farther than this, the point's coordinates drown the rest of the matrix.
  const isReadable = norm(local) * UNIT_ROUNDOFF < 1
  const [preimages, isSure] = isReadable ? readWhole(shape, degree, point, reach) : [[], false]
  if (isSure) return preimages
  const missed = subPatchesNear(shape.subPatches(), local, reach).filter(
    (subPatch) => !preimages.some((parameters) => standsFor(subPatch, parameters, local)),
  )
  return [...preimages, ...missed.map((subPatch) => readSubPatch(subPatch, local))]
}

/** The normalised M-reps of a checked shape. */
export const representationOf = /* @__PURE__ */ cachedPerShape((shape: BezierCurve | Face) =>
  represent(formOf(shape)),
)

/** Whether the matrix of the critical degree is within the limit. */
export const suitsMrep = (shape: BezierCurve | Face): boolean =>
  sizeOf(criticalBasis(basisOf(shape))) <= MAX_ROWS

function estimatesOn(shape: BezierCurve | Face, point: Vector, tolerance: number): [number, number][] {
  const own = basisOf(shape)
  const degree = basisWithin(own, criticalBasis(own))
  return estimatePreimages(representationOf(shape), degree, point, tolerance)
}

/** Finite estimates of t, some false or outside [0, 1]. Descent from them reaches every branch within `tolerance`. */
export const curvePreimages = (curve: BezierCurve, point: Vector, tolerance: number): number[] =>
  estimatesOn(curve, point, tolerance).map(([t]) => t)

/** The same for [u, v], with at least one estimate on each connected set of preimages. */
export const facePreimages = (face: Face, point: Vector, tolerance: number): [number, number][] =>
  estimatesOn(face, point, tolerance)

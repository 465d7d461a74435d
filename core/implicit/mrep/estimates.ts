import { component, controlPoints, WEIGHT } from '../../bernstein/homogeneous'
import { netJetAt, newNetJet, vectorIn } from '../../bernstein/net'
import { boxAround, boxDiagonal } from '../../numeric/boxes'
import { UNIT_ROUNDOFF } from '../../numeric/tolerances'
import { clamp, distance, norm, type Vector } from '../../numeric/vectors'
import { productBasis, sizeOf, withDegrees, type Basis, type FormParameters } from './basis'
import { makeForm, normalizedRounding, toNormalized, type Form } from './form'
import { buildPencil, MAX_ROWS, nullSpaceAt, pencilsOf, type Pencil } from './pencil'
import { parametersIn, readParameters } from './shift'
import { fromSubPatch, subPatchesNear, toSubPatch, wholeSubPatches, type SubPatch } from './subPatches'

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
 * Places within `reach` lie within reach / σ of the null space, where σ is the next singular value, and a second
 * branch needs about σ of the parameter to turn back in. So a corank is sure only where σ² is well above the reach.
 */
const generousZero = (pencil: Pencil, reach: number): number => 4 * Math.sqrt(reach + pencil.noise)

/** The places that the whole shape's matrix holds, and whether there is surely no other. */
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
  // The shift costs one degree, and only degree k − 1 or the critical one is sure to tell k places apart.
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

/** The place on a sub-patch that its own small M-rep gives for a point in the frame. */
export function readSubPatch(subPatch: SubPatch, point: Vector): FormParameters {
  const { h, n, m } = subPatch.net
  const own: Basis = { kind: m === 0 ? 'curve' : 'patch', n, m }
  const form = makeForm(own, controlPoints(h), component(h, WEIGHT))
  // Planes of degree 1 follow a nearly affine sub-patch closely. Take as many as an affine one has.
  const basis = withDegrees(own, () => 1)
  const pencil = buildPencil(form, basis, sizeOf(productBasis(basis, basis)))
  const place = readParameters(basis, nullSpaceAt(pencil, point, 0)[0])
  // A sub-patch that is a point has no one place: any will do.
  return fromSubPatch(subPatch, place.map((s) => (Number.isNaN(s) ? 0.5 : clamp(s, 0, 1))) as FormParameters)
}

const jet = newNetJet()

function standsFor(subPatch: SubPatch, place: FormParameters, point: Vector): boolean {
  const own = toSubPatch(subPatch, place)
  if (!own) return false
  const miss = distance(vectorIn(netJetAt(subPatch.net, ...own, jet), 0), point)
  return miss <= CLOSE * boxDiagonal(boxAround(controlPoints(subPatch.net.h)))
}

/**
 * Unpolished places, some false or outside the domain, with one on each branch that comes within `tolerance` of a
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
  const [places, isSure] = isReadable ? readWhole(shape, degree, point, reach) : [[], false]
  if (isSure) return places
  const missed = subPatchesNear(shape.subPatches(), local, reach).filter(
    (subPatch) => !places.some((place) => standsFor(subPatch, place, local)),
  )
  return [...places, ...missed.map((subPatch) => readSubPatch(subPatch, local))]
}

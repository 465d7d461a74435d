// From the rank drops of one pencil to parameters on both shapes.
import { pointAt, type Homogeneous } from '../bernstein/homogeneous'
import { orthogonalComplement } from '../linalg/complement'
import { distanceToBox } from '../numeric/boxes'
import { clamp, distance, type Vector } from '../numeric/vectors'
import { criticalBasis, withDegrees, type FormParameters } from './basis'
import { rankDrops, type Drops } from './drops'
import { readSubPatch, type Represented } from './estimates'
import { toNormalized } from './form'
import { columnsAt } from './pencil'
import { subPatchesNear } from './pieces'
import { intoDomain, missAt } from './settle'
import { readParameters } from './shift'

export interface IntersectionEstimate {
  readonly s: number
  readonly place: FormParameters
}

/** A contact of order k scatters its eigenvalues by the k-th root of the error, also off the axis and past an end. */
const SCATTER = 0.25
/** A complex pair this near the axis may be two real drops that rounding has joined. */
const JOINED = 1e-3
/** How many tolerances from the shape the curve may be at the eigenvalue that stands for a near miss. */
const LEEWAY = 30
/** Over the pencil's strength: how far an eigenvalue may miss, as a share of the size. */
const EIGENVALUE_NOISE = 1e-13
const LARGEST_MISS = 1e-3
/** A second singular value this many times the slack leaves no doubt that the corank is 1. */
const CLEAR = 100
/** Drops nearer than this in s, and within the slack in space, are one multiple drop. */
const CLUSTER = 1e-6

/** Ascending parameters that may be near a contact. */
function candidatesOf({ values }: Drops, probes: number): number[] {
  const found = Array.from({ length: probes }, (_, k) => (k + 0.5) / probes)
  for (const { re, im } of values) {
    if (!(im >= 0 && im <= SCATTER && Math.abs(re - 0.5) <= 0.5 + SCATTER)) continue
    for (const s of im > 0 && im < JOINED ? [re - im, re, re + im] : [re]) found.push(clamp(s, 0, 1))
  }
  return found.sort((a, b) => a - b)
}

/**
 * The preimages of a point that is meant to be within `slack` of the shape, in its frame. They are `isWhole` if
 * they cover every branch nearby; otherwise the point is a simple drop, and other branches have their own.
 */
function preimagesOf(
  shape: Represented,
  point: Vector,
  slack: number,
): { places: FormParameters[]; isWhole: boolean } {
  const { form } = shape
  // A false drop beside a true one takes half its digits.
  const generous = Math.max(Math.sqrt(slack), slack)
  const local = toNormalized(form.frame, point)
  const places: FormParameters[] = []
  if (distanceToBox(form.box, point) > generous * form.frame.scale) return { places, isWhole: true }
  // Degree 0 leaves no ratio to read.
  const pencil = shape.pencil(withDegrees(criticalBasis(form.basis), (nu) => Math.max(nu, 1)))
  const { basis, residual } = orthogonalComplement(
    columnsAt(pencil, point),
    pencil.rows,
    CLEAR * slack,
    pencil.rows - 1,
  )
  if (basis.length === 1) {
    if (residual > generous) return { places, isWhole: true }
    const read = readParameters(pencil.basis, basis[0])
    const place = intoDomain(form.basis, read)
    if (missAt(form, place, local) <= generous + Math.sqrt(generous)) places.push(place)
    if (missAt(form, read, local) <= slack) return { places, isWhole: false }
  }
  for (const subPatch of subPatchesNear(shape.subPatches(), local, generous, slack / LEEWAY))
    places.push(readSubPatch(subPatch, local))
  return { places, isWhole: true }
}

/**
 * Unpolished meetings of a curve with a shape, both in the shape's model coordinates. Where the curve may run beside
 * the shape all along, a dip of the gap need not show as a drop, and `probes` evenly spaced places are tried too.
 */
export function estimatesOfPencil(
  h: Homogeneous,
  shape: Represented,
  tolerance: number,
  probes: number,
): IntersectionEstimate[] {
  const { basis, frame } = shape.form
  const pencil = shape.pencil(criticalBasis(basis))
  const drops = rankDrops(pencil, h)
  const leeway = (LEEWAY * tolerance) / frame.scale
  const slack = leeway + Math.min(EIGENVALUE_NOISE / drops.strength, LARGEST_MISS)
  const isBeside = drops.strength < LEEWAY * (leeway + pencil.noise)
  const found: IntersectionEstimate[] = []
  let last: { s: number; point: Vector; isWhole: boolean } | undefined
  for (const s of candidatesOf(drops, isBeside ? probes : 0)) {
    if (s === last?.s) continue
    const point = pointAt(h, s)
    if (last?.isWhole && s - last.s < CLUSTER && distance(point, last.point) < slack * frame.scale) continue
    const { places, isWhole } = preimagesOf(shape, point, slack)
    for (const place of places) found.push({ s, place })
    last = { s, point, isWhole }
  }
  return found
}

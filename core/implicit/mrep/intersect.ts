// What `intersections` asks of the M-rep: the rank drops of pencils, as estimates to polish and to accept by distance.
import { controlPoints, pointAt, sliceHomogeneous, type Homogeneous } from '../../bernstein/homogeneous'
import type { Net } from '../../bernstein/net'
import { orthogonalComplement } from '../../linalg/complement'
import { boxAround, distanceToBox } from '../../numeric/boxes'
import { RationalError } from '../../numeric/errors'
import { sortFew } from '../../numeric/sorted'
import { UNIT_ROUNDOFF } from '../../numeric/tolerances'
import { clamp, distance, type Vector } from '../../numeric/vectors'
import { curveDegree } from '../../shapes/parts'
import type { BezierCurve, Face } from '../../shapes/types'
import { criticalBasis, sizeOf, withDegrees, type FormParameters } from './form'
import { rankDrops, type Drops } from './drops'
import { readSubPatch, type Represented } from './preimages'
import { basisOf, toNormalized } from './form'
import { directionToHalve, slopesOf } from './subPatches'
import { operandsOf, type PencilOperand } from './operands'
import { basisWithin, columnsAt } from './pencil'
import { intoDomain, missAt } from './polish'
import { readParameters } from './preimages'
import { canHalve, fromSubPatch, subPatchesNear } from './subPatches'

export interface IntersectionEstimate {
  readonly s: number
  readonly parameters: FormParameters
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
  const found: number[] = []
  for (let k = 0; k < probes; k++) found.push((k + 0.5) / probes)
  for (const { re, im } of values) {
    if (!(im >= 0 && im <= SCATTER && Math.abs(re - 0.5) <= 0.5 + SCATTER)) continue
    for (const s of im > 0 && im < JOINED ? [re - im, re, re + im] : [re]) found.push(clamp(s, 0, 1))
  }
  return sortFew(found, (a, b) => a - b)
}

/**
 * The preimages of a point that is meant to be within `slack` of the shape, in its frame. They are `isWhole` if
 * they cover every branch nearby; otherwise the point is a simple drop, and other branches have their own.
 */
function preimagesOf(
  shape: Represented,
  point: Vector,
  slack: number,
): { preimages: FormParameters[]; isWhole: boolean } {
  const { form } = shape
  // A false drop beside a true one takes half its digits.
  const generous = Math.max(Math.sqrt(slack), slack)
  const local = toNormalized(form.frame, point)
  const preimages: FormParameters[] = []
  if (distanceToBox(form.box, point) > generous * form.frame.scale) return { preimages, isWhole: true }
  // Degree 0 leaves no ratio to read.
  const pencil = shape.pencil(withDegrees(criticalBasis(form.basis), (nu) => Math.max(nu, 1)))
  const { basis, residual } = orthogonalComplement(
    columnsAt(pencil, point),
    pencil.rows,
    CLEAR * slack,
    pencil.rows - 1,
  )
  if (basis.length === 1) {
    if (residual > generous) return { preimages, isWhole: true }
    const read = readParameters(pencil.basis, basis[0])
    const parameters = intoDomain(form.basis, read)
    if (missAt(form, parameters, local) <= generous + Math.sqrt(generous)) preimages.push(parameters)
    if (missAt(form, read, local) <= slack) return { preimages, isWhole: false }
  }
  for (const subPatch of subPatchesNear(shape.subPatches(), local, generous, slack / LEEWAY))
    preimages.push(readSubPatch(subPatch, local))
  return { preimages, isWhole: true }
}

/**
 * Unpolished intersections of a curve with a shape, both in the shape's model coordinates. Where the curve may run beside
 * the shape all along, a dip of the gap need not show as a drop, and `probes` evenly spaced parameters are tried too.
 */
function estimatesOfPencil(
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
    const { preimages, isWhole } = preimagesOf(shape, point, slack)
    for (const parameters of preimages) found.push({ s, parameters })
    last = { s, point, isWhole }
  }
  return found
}

/** A curve this many times larger than the shape would drown its matrix. */
const SIZE_RATIO = 4
/** Work is counted in cubes of a pencil's order. This is about ten seconds. */
const MOST_WORK = 5e8
/** What building a small M-rep and reading it costs, for each row. */
const ROW_WORK = 1e4
/** Along a whole curve of low degree; a higher one has two for each degree. */
const PROBES = 8

type Visitor = (subCurve: PencilOperand, curveNet: Net, target: PencilOperand, targetNet: Net) => void

/** Visits the pairs of operands that may come within `reach`, each with the net that stands for it. */
function pairUp(subCurve: PencilOperand, target: PencilOperand, reach: number, visit: Visitor): void {
  if (subCurve.isApart(target, reach)) return
  const isLong = subCurve.size > SIZE_RATIO * (target.size + reach) && canHalve(subCurve.subPatch, 0)
  const [own, theirs] = [isLong ? 0 : subCurve.plan, target.plan]
  if (typeof own !== 'number' && typeof theirs !== 'number') {
    visit(subCurve, own, target, theirs)
  } else if (typeof theirs !== 'number' || (typeof own === 'number' && subCurve.size > target.size)) {
    for (const half of subCurve.halves) pairUp(half, target, reach, visit)
  } else {
    for (const half of target.halves) pairUp(subCurve, half, reach, visit)
  }
}

/** Whether a curve heads one way between two parameters, so that they are on one branch. */
function isOneBranch(h: Homogeneous, s: number, u: number): boolean {
  if (Math.abs(s - u) <= 64 * UNIT_ROUNDOFF) return true
  const between = sliceHomogeneous(h, Math.min(s, u), Math.max(s, u))
  const points = controlPoints(between)
  return (
    directionToHalve(slopesOf({ h: between, n: points.length - 1, m: 0 }, points, boxAround(points))) === null
  )
}

/**
 * Finite estimates, some false, with one near each interval on which the curve is within `tolerance` of the other.
 * A curve against itself leaves out the points that are their own partners.
 */
export function estimateIntersections(
  curve: BezierCurve,
  other: BezierCurve | Face,
  tolerance: number,
): IntersectionEstimate[] {
  basisWithin(basisOf(other), criticalBasis(basisOf(other)))
  const { subCurve, targets, reach } = operandsOf(curve, other, tolerance)
  const isTrivial = (s: number, u: number): boolean =>
    curve === other && isOneBranch(subCurve.subPatch.net.h, s, u)
  // All is counted before anything is solved, so that a refusal is quick.
  const jobs: (() => IntersectionEstimate[])[] = []
  let work = 0
  const spend = (amount: number): void => {
    if ((work += amount) <= MOST_WORK) return
    throw new RationalError(
      'limit-exceeded',
      "the shapes run so close, for their degrees, that the pencils of method 'mrep' would take too long: use 'auto'",
    )
  }
  const plan: Visitor = ({ subPatch }, { h, n }, target, targetNet) => {
    const { from, to } = target.subPatch
    if (isTrivial(Math.min(subPatch.from[0], from[0]), Math.max(subPatch.to[0], to[0]))) return
    if (target.isPointLike) {
      // Its matrix would drop rank along whole curves, and any one point of it is as good as those.
      spend(ROW_WORK)
      jobs.push(() => [
        { s: fromSubPatch(subPatch, [0.5, 0])[0], parameters: fromSubPatch(target.subPatch, [0.5, 0.5]) },
      ])
      return
    }
    const shape = target.shapeOf(targetNet)
    const rows = sizeOf(criticalBasis(shape.form.basis))
    spend((rows * n) ** 3 + ROW_WORK * rows)
    const probes = Math.ceil(Math.max(PROBES, 2 * curveDegree(curve)) * (subPatch.to[0] - subPatch.from[0]))
    jobs.push(() =>
      estimatesOfPencil(h, shape, reach, probes).map(({ s, parameters }) => ({
        s: fromSubPatch(subPatch, [s, 0])[0],
        parameters: fromSubPatch(target.subPatch, parameters),
      })),
    )
  }
  for (const target of targets) pairUp(subCurve, target, reach, plan)
  const estimates: IntersectionEstimate[] = []
  for (const job of jobs)
    for (const found of job()) if (!isTrivial(found.s, found.parameters[0])) estimates.push(found)
  return estimates
}

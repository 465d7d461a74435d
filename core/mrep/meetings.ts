// From the rank drops of one pencil to parameters on both shapes.
import { pointAt, type Homogeneous } from '../bernstein/homogeneous'
import { orthogonalComplement } from '../linalg/complement'
import { distanceToBox } from '../numeric/boxes'
import { clamp, distance, type Vector } from '../numeric/vectors'
import { criticalBasis, type Place } from './basis'
import { rankDrops, type Drops } from './drops'
import { estimatePlaces, type Represented } from './estimates'
import { toFrame } from './form'
import { columnsAt, type Pencil } from './pencil'
import { piecesNear } from './pieces'

export interface Meeting {
  readonly s: number
  readonly place: Place
}

/** A contact of order k scatters its eigenvalues by the k-th root of the error, also off the axis and past an end. */
const SCATTER = 0.25
/** A complex pair this near the axis may be two real drops that rounding has joined. */
const JOINED = 1e-3
/** How many tolerances from the shape the curve may be at the eigenvalue that stands for a near miss. */
const LEEWAY = 30
/** Times the inverse of the pencil's strength: how far an eigenvalue may miss, as a share of the size. */
const EIGENVALUE_NOISE = 1e-13
const LARGEST_MISS = 1e-3
/** Drops nearer than this in s, and well within the slack in space, are one multiple drop. */
const CLUSTER = 1e-6
/** Where the curve may run beside the shape, a dip of the gap need not show as a drop. This many places are tried too. */
const PROBES = 8

/** Ascending parameters that may be near a contact. */
function candidatesOf({ values }: Drops, isBeside: boolean): number[] {
  const found = isBeside ? Array.from({ length: PROBES }, (_, k) => (k + 0.5) / PROBES) : []
  for (const { re, im } of values) {
    if (!(im >= 0 && im <= SCATTER && Math.abs(re - 0.5) <= 0.5 + SCATTER)) continue
    for (const s of im > 0 && im < JOINED ? [re - im, re, re + im] : [re]) found.push(clamp(s, 0, 1))
  }
  return found.sort((a, b) => a - b)
}

/** The least singular value of M at the point, or a little more. */
const weaknessAt = (pencil: Pencil, point: Vector): number =>
  orthogonalComplement(columnsAt(pencil, point), pencil.rows, 0, pencil.rows - 1).residual

/** Unpolished meetings of a curve with a shape, both in the shape's model coordinates. */
export function meetings(h: Homogeneous, shape: Represented, tolerance: number): Meeting[] {
  const { form } = shape
  const { scale } = form.frame
  const degree = criticalBasis(form.basis)
  const pencil = shape.pencil(degree)
  const drops = rankDrops(pencil, h)
  const leeway = (LEEWAY * tolerance) / scale
  const slack = leeway + Math.min(EIGENVALUE_NOISE / drops.strength, LARGEST_MISS)
  // A false drop beside a true one takes half its digits.
  const generous = Math.max(Math.sqrt(slack), slack)
  const isBeside = drops.strength < LEEWAY * (leeway + pencil.noise)
  const found: Meeting[] = []
  let last: { s: number; point: Vector } | undefined
  for (const s of candidatesOf(drops, isBeside)) {
    const point = pointAt(h, s)
    if (last && s - last.s < CLUSTER && distance(point, last.point) < (slack * scale) / 2) continue
    last = { s, point }
    if (distanceToBox(form.box, point) > generous * scale || weaknessAt(pencil, point) > generous) continue
    // A weak matrix is nearly singular everywhere, and so rules nothing out.
    const isWeak = drops.strength < generous
    if (isWeak && piecesNear(shape.pieces(), toFrame(form.frame, point), generous).length === 0) continue
    for (const place of estimatePlaces(shape, degree, point, slack * scale)) {
      if (place.every((t) => Math.abs(t - 0.5) <= 0.5 + SCATTER)) found.push({ s, place })
    }
  }
  return found
}

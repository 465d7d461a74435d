// What `intersections` asks of the M-rep: estimates to polish and to accept by their distance.
import { controlPoints, sliceHomogeneous, type Homogeneous } from '../bernstein/homogeneous'
import type { Net } from '../bernstein/net'
import { boxAround } from '../numeric/boxes'
import { RationalError } from '../numeric/errors'
import { UNIT_ROUNDOFF } from '../numeric/tolerances'
import { curveDegree } from '../shapes/parts'
import type { BezierCurve, Face } from '../shapes/types'
import { criticalBasis, sizeOf } from './basis'
import { basisOf } from './form'
import { directionToHalve, slopesOf } from './hull'
import { estimatesOfPencil, type IntersectionEstimate } from './meetings'
import { operandsOf } from './operands'
import type { PencilOperand } from './part'
import { basisWithin } from './pencil'
import { canHalve, fromSubPatch } from './pieces'

/** A curve this many times larger than the shape would drown its matrix. */
const SIZE_RATIO = 4
/** Work is counted in cubes of a pencil's order. This is about ten seconds. */
const MOST_WORK = 5e8
/** What building a small M-rep and reading it costs, for each row. */
const ROW_WORK = 1e4
/** Along a whole curve of low degree; a higher one has two for each degree. */
const PROBES = 8

type Visitor = (runner: PencilOperand, runnerNet: Net, ground: PencilOperand, groundNet: Net) => void

/** Visits the pairs of parts that may come within `reach`, each with the net that stands for it. */
function pairUp(runner: PencilOperand, ground: PencilOperand, reach: number, visit: Visitor): void {
  if (runner.isApart(ground, reach)) return
  const isLong = runner.size > SIZE_RATIO * (ground.size + reach) && canHalve(runner.subPatch, 0)
  const [own, theirs] = [isLong ? 0 : runner.plan, ground.plan]
  if (typeof own !== 'number' && typeof theirs !== 'number') {
    visit(runner, own, ground, theirs)
  } else if (typeof theirs !== 'number' || (typeof own === 'number' && runner.size > ground.size)) {
    for (const half of runner.halves) pairUp(half, ground, reach, visit)
  } else {
    for (const half of ground.halves) pairUp(runner, half, reach, visit)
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
 * A curve against itself leaves out the places that are their own partners.
 */
export function estimateIntersections(
  curve: BezierCurve,
  other: BezierCurve | Face,
  tolerance: number,
): IntersectionEstimate[] {
  basisWithin(basisOf(other), criticalBasis(basisOf(other)))
  const { runner, grounds, reach } = operandsOf(curve, other, tolerance)
  const isTrivial = (s: number, u: number): boolean =>
    curve === other && isOneBranch(runner.subPatch.net.h, s, u)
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
  const plan: Visitor = ({ subPatch }, { h, n }, ground, groundNet) => {
    const ends = [subPatch, ground.subPatch].flatMap(({ from, to }) => [from[0], to[0]])
    if (isTrivial(Math.min(...ends), Math.max(...ends))) return
    if (ground.isSpeck) {
      // Its matrix would drop rank along whole curves, and any one place of it is as good as those.
      spend(ROW_WORK)
      jobs.push(() => [
        { s: fromSubPatch(subPatch, [0.5, 0])[0], place: fromSubPatch(ground.subPatch, [0.5, 0.5]) },
      ])
      return
    }
    const shape = ground.shapeOf(groundNet)
    const rows = sizeOf(criticalBasis(shape.form.basis))
    spend((rows * n) ** 3 + ROW_WORK * rows)
    const probes = Math.ceil(Math.max(PROBES, 2 * curveDegree(curve)) * (subPatch.to[0] - subPatch.from[0]))
    jobs.push(() =>
      estimatesOfPencil(h, shape, reach, probes).map(({ s, place }) => ({
        s: fromSubPatch(subPatch, [s, 0])[0],
        place: fromSubPatch(ground.subPatch, place),
      })),
    )
  }
  for (const ground of grounds) pairUp(runner, ground, reach, plan)
  return jobs.flatMap((job) => job()).filter(({ s, place }) => !isTrivial(s, place[0]))
}

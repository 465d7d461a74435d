// At a doubled end control point the curvature has no bound, so the true sweep of any profile folds there. The fold is
// minute: the curve leaves its tangent as length^(3/2). A short parabola-like cubic with the same end tangents stays
// within a tolerance of that part, and has a bounded curvature. Start at `easedSegments`.
import { isStraight } from '../../curves/circle'
import { pointOn, reverseCurve, sliceCurve } from '../../curves/edit'
import { frameAt } from '../../curves/frame'
import { addScaled, distance } from '../../numeric/vectors'
import { closestPoint } from '../../queries/points/closestPoint'
import { makeCurve } from '../../shapes/make'
import { endOf, startOf } from '../../shapes/parts'
import type { BezierCurve } from '../../shapes/types'

/** Of the chord: the handles of the parabola that touches y = x^(3/2) at 0 and further on, raised to a cubic. */
const HANDLES = [2 / 9, 4 / 9]

/** A handle up to this share of the next leg bends the end nearly as tightly as none. Rounded files have them. */
const NEARLY_DOUBLED = 1e-3

/** Each part that is tried is this share of the one before. */
const SHRINK = 0.85

/** The parameters at which a cubic is compared with the part that it replaces. */
const SAMPLES = [0.2, 0.35, 0.5, 0.65, 0.8]

function withEasedStart(curve: BezierCurve, tolerance: number, gap: number): BezierCurve[] {
  const { controlPoints } = curve
  if (isStraight(controlPoints, gap)) return [curve]
  const [handle, next] = [1, 2].map((k) => distance(controlPoints[k - 1], controlPoints[k]))
  if (handle > Math.max(gap, NEARLY_DOUBLED * next)) return [curve]
  const moving = controlPoints.findIndex((point) => distance(point, controlPoints[0]) > gap)
  const start = startOf(curve)
  const leaving = frameAt(makeCurve([start, controlPoints[moving]]), 0)!.tangent
  for (let t = 1 / 2; ; t *= SHRINK) {
    const [part, rest] = [sliceCurve(curve, 0, t), sliceCurve(curve, t, 1)]
    const chord = distance(start, endOf(part))
    if (chord <= tolerance) return [curve]
    const eased = makeCurve([
      start,
      addScaled(start, leaving, HANDLES[0] * chord),
      addScaled(startOf(rest), frameAt(rest, 0)!.tangent, -HANDLES[1] * chord),
      startOf(rest),
    ])
    if (SAMPLES.every((share) => closestPoint({ point: pointOn(eased, share) }, part).distance <= tolerance))
      return [eased, rest]
  }
}

/** The segments themselves, but for parts at doubled ends, which move by at most `tolerance`. Points within `gap` are one. */
export const easedSegments = (
  segments: readonly BezierCurve[],
  tolerance: number,
  gap: number,
): BezierCurve[] =>
  segments
    .flatMap((curve) => withEasedStart(curve, tolerance, gap))
    .flatMap((curve) => {
      const parts = withEasedStart(reverseCurve(curve), tolerance, gap)
      return parts.length === 1 ? [curve] : parts.map(reverseCurve).reverse()
    })

// This folder builds solids face by face, where `toSolid` would have to find out what the builder knows: prism.ts,
// revolution.ts and rounded.ts. The first two start from the runs of a profile, which this file finds.
import { circleOf, isStraight, sweepOf } from '../../curves/circle'
import { TAU } from '../../numeric/angles'
import type { Box } from '../../numeric/boxes'
import { coordinateRounding, recognitionTolerance } from '../../numeric/tolerances'
import { distance, subtract, type Vector } from '../../numeric/vectors'
import { makeCurve, makePath } from '../../shapes/make'
import { endOf, startOf } from '../../shapes/parts'
import type { BezierCurve, BezierPath } from '../../shapes/types'
import { tidy } from '../../solids/fromSurface/analytic'
import { goesOnAs } from '../../solids/joinEdges'

/** An arc of a circle in the plane, as the anticlockwise turn that covers it. */
interface RunArc {
  readonly center: Vector
  readonly radius: number
  /** From the centre to where that turn starts. */
  readonly spoke: Vector
  readonly sweep: number
  readonly isClockwise: boolean
}

/** The longest stretch of an outline that is one line, one arc or one smooth spline. It sweeps one face. */
export interface Run {
  readonly path: BezierPath
  readonly start: Vector
  readonly end: Vector
  readonly isLine: boolean
  readonly arc?: RunArc
  /** Whether it is a whole outline without a corner. */
  readonly isRing: boolean
}

const chordOf = (curve: BezierCurve): number => distance(startOf(curve), endOf(curve))

function arcOf({ segments, closed }: BezierPath, box: Box): RunArc | undefined {
  const tolerance = recognitionTolerance(box)
  const longest = segments.reduce((best, each) => (chordOf(each) > chordOf(best) ? each : best))
  const circle = circleOf(longest, tolerance)
  if (!circle) return undefined
  const noise = Math.min(4 * coordinateRounding(box), tolerance / 4)
  const center = circle.center.slice(0, 2).map((value) => tidy(value, noise))
  const isClockwise = circle.axis[2] < 0
  const turn = closed ? TAU : segments.reduce((sum, each) => sum + sweepOf(each, circle, 0), 0)
  const spoke = subtract(isClockwise ? endOf(segments.at(-1)!) : startOf(segments[0]), center)
  return { center, radius: tidy(circle.radius, noise), spoke, sweep: Math.min(turn, TAU), isClockwise }
}

const lineRun = (start: Vector, end: Vector): Run => ({
  path: makePath([makeCurve([start, end])], false),
  start,
  end,
  isLine: true,
  isRing: false,
})

/** The runs of a closed 2D path, in its direction. `box` is that of the whole profile. */
export function runsOf(outline: BezierPath, box: Box): Run[] {
  const tolerance = recognitionTolerance(box)
  const segments = outline.segments.filter(({ controlPoints }) =>
    controlPoints.some((point) => distance(point, controlPoints[0]) > 0),
  )
  const firsts = [...segments.keys()].filter((k) => !goesOnAs(segments.at(k - 1)!, segments[k], tolerance))
  const groups =
    firsts.length === 0
      ? [segments]
      : firsts.map((first, k) =>
          k + 1 < firsts.length
            ? segments.slice(first, firsts[k + 1])
            : [...segments.slice(first), ...segments.slice(0, firsts[0])],
        )
  return groups.flatMap((group): Run[] => {
    const [start, end] = [startOf(group[0]), endOf(group.at(-1)!)]
    const points = group.flatMap(({ controlPoints }) => controlPoints)
    if (isStraight(points, tolerance)) return [lineRun(start, end)]
    // Lines that are each in line with the next may still bend as a whole.
    if (points.length === 2 * group.length) return group.map((line) => lineRun(startOf(line), endOf(line)))
    const path = makePath(group, groups.length === 1)
    return [{ path, start, end, isLine: false, arc: arcOf(path, box), isRing: firsts.length === 0 }]
  })
}

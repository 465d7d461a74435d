// An edge is a curve in space. On a curved carrier it is also a curve in the parameters. A segment is cut wherever it
// passes from one patch to the next, and each part is interpolated (interpolation.ts). Its parameters have a closed form
// on an analytic carrier (curvesOnChart.ts), and are found by descent on any other (curvesByDescent.ts).
import { cachedPerShape } from '../shapes/cache'
import type { BezierCurve } from '../shapes/types'
import { curvesByDescent } from './curvesByDescent'
import { curvesOnChart } from './curvesOnChart'
import type { CarrierGrid } from './grid'
import { FIT_SLACK, type ProjectedPart, type Projection } from './interpolation'

export type { ProjectedPart, Projection }

/** The curve on the carrier stays within this many times `reach` of the segment, at the points that are tried. */
export const PARAMETER_CURVE_SLACK = 2

interface Known {
  readonly reach: number
  readonly parts: readonly ProjectedPart[]
}

/** For each segment, against its t and with it. A boolean keeps most of its operands' segments and carriers. */
const knownOn = /* @__PURE__ */ cachedPerShape<CarrierGrid, (segment: BezierCurve) => (Known | undefined)[]>(
  () => cachedPerShape(() => []),
)

function project(projection: Projection, from: number, to: number): ProjectedPart[] {
  const { chart } = projection.grid
  return chart ? curvesOnChart(projection, chart, from, to) : curvesByDescent(projection, from, to)
}

/** The parts of the segment from one end to the other: from t = 0 to 1, or from 1 to 0. */
export function parameterCurvesOn(
  projection: Projection,
  from: number,
  to: number,
): readonly ProjectedPart[] {
  const { grid, segment, reach } = projection
  const both = knownOn(grid)(segment)
  const known = both[to]
  if (known && FIT_SLACK * known.reach <= PARAMETER_CURVE_SLACK * reach) return known.parts
  return (both[to] = { reach, parts: project(projection, from, to) }).parts
}

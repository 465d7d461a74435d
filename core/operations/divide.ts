import { arcLengthOf, curveLength } from '../curves/arcLength'
import { pointOn } from '../curves/edit'
import { checkInteger, checkOptions, checkPositive } from '../numeric/checks'
import { RationalError } from '../numeric/errors'
import { enforceLimit, MAX_OUTPUT } from '../numeric/limits'
import { defaultTolerance } from '../numeric/tolerances'
import { controlBox, pathsOf } from '../shapes/parts'
import type { BezierPath, CurveLocation, CurveShape } from '../shapes/types'
import { checkCurveShape } from '../shapes/validate'

/** Give one of the two. */
export interface DivideOptions {
  /** The number of equal parts. */
  count?: number
  /** The length of each part, from the start; what remains at the end is shorter. */
  spacing?: number
}

/** `stops` locations, `step` apart from the start. The last may be the very end. */
interface Division {
  step: number
  stops: number
  reachesEnd: boolean
}

const byCount = (path: BezierPath, total: number, count: number): Division => ({
  step: total / count,
  stops: path.closed ? count : count + 1,
  reachesEnd: !path.closed,
})

function bySpacing(path: BezierPath, total: number, spacing: number): Division {
  const count = Math.round(total / spacing)
  const fits = count > 0 && Math.abs(count * spacing - total) <= defaultTolerance(controlBox([path]))
  if (fits) return { ...byCount(path, total, count), step: spacing }
  return { step: spacing, stops: Math.floor(total / spacing) + 1, reachesEnd: false }
}

function locationsAlong({ segments }: BezierPath, { step, stops, reachesEnd }: Division): CurveLocation[] {
  const locations: CurveLocation[] = []
  const last = segments.length - 1
  let index = 0
  let before = 0
  let arcLength = arcLengthOf(segments[0])
  for (let stop = 0; stop < (reachesEnd ? stops - 1 : stops); stop++) {
    while (stop > 0 && index < last && stop * step >= before + arcLength.total) {
      before += arcLength.total
      arcLength = arcLengthOf(segments[++index])
    }
    const t = arcLength.parameterAt(stop * step - before)
    locations.push({ index, t, point: pointOn(segments[index], t) })
  }
  if (reachesEnd) locations.push({ index: last, t: 1, point: pointOn(segments[last], 1) })
  return locations
}

/**
 * Locations at even arc length, from the start. `count` equal parts give `count + 1` locations on an open shape and
 * `count` on a closed one. With `spacing`, the end is included only if a step lands on it. Each path of a region is
 * divided on its own.
 *
 * @example
 * const boltHoles = divide({ count: 6 }, bezierCircle({ radius: 20 })).map(({ point }) => point)
 */
export function divide(options: DivideOptions, shape: CurveShape): CurveLocation[] {
  const { count, spacing } = checkOptions('divide', options, { count: true, spacing: true })
  if ((count === undefined) === (spacing === undefined)) {
    throw new RationalError('invalid-argument', 'options must give either count or spacing, and not both')
  }
  const amount =
    count === undefined ? checkPositive('spacing', spacing) : checkInteger('count', count, 1, MAX_OUTPUT)
  const checked = checkCurveShape('shape', shape)
  const paths = pathsOf(checked)
  const divisions = paths.map((path) => {
    const total = path.segments.reduce((sum, segment) => sum + curveLength(segment), 0)
    return (count === undefined ? bySpacing : byCount)(path, total, amount)
  })
  const stops = divisions.reduce((sum, division) => sum + division.stops, 0)
  enforceLimit('the number of locations', stops, MAX_OUTPUT)
  return paths.flatMap((outline, path) => {
    const locations = locationsAlong(outline, divisions[path])
    return checked.type === 'bezierRegion' ? locations.map((location) => ({ path, ...location })) : locations
  })
}

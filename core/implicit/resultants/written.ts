// How far a curve may have moved when its numbers were rounded to be written.
import { MOST_WRITTEN_ROUNDING } from '../../numeric/tolerances'
import { placedForm, type PlaneCurve } from './planeForm'
import { isRatioCurve } from './ratioCurve'
import { largestOf } from './ratios'

const digitsOf = (value: number): number => value.toExponential().replace(/e.*|\D/g, '').length

/** As a share of its size: a unit in the last place, if every number has as many digits as the longest. */
export function writtenRounding(curve: PlaneCurve): number {
  const numbers = isRatioCurve(curve)
    ? [curve.x, curve.y].flatMap(({ numerator, denominator }) => [...numerator, ...denominator])
    : [...curve.controlPoints.flat(), ...curve.weights]
  const unit = 10 ** (1 - Math.max(...numbers.map(digitsOf)))
  const { origin, size } = placedForm(curve)
  // Weights move the curve in proportion to its size, and coordinates to their own magnitude.
  const rounding = unit * (1.5 + largestOf(origin) / size)
  return rounding <= MOST_WRITTEN_ROUNDING ? rounding : 0
}

// One path as the `d` of a <path>.
import { RationalError } from '../../../core/numeric/errors'
import { pointRounding } from '../../../core/numeric/tolerances'
import { norm, type Vector } from '../../../core/numeric/vectors'
import { curveDegree, isPolynomial, startOf } from '../../../core/shapes/parts'
import type { BezierCurve, BezierPath } from '../../../core/shapes/types'
import type { Output } from '../drawing'
import { joinTexts } from '../joinTexts'
import { chordOf, moveOf, radiusOf, sagittaOf, type ArcTest } from '../moves'

export function pathData(
  { segments, closed }: BezierPath,
  isArc: ArcTest,
  format: Output['formatCoordinate'],
): string {
  const pair = (point: Vector): string => `${format(point[0])} ${format(0 - point[1])}`

  const polynomial = (segment: BezierCurve): string => {
    const command = 'LQC'.charAt(curveDegree(segment) - 1)
    if (command && isPolynomial(segment)) return command + segment.controlPoints.slice(1).map(pair).join(' ')
    throw new RationalError('not-applicable', 'SVG holds only polynomial curves of degree 3 or less')
  }

  // Arcs are not merged: towards a half turn, the centre moves by the square root of the radius's rounding.
  const lineOrArc = (segment: BezierCurve): string => {
    const move = moveOf(segment)
    if (sagittaOf(move) <= pointRounding(norm(move.start) + chordOf(move))) return `L${pair(move.end)}`
    const radius = format(radiusOf(move))
    return `A${radius} ${radius} 0 0 ${move.sweep > 0 ? 0 : 1} ${pair(move.end)}`
  }

  const endsInZ = closed && curveDegree(segments[segments.length - 1]) === 1
  const commands = joinTexts(
    endsInZ ? segments.slice(0, -1) : segments,
    (segment) => (isArc(segment) ? lineOrArc(segment) : polynomial(segment)),
    ' ',
  )
  return `M${pair(startOf(segments[0]))} ${commands}${closed ? ' Z' : ''}`
}

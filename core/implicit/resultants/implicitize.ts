// This folder eliminates the parameter of a plane curve by resultants: determinants that vanish where two polynomials
// have a common root. Start at `implicitize`, below. The curve, or a pair of ratios (ratioCurve.ts), is scaled and
// put in lowest terms (planeForm.ts), and rewritten if it passes its points more than once (proper.ts). Each method
// gives a matrix for a point (methods.ts, from matrices.ts). equation.ts interpolates its determinants on a grid
// (tensor.ts) and checks the result.
//
// The null space of the same matrix holds a point's parameter (estimates.ts), and resultantMatrix.ts makes the
// matrices public.
import { tightBox } from '../../curves/bounds'
import type { Rows } from '../../linalg/dense'
import { checkArray, checkChoice, checkOptions, checkPoint, refuse } from '../../numeric/checks'
import { RationalError } from '../../numeric/errors'
import { COARSE_NOISES, EQUATION_ACCURACY, WRITTEN_NOISES } from '../../numeric/tolerances'
import type { OptionNames } from '../../numeric/unknownKeys'
import { showPoint, type Vector } from '../../numeric/vectors'
import type { BezierCurve } from '../../shapes/types'
import { doubtsOn, equationOver, samplesOf, type ImplicitMethod, type Sample } from './equation'
import { RESULTANT_METHODS } from './methods'
import { checkPlaneCurve, placedForm, type PlaneCurve, type PlaneForm } from './planeForm'
import { properForm } from './proper'
import { isRatioCurve, ratioBox, type RatioCurve } from './ratioCurve'
import { divided, largestOf } from './ratios'
import { overRanges, tensorAt } from './tensor'
import { writtenRounding } from './written'

export interface ImplicitizeOptions {
  /** `[[x0, y0], [x1, y1]]`, over which the Bernstein bases run. By default it is around the curve. */
  box?: readonly Vector[]
  /** Interpolation, or the resultant whose determinant is the equation. */
  method?: 'interpolation' | 'sylvester' | 'bezout' | 'movingLines'
}

const OPTIONS: OptionNames<ImplicitizeOptions> = { box: true, method: true }

/** A polynomial in x and y that vanishes on a plane curve, in the Bernstein basis. */
export interface ImplicitCurve {
  /** In x and in y. */
  degrees: [number, number]
  /** `[min, max]` of the rectangle over which the basis is taken. */
  box: number[][]
  /** `[i][j]` belongs to Bᵢ(x) Bⱼ(y). The largest is ±1. */
  coefficients: number[][]
  /** Zero on the curve, and on its continuation outside [0, 1]. */
  valueAt(point: Vector): number
}

/** A side of the default box that is within this many rounding errors of nothing grows: a level line needs one. */
const THINNEST_BOX = 1e3

function checkBox(value: unknown): number[][] {
  const corners = checkArray('box', value)
  if (corners.length !== 2) refuse('box', '[[x0, y0], [x1, y1]]', value)
  const [low, high] = corners.map((corner, k) => checkPoint(`box[${k}]`, corner, 2))
  if (low[0] < high[0] && low[1] < high[1]) return [low, high]
  const cause = `must have x0 < x1 and y0 < y1, but runs from ${showPoint(low)} to ${showPoint(high)}`
  throw new RationalError('invalid-argument', `box ${cause}`)
}

function boxAroundCurve(curve: PlaneCurve): number[][] {
  const [min, max] = isRatioCurve(curve) ? ratioBox(curve) : tightBox([curve])
  const sides = [max[0] - min[0], max[1] - min[1]]
  const longest = Math.max(...sides)
  const thinnest = longest * Math.min(THINNEST_BOX * placedForm(curve).noise, 0.5)
  const margins = sides.map((side) => (side <= thinnest ? longest / 2 : 0))
  return [
    margins.map((margin, axis) => min[axis] - margin),
    margins.map((margin, axis) => max[axis] + margin),
  ]
}

const shareOf = ([low, high]: Rows, axis: number, value: number): number =>
  (value - low[axis]) / (high[axis] - low[axis])

function refuseAsInexact(subject: string, advice: string): never {
  const cause = `rounding would move its zeros from the curve by more than ${EQUATION_ACCURACY} of the curve's size`
  throw new RationalError('not-applicable', `${subject}: ${cause}. ${advice}`)
}

/**
 * The first equation that the check leaves no doubt of, or else the least doubtful that passes, with the `noise` that
 * it was checked for. Coarser roundings are assumed only where finer ones give nothing, and `written` comes last.
 */
function checkedEquation(
  form: PlaneForm,
  box: Rows,
  method: ImplicitMethod,
  samples: readonly Sample[],
  written: number,
): { equation: Rows; noise: number } {
  const attempts: [assumed: readonly number[], noise: number][] = [
    [[0, ...WRITTEN_NOISES], form.noise],
    [COARSE_NOISES.filter((noise) => noise <= 10 * written), form.noise],
  ]
  if (written > EQUATION_ACCURACY) attempts.push([[written / 10, written], form.noise + written])
  for (const [assumed, noise] of attempts) {
    let best: Rows | undefined
    let fewest = Infinity
    for (const extra of assumed) {
      const candidate = extra === 0 ? form : { ...form, noise: form.noise + extra }
      const equation = equationOver(properForm(candidate), box, method)
      const doubts = doubtsOn(samples, equation, box, noise)
      if (doubts < fewest) [best, fewest] = [equation, doubts]
      if (doubts === 0) break
    }
    if (best) return { equation: best, noise }
  }
  const advice = method === 'movingLines' ? 'use mrep' : "try method 'movingLines', or mrep"
  return refuseAsInexact(
    `method '${method}' cannot give the equation of curve`,
    `Its degree is too high, or it is almost a curve of lower degree; ${advice}`,
  )
}

/**
 * The implicit equation of a plane curve, in the tensor Bernstein basis over a box, without any extraneous or
 * repeated factor. It is checked along the curve, and refused where doubles cannot hold it.
 *
 * @example
 * const parabola = bezierCurve({ controlPoints: [[0, 0], [1, 2], [2, 0]] })
 * const { degrees, valueAt } = implicitize({}, parabola) // degrees: [2, 1]
 * valueAt([1, 1]) // 0, to rounding error
 */
export function implicitize(options: ImplicitizeOptions, curve: BezierCurve | RatioCurve): ImplicitCurve {
  const given = checkOptions('implicitize', options, OPTIONS)
  const { box: givenBox, method: givenMethod = 'interpolation' } = given
  const method = checkChoice('method', givenMethod, ['interpolation', ...RESULTANT_METHODS])
  const checked = checkPlaneCurve('curve', curve, 'implicitize')
  const form = placedForm(checked)
  const home = boxAroundCurve(checked)
  const box = givenBox === undefined ? home.map((corner) => corner.slice()) : checkBox(givenBox)
  if (form.isPoint)
    throw new RationalError('not-applicable', 'curve is a point, which has no implicit equation')
  const placed = (corners: Rows): number[][] =>
    corners.map((corner) => corner.map((value, axis) => (value - form.origin[axis]) / form.size))

  // Determinants are taken around the curve, where they say most about it, whatever box is asked for.
  const samples = samplesOf(form)
  const { equation, noise } = checkedEquation(form, placed(home), method, samples, writtenRounding(checked))
  const degrees: [number, number] = [equation.length - 1, equation[0].length - 1]

  const [us, vs] = [0, 1].map((axis) => box.map((corner) => shareOf(home, axis, corner[axis])))
  const moved = overRanges(equation, us, vs)
  const scale = largestOf(moved.flat())
  const coefficients = moved.map((row) => divided(row, scale))
  const frame = placed(box)
  const inside = samples.filter(({ point }) =>
    point.every((value, axis) => value >= frame[0][axis] && value <= frame[1][axis]),
  )
  if (
    !coefficients.flat().every(Number.isFinite) ||
    doubtsOn(inside, coefficients, frame, noise) === Infinity
  ) {
    refuseAsInexact('box is out of proportion to the curve', 'Choose a box nearer to its size')
  }
  const valueAt = (point: Vector): number => {
    const [x, y] = checkPoint('point', point, 2)
    const value = tensorAt(equation, shareOf(home, 0, x), shareOf(home, 1, y)) / scale
    if (Number.isFinite(value)) return value
    throw new RationalError(
      'limit-exceeded',
      'point is so far away that the value is past the range of doubles',
    )
  }
  return { degrees, box, coefficients, valueAt }
}

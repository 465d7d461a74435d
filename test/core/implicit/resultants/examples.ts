// The curves of the papers, and a few with known singular points.
import { ratioCurve } from '../../../../core/implicit/resultants/ratioCurve'
import { bezierCurve } from '../../../../core/shapes/constructors'
import { curveOf, xy } from '../../../support/random'

export const degree15 = bezierCurve({
  controlPoints: xy(14, 14, 11, 15, 9, 15, 7, 15, 4, 14, 3, 12, 3, 10, 7, 8).concat(
    xy(4, 6, 14, 4, 12, 2, 8, 2, 6, 2, 4, 3, 3, 4, 2, 5),
  ),
  weights: [2, 2, 2, 1, 2, 5, 5, 1, 3, 3, 3, 3, 2, 1, 1, 1],
})

export const quartic = ratioCurve({
  x: { numerator: [4, 4, 3, 3, 7], denominator: [1, 1, 1, 1, 3] },
  y: { numerator: [2, 3, 3, 3, 4] },
})

export const cubic = bezierCurve({ controlPoints: xy(1, 9, 2, 1, 5, 1, 4, 1), weights: [1, 2, 2, 1] })

export const ellipse = bezierCurve({ controlPoints: xy(0, 1, 2, 2, 1, 0), weights: [1, 0.5, 1] })

/** (s² − 1, s³ − s) for s = 4t − 2, times 3: it passes the origin at t = 1/4 and 3/4. */
export const loop = curveOf(...xy(9, -18, -7, 26, -7, -26, 9, 18))

/** Its cusp is (0.5, 0.75), at t = 1/2. */
export const cusp = curveOf(...xy(0, 0, 1, 1, 0, 1, 1, 0))

/** The parabola y = x², out and part of the way back: x = 4t − 3t². */
export const retraced = curveOf(...xy(0, 0, 1, 0, 1.5, 8 / 3, 1.5, 2, 1, 1))

export function randomCurve(random, degree, scale = 1, offset = 0) {
  const controlPoints = Array.from({ length: degree + 1 }, () => [
    offset + scale * random(),
    offset + scale * random(),
  ])
  return bezierCurve({ controlPoints, weights: controlPoints.map(() => 10 ** random(-0.5, 0.5)) })
}

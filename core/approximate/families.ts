import { basisAt } from '../bernstein/polynomial'
import { lerpPoint, type Vector } from '../numeric/vectors'

/** A kind of polynomial curve over s in [0, 1], linear in its control points. */
export interface Family {
  pointCount: number
  /** The distance of the second control point from the first on a straight line of length 1. */
  evenHandle: number
  /** The error of its best fit shrinks with this power of the length. */
  order: number
  /** Writes each control point's share of the point at `s`, and of the derivative there. */
  basis(s: number, values: Float64Array, slopes: Float64Array): void
  /** The Bézier segments, which divide [0, 1] evenly. */
  segments(points: Vector[]): Vector[][]
}

/** One quadratic cannot match two tangents across an inflection, or in space. Two always can. */
const quadraticPair: Family = {
  pointCount: 4,
  evenHandle: 1 / 4,
  order: 4,
  basis(s, values, slopes) {
    const mirrored = s > 0.5
    const t = 2 * (mirrored ? 1 - s : s)
    const first = mirrored ? 3 : 0
    const step = mirrored ? -1 : 1
    values[first] = (1 - t) * (1 - t)
    values[first + step] = t * (2 - 1.5 * t)
    values[first + 2 * step] = (t * t) / 2
    values[first + 3 * step] = slopes[first + 3 * step] = 0
    slopes[first] = step * 4 * (t - 1)
    slopes[first + step] = step * (4 - 6 * t)
    slopes[first + 2 * step] = step * 2 * t
  },
  segments([start, first, second, end]) {
    const joint = lerpPoint(first, second, 0.5)
    return [
      [start, first, joint],
      [joint, second, end],
    ]
  },
}

const bezierFamily = (degree: number): Family => ({
  pointCount: degree + 1,
  evenHandle: 1 / degree,
  order: degree + 3,
  basis(s, values, slopes) {
    const lower = basisAt(degree - 1, s)
    for (let i = 0; i <= degree; i++) {
      const left = i > 0 ? lower[i - 1] : 0
      const right = i < degree ? lower[i] : 0
      values[i] = s * left + (1 - s) * right
      slopes[i] = degree * (left - right)
    }
  },
  segments: (points) => [points],
})

/** The usual case, written out. */
export const CUBIC: Family = /* @__PURE__ */ Object.assign(/* @__PURE__ */ bezierFamily(3), {
  basis(s, values, slopes) {
    const r = 1 - s
    values[0] = r * r * r
    values[1] = 3 * r * r * s
    values[2] = 3 * r * s * s
    values[3] = s * s * s
    slopes[0] = -3 * r * r
    slopes[1] = 3 * r * (r - 2 * s)
    slopes[2] = 3 * s * (2 * r - s)
    slopes[3] = 3 * s * s
  },
} satisfies Partial<Family>)

/** Past this degree the fit's equations lose more digits than the extra control points gain. */
export const HIGHEST_FIT_DEGREE = 9

/** The family for segments of at most `degree`, from 2 up. */
export const familyOfDegree = (degree: number): Family =>
  degree === 2 ? quadraticPair : degree === 3 ? CUBIC : bezierFamily(Math.min(degree, HIGHEST_FIT_DEGREE))

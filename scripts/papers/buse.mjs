// prettier-ignore
const SPHERE = {
  controlPoints: [[[1, 0, 0], [1, 0, 1], [0, 0, 1]], [[1, 1, 0], [1, 1, 1]], [[0, 1, 0]]],
  weights: [[1, 1, 2], [1, 1], [2]],
}
// prettier-ignore
const RULED = {
  controlPoints: [[[1, 0, 0], [1, 0, 1], [0, 0, 1]], [[1, 1, 0], [1, 1, 1], [0, 1, 0]]],
  weights: [[1, 1, 2], [1, 1, 2]],
}
// prettier-ignore
const TWISTED_CUBIC = { controlPoints: [[0, 0, 0], [1 / 3, 0, 0], [2 / 3, 1 / 3, 0], [1, 1, 1]] }

const ruledEquation = ([x, y, z]) =>
  x * x * y * y + x * x - 2 * x * y * y - 2 * x * y * z + y * y + 2 * y * z + z * z - 1

const TEN_DIGITS = 'the paper works to ten digits'

export default {
  title: 'Busé, Implicit matrix representations of rational Bézier curves and surfaces',
  figures({ bezierCurve, bezierPatch, bezierTriangle, mrep }) {
    const given = (degree, shape) => mrep({ degree, normalize: false }, shape)
    const size = (label, { rows, columns }, published) => [
      { label: `${label}: rows`, published: published[0], computed: rows },
      { label: `${label}: columns`, published: published[1], computed: columns },
    ]
    const sphere = given(1, bezierTriangle(SPHERE))
    const inversion = (label, offset, published) => {
      const point = [0, 1, 2].map(() => 1 / Math.sqrt(3) + offset)
      const computed = [...sphere.singularValuesAt(point), ...sphere.preimagesAt(point)[0]]
      return ['σ₁', 'σ₂', 'σ₃', 'u', 'v'].map((name, k) => ({
        label: `${label}: ${name}`,
        published: published[k],
        computed: computed[k],
        tolerance: 5e-10,
        note: TEN_DIGITS,
      }))
    }
    const ruled = given([1, 1], bezierPatch(RULED))
    const [here, origin] = [
      [2, 3, 5],
      [0, 0, 0],
    ]
    return [
      ...size('Example 1, ν = 1', given(1, bezierCurve(TWISTED_CUBIC)), [2, 3]),
      ...size('Example 1, ν = 2', given(2, bezierCurve(TWISTED_CUBIC)), [3, 6]),
      ...size('Example 2, ν = 1', sphere, [3, 4]),
      ...size('Example 3, ν = (1, 1)', ruled, [4, 4]),
      {
        label: 'Example 3: |det M| at (2, 3, 5) over that at the origin',
        published: Math.abs(ruledEquation(here) / ruledEquation(origin)),
        computed: ruled.deltaAt(here) / ruled.deltaAt(origin),
        note: 'from the determinant of the printed matrix',
      },
      ...inversion('Example 7', 0, [
        '0.7637626159',
        '0.4902332028',
        '2.3855877838e-10',
        '0.3660254037',
        '0.3660254037',
      ]),
      ...inversion('Example 7, moved by 1e-5', 1e-5, [
        '0.7637701751',
        '0.4902374484',
        '0.0000114631',
        '0.3660257759',
        '0.3660257758',
      ]),
    ]
  },
}

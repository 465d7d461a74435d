const pairs = (xs, ys) => xs.map((x, k) => [x, ys[k]])

export default {
  title: 'Marco and Martínez, The inversion problem for rational Bézier curves',
  figures({ bezierCurve, invert, ratioCurve, resultantMatrix }) {
    const long = bezierCurve({
      controlPoints: pairs(
        [14, 11, 9, 7, 4, 3, 3, 7, 4, 14, 12, 8, 6, 4, 3, 2],
        [14, 15, 15, 15, 14, 12, 10, 8, 6, 4, 2, 2, 2, 3, 4, 5],
      ),
      weights: [2, 2, 2, 1, 2, 5, 5, 1, 3, 3, 3, 3, 2, 1, 1, 1],
    })
    const quartic = ratioCurve({
      x: { numerator: [4, 4, 3, 3, 7], denominator: [1, 1, 1, 1, 3] },
      y: { numerator: [2, 3, 3, 3, 4] },
    })
    const cubic = bezierCurve({ controlPoints: pairs([1, 2, 5, 4], [9, 1, 1, 1]), weights: [1, 2, 2, 1] })
    const [second, third, exceptional] = pairs([8.50665, 3.5542169, 0.5], [14.342, 2.8148148, -3.0395517])
    const raw = (point, curve) =>
      invert({ point, method: 'bezout', polish: false, tolerance: 1e-3 }, curve)[0].t
    const singularValues = (label, point, printed) => {
      const { singularValues: values } = resultantMatrix({ point }, quartic)
      return printed.map((published, k) => ({ label: `${label}: σ${k + 1}`, published, computed: values[k] }))
    }
    return [
      { label: 'Example 2: t', published: '0.1428606867264', computed: raw(second, long) },
      {
        label: 'Example 2: null vector, entry 8',
        published: '-3.03348e-3',
        computed: -resultantMatrix({ point: second }, long).nullVector[7],
        note: 'recomputed: the paper prints entry 7 twice',
      },
      { label: 'Example 3: t', published: '0.33333332673111', computed: raw(third, quartic) },
      ...singularValues('Example 3', third, ['4.21219173', '2.07544434', '0.598142844', '3.357758e-8']),
      ...singularValues('Exceptional point', exceptional, ['76.5099690', '44.1232413', '8.892e-9']),
      {
        label: "Exceptional point: t, by Sylvester's matrix",
        published: '-0.57468811',
        computed: invert(
          { point: exceptional, method: 'sylvester', extend: true, tolerance: 1e-6 },
          quartic,
        )[0].t,
        note: 'recomputed: the paper does not give it',
      },
      { label: 'Example 4: t', published: '0.33333391042902', computed: raw([2.66667, 2.42222], cubic) },
    ]
  },
}

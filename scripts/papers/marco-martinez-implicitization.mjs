const COEFFICIENTS = [
  [25264 / 27, 66256 / 81, 167852 / 243, 45652 / 81, 36137 / 81],
  [15728 / 27, 125312 / 243, 320120 / 729, 29164 / 81, 69421 / 243],
  [29440 / 81, 79024 / 243, 203228 / 729, 18580 / 81, 14761 / 81],
  [2048 / 9, 16640 / 81, 14336 / 81, 3940 / 27, 9391 / 81],
]

export default {
  title: 'Marco and Martínez, Curve implicitization in the bivariate tensor-product Bernstein basis',
  figures({ implicitize, ratioCurve }) {
    const curve = ratioCurve({
      x: { numerator: [4, 4, 3, 3, 7], denominator: [1, 1, 1, 1, 3] },
      y: { numerator: [2, 3, 3, 3, 4] },
    })
    const { degrees, coefficients } = implicitize(
      {
        box: [
          [0, 0],
          [1, 1],
        ],
      },
      curve,
    )
    // The scale is free, so the first coefficient sets it and is no figure.
    const scale = COEFFICIENTS[0][0] / coefficients[0][0]
    const all = COEFFICIENTS.flatMap((row, i) =>
      row.map((value, j) => ({
        label: `Coefficient [${i}][${j}]`,
        published: value.toPrecision(10),
        computed: scale * coefficients[i][j],
      })),
    )
    return [
      { label: 'Degree in x', published: 3, computed: degrees[0] },
      { label: 'Degree in y', published: 4, computed: degrees[1] },
      ...all.slice(1),
    ]
  },
}

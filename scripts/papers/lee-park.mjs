const note =
  'The paper prints only the weights. The control points are ours, and the value was recomputed independently.'

const controlPoints = [
  [0, 0],
  [10, 30],
  [40, 40],
  [70, 10],
  [100, 30],
]

const EXAMPLES = [
  {
    name: '§2, degree 7, r = 30',
    options: { method: 'leastSquares', degree: 7, elevation: 30 },
    error: '1.42147',
    second: ['9.995961758358', '30.391518468469'],
  },
  {
    name: '§2, degree 7, r = 1000',
    options: { method: 'leastSquares', degree: 7, elevation: 1000 },
    error: '0.170207',
  },
  { name: '§3, degree 30', options: { method: 'coefficients', degree: 30, via: 30 }, error: '3.75e-5' },
  {
    name: '§3, degree 30 reduced to 7',
    options: { method: 'coefficients', degree: 7, via: 30 },
    error: '0.174313',
    second: ['10.930534649806', '33.427122426028'],
  },
]

const STEPS = 10_000

export default {
  title: 'Lee and Park: Approximate conversion of rational Bézier curves',
  figures({ bezierCurve, toPolynomial, valueAt }) {
    const curve = bezierCurve({ controlPoints, weights: [1, 2, 3, 1, 1] })
    return EXAMPLES.flatMap(({ name, options, error, second = [] }) => {
      const [fit] = toPolynomial({ ...options, keepEnds: false }, curve).shape.segments
      const errors = Array.from({ length: STEPS + 1 }, (_, k) => {
        const [p, q] = [curve, fit].map((shape) => valueAt(k / STEPS, shape))
        return Math.hypot(p[0] - q[0], p[1] - q[1])
      })
      return [
        { label: `${name}: largest error at equal t`, published: error, computed: Math.max(...errors), note },
        ...second.map((published, axis) => ({
          label: `${name}: second control point, ${'xy'[axis]}`,
          published,
          computed: fit.controlPoints[1][axis],
          note,
        })),
      ]
    })
  },
}

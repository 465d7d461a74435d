// Rational cubics to polynomial ones.
import { leastDistance, listOf, polyline, randomCurve, randomSource } from '../inputs.mjs'
import { oc, openCascade } from '../peers/curves.mjs'
import { race, rowsOf } from '../race.mjs'

const TOLERANCE = 1e-3

export default function* ({ bezierCurve, toPolynomial }) {
  const random = randomSource(3)
  const inputs = listOf(200, () => randomCurve(random, 3, true))
  const counts = { ours: 0, theirs: 0 }
  const runners = {
    ours: {
      prepare: bezierCurve,
      run: (curve) => toPolynomial({ tolerance: TOLERANCE }, curve),
      read({ shape }) {
        counts.ours += shape.segments.length
        return shape.segments.flatMap((segment) => polyline(segment, 7))
      },
    },
    OpenCascade: {
      prepare: openCascade.make,
      run: ({ handle }) =>
        new oc.Geom2dConvert_ApproxCurve(handle, TOLERANCE, oc.GeomAbs_Shape.GeomAbs_C1, 1000, 3),
      read(fit) {
        const spline = fit.Curve()
        counts.theirs += spline.NbKnots() - 1
        return listOf(30, (k) => spline.Value(k / 29)).map((point) => [point.X(), point.Y()])
      },
    },
  }
  const results = race(inputs, runners, (points, curve) =>
    points.every((point) => leastDistance(curve, point) <= TOLERANCE),
  )
  const [own, other] = Object.values(counts).map((count) => (count / inputs.length).toFixed(1))
  yield* rowsOf(`To cubics at 1e-3: ${own} against ${other}`, results, { OpenCascade: 0.5 })
}

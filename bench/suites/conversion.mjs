// Rational cubics to polynomial ones.
import { leastDistance, listOf, polyline, randomCurve, randomSource } from '../inputs.mjs'
import { oc, openCascade } from '../peers/curves.mjs'
import { race } from '../race.mjs'
import { isWanted } from '../settings.mjs'

const WORK = 'To cubics at 1e-3'
const TOLERANCE = 1e-3

/** Our joints are G¹, which OpenCascade does not offer. Asked for C², it gives quintics. */
const CONTINUITIES = { 'C⁰': oc.GeomAbs_Shape.GeomAbs_C0, 'C¹': oc.GeomAbs_Shape.GeomAbs_C1 }

export default function* ({ bezierCurve, toPolynomial }) {
  if (!isWanted(WORK)) return
  const random = randomSource(3)
  const inputs = listOf(200, () => randomCurve(random, 3, true))
  const counts = { ours: 0, 'C⁰': 0, 'C¹': 0 }
  const contenders = {
    ours: {
      prepare: bezierCurve,
      run: (curve) => toPolynomial({ tolerance: TOLERANCE }, curve),
      read({ shape: { segments } }) {
        counts.ours += segments.length
        const degree = Math.max(...segments.map(({ weights }) => weights.length - 1))
        return { degree, points: segments.flatMap((segment) => polyline(segment, 7)) }
      },
    },
  }
  for (const [name, continuity] of Object.entries(CONTINUITIES)) {
    contenders[name] = {
      prepare: openCascade.make,
      run: ({ handle }) => new oc.Geom2dConvert_ApproxCurve(handle, TOLERANCE, continuity, 1000, 3),
      read(fit) {
        const spline = fit.Curve()
        counts[name] += spline.NbKnots() - 1
        const points = listOf(30, (k) => spline.Value(k / 29)).map((point) => [point.X(), point.Y()])
        return { degree: spline.Degree(), points }
      },
    }
  }
  const results = race(
    inputs,
    contenders,
    ({ degree, points }, curve) =>
      degree <= 3 && points.every((point) => leastDistance(curve, point) <= TOLERANCE),
  )
  const mean = (name) => (counts[name] / inputs.length).toFixed(1)
  for (const name of Object.keys(CONTINUITIES)) {
    const work = `${WORK}: ${mean('ours')} G¹ against ${mean(name)} ${name}`
    yield { work, peer: 'OpenCascade', ours: results.ours, theirs: results[name], target: 2 }
  }
}

// The area of a face: ∬ |∂u × ∂v|, as an adaptive integral of adaptive integrals.
import { component, hodograph, STRIDE, WEIGHT } from '../bernstein/homogeneous'
import { isoCurve, type Net } from '../bernstein/net'
import { combine, evaluate, multiply, type Polynomial } from '../bernstein/polynomial'
import { signChanges } from '../bernstein/roots'
import { boxAround } from '../numeric/boxes'
import { integrate, type Integrand } from '../numeric/quadrature'
import { QUADRATURE_TOLERANCE, SMALLEST_DISTANCE } from '../numeric/tolerances'
import { subtract } from '../numeric/vectors'
import { faceDegrees, facePoints } from '../shapes/parts'
import type { Face } from '../shapes/types'
import { evenNets } from './evenNets'

/** The outer integral must not chase the inner one's errors. */
export const OUTER_SLACK = 16

/** Along one line of fixed u, as polynomials in v: ∂u × ∂v is `normal` over the fourth power of `weight`. */
interface IsoLine {
  readonly normal: readonly Polynomial[]
  readonly weight: Polynomial
}

function linesOf(net: Net): (u: number) => IsoLine {
  const { h, n, m } = net
  const slopes = { h: h.slice((m + 1) * STRIDE).map((value, k) => n * (value - h[k])), n: n - 1, m }
  return (u) => {
    const [curve, slope] = [isoCurve(net, 'v', u), isoCurve(slopes, 'v', u)]
    const weight = component(curve, WEIGHT)
    const minor = (a: Polynomial, b: Polynomial, c: Polynomial, d: Polynomial): number[] =>
      combine(multiply(a, b), multiply(c, d), -1)
    const a = [0, 1, 2].map((axis) =>
      minor(component(slope, axis), weight, component(curve, axis), component(slope, WEIGHT)),
    )
    const b = hodograph(curve)
    return {
      normal: [minor(a[1], b[2], a[2], b[1]), minor(a[2], b[0], a[0], b[2]), minor(a[0], b[1], a[1], b[0])],
      weight,
    }
  }
}

/** Where the face folds over, the integrand has a kink, and the normal's largest component changes sign. */
function foldsOn({ normal }: IsoLine): number[] {
  const sizes = normal.map((p) => Math.max(...p.map(Math.abs)))
  return signChanges(normal[sizes.indexOf(Math.max(...sizes))])
}

function integrateBetween(f: Integrand, cuts: readonly number[], tolerance: number): number {
  const ends = [0, ...cuts, 1].sort((a, b) => a - b)
  return ends.slice(1).reduce((sum, to, k) => sum + integrate(f, ends[k], to, tolerance), 0)
}

function exchanged({ h, n, m }: Net): Net {
  const source = (point: number): number => (point % (n + 1)) * (m + 1) + Math.floor(point / (n + 1))
  return { h: h.map((_, at) => h[source(Math.floor(at / STRIDE)) * STRIDE + (at % STRIDE)]), n: m, m: n }
}

function netArea(net: Net, tolerance: number): number {
  const lineAt = linesOf(net)
  const strip = (u: number): number => {
    const line = lineAt(u)
    const [x, y, z] = line.normal
    const density = (v: number): number => {
      const [a, b, c, w] = [evaluate(x, v), evaluate(y, v), evaluate(z, v), evaluate(line.weight, v)]
      return Math.sqrt(a * a + b * b + c * c) / (w * w * w * w)
    }
    return integrateBetween(density, foldsOn(line), tolerance)
  }
  const crossLineAt = linesOf(exchanged(net))
  return integrateBetween(
    strip,
    [0, 1].flatMap((v) => foldsOn(crossLineAt(v))),
    OUTER_SLACK * tolerance,
  )
}

/** With its first weight 1 and its lengths in that `unit`, so that powers of neither can underflow. */
const normalized = ({ h, n, m }: Net, unit: number): Net => ({
  h: h.map((value, at) => value / h[WEIGHT] / (at % STRIDE === WEIGHT ? 1 : unit)),
  n,
  m,
})

/** A part that the face covers twice counts twice. */
export function faceArea(face: Face): number {
  const [min, max] = boxAround(facePoints(face))
  const extents = subtract(max, min)
  if (Math.max(...extents) < SMALLEST_DISTANCE) return 0
  const unit = 2 ** Math.round(Math.log2(Math.max(...extents)))
  const [x, y, z] = extents.map((extent) => extent / unit)
  const [n, m] = faceDegrees(face)
  // Rounding goes with each axis's own extent, so a long thin face is still measured to its width.
  const tolerance = QUADRATURE_TOLERANCE * n * m * (x * y + y * z + z * x)
  if (tolerance === 0) return 0
  const attainable = Math.max(tolerance, SMALLEST_DISTANCE)
  return (
    evenNets(face).reduce((sum, net) => sum + netArea(normalized(net, unit), attainable), 0) * unit * unit
  )
}

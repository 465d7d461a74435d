// Newton's method between two cells that are transversal, and so intersect at most once.
import { jetAt, newJet, type Homogeneous } from '../../bernstein/homogeneous'
import { DU, DV, netJetAt, newNetJet, type Net } from '../../bernstein/net'
import type { Vector } from '../../numeric/vectors'
import { NOISE_STEP } from '../../prepared/projection'
import type { Candidate } from './pairing'

/** Between flat cells, a solution that takes more steps is at a singular point or not there. */
const MAX_STEPS = 9

/** How far outside its cell a step may land before the solution is taken to be elsewhere. */
const LEEWAY = 0.5

/** A product of four lengths that is smaller has lost digits to underflow. */
const SMALLEST_PRODUCT = 1e-290

const isWithin = (x: number, margin: number): boolean => x >= -margin && x <= 1 + margin

/** The determinant of three vectors, each three numbers at an offset. */
function tripleProduct(
  p: Float64Array,
  i: number,
  q: Float64Array,
  j: number,
  r: Float64Array,
  k: number,
): number {
  return (
    p[i] * (q[j + 1] * r[k + 2] - q[j + 2] * r[k + 1]) +
    p[i + 1] * (q[j + 2] * r[k] - q[j] * r[k + 2]) +
    p[i + 2] * (q[j] * r[k + 1] - q[j + 1] * r[k])
  )
}

/** Each method gives the cells' own parameters, or `null` unless it converges within both. */
class NewtonSolver {
  private readonly a = newJet()
  private readonly b = newJet()
  private readonly patch = newNetJet()

  /** Least squares, so that curves in space come as near as they can. */
  solveCurveCurve(
    first: Homogeneous,
    second: Homogeneous,
    shift: Vector,
    s: number,
    u: number,
  ): Candidate | null {
    const { a, b } = this
    for (let count = 0; count < MAX_STEPS; count++) {
      jetAt(first, s, a)
      jetAt(second, u, b)
      const x = b[0] - a[0] - shift[0]
      const y = b[1] - a[1] - shift[1]
      const z = b[2] - a[2] - shift[2]
      const nx = a[4] * b[5] - a[5] * b[4]
      const ny = a[5] * b[3] - a[3] * b[5]
      const nz = a[3] * b[4] - a[4] * b[3]
      const square = nx * nx + ny * ny + nz * nz
      if (square < SMALLEST_PRODUCT) return null
      const ds =
        (nx * (y * b[5] - z * b[4]) + ny * (z * b[3] - x * b[5]) + nz * (x * b[4] - y * b[3])) / square
      const du =
        (nx * (y * a[5] - z * a[4]) + ny * (z * a[3] - x * a[5]) + nz * (x * a[4] - y * a[3])) / square
      s += ds
      u += du
      if (!isWithin(s, LEEWAY) || !isWithin(u, LEEWAY)) return null
      if (Math.abs(ds) + Math.abs(du) > NOISE_STEP) continue
      const distance = Math.abs(x * nx + y * ny + z * nz) / Math.sqrt(square)
      return isWithin(s, 0) && isWithin(u, 0) ? { s, u, v: 0, distance } : null
    }
    return null
  }

  solveCurvePatch(h: Homogeneous, net: Net, shift: Vector, s: number): Candidate | null {
    const { a, patch } = this
    let u = 0.5
    let v = 0.5
    for (let count = 0; count < MAX_STEPS; count++) {
      jetAt(h, s, a)
      netJetAt(net, u, v, patch)
      for (let axis = 0; axis < 3; axis++) a[axis] += shift[axis] - patch[axis]
      const determinant = tripleProduct(a, 3, patch, DU, patch, DV)
      const ds = -tripleProduct(a, 0, patch, DU, patch, DV) / determinant
      const du = tripleProduct(a, 3, a, 0, patch, DV) / determinant
      const dv = tripleProduct(a, 3, patch, DU, a, 0) / determinant
      s += ds
      u += du
      v += dv
      if (!isWithin(s, LEEWAY) || !isWithin(u, LEEWAY) || !isWithin(v, LEEWAY)) return null
      if (Math.abs(ds) + Math.abs(du) + Math.abs(dv) > NOISE_STEP) continue
      return isWithin(s, 0) && isWithin(u, 0) && isWithin(v, 0) ? { s, u, v, distance: 0 } : null
    }
    return null
  }
}

export const newtonSolver = /* @__PURE__ */ new NewtonSolver()

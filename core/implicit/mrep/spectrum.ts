// What the singular values of M say about a point (Busé §3.4, §4 and §5).
import { singularSystem, type SingularSystem } from '../../linalg/dense'
import { FIBER_MARGIN, WIDEST_FIBER_TOLERANCE } from '../../numeric/tolerances'
import type { Vector } from '../../numeric/vectors'
import { criticalBasis, withDegrees, type Basis } from './form'
import { basisWithin, columnsAt, type Pencil } from './pencil'
import type { Represented } from './preimages'

/** One value for each row of M, with its left singular vector. */
export const spectrumAt = (pencil: Pencil, point: Vector): SingularSystem =>
  singularSystem(columnsAt(pencil, point).map((column) => Array.from(column)))

/** No singular value changes by more than the point moves (Proposition 1), so a distance is a fair threshold. */
export function corankAt(pencil: Pencil, point: Vector, tolerance: number): number {
  const zero = tolerance / pencil.frame.scale + pencil.noise
  return spectrumAt(pencil, point).values.filter((value) => value <= zero).length
}

/** All that a shape maps to one point, over the complex numbers and also outside the domain. */
export interface Fiber {
  /** False at a pole, on a patch that is a curve, and on a curve that is a point. */
  finite: boolean
  /** If finite, the number of preimages, with multiplicity; otherwise `Infinity`. */
  count: number
  /** How much the corank grows with ν, which is the degree of the curve of preimages: a pair for a patch. */
  degree: number | [number, number]
}

/** From the critical degree on, the corank grows with ν only where the preimages are infinitely many (Fact 4). */
export function fiberAt({ form, pencil }: Represented, point: Vector, tolerance: number): Fiber {
  const base = criticalBasis(form.basis)
  const { kind, n, m } = base
  const raised: Basis[] =
    kind === 'patch'
      ? [
          { kind, n: n + 1, m },
          { kind, n, m: m + 1 },
        ]
      : [withDegrees(base, (nu) => nu + 1)]
  for (const basis of raised) basisWithin(form.basis, basis)
  const count = corankAt(pencil(base), point, tolerance)
  const widened = Math.min(FIBER_MARGIN * tolerance, WIDEST_FIBER_TOLERANCE * form.frame.scale)
  const most = widened > tolerance ? corankAt(pencil(base), point, widened) : count
  const growth = raised.map((basis) => Math.max(corankAt(pencil(basis), point, tolerance) - most, 0))
  const finite = growth.every((step) => step === 0)
  return {
    finite,
    count: finite ? count : Infinity,
    degree: kind === 'patch' ? [growth[0], growth[1]] : growth[0],
  }
}

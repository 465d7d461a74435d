// What the singular values of M say about a point (Busé §3.4, §4 and §5).
import { singularSystem, type SingularSystem } from '../../linalg/dense'
import type { Vector } from '../../numeric/vectors'
import { criticalBasis, withDegrees, type Basis } from './basis'
import type { Represented } from './estimates'
import { basisWithin, columnsAt, type Pencil } from './pencil'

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

/** A singular value within this factor of the tolerance may cross it at another ν, which is no growth. */
const DOUBT = 100
/** As a share of the size. Ordinary singular values are not far above. */
const LARGEST_DOUBT = 1e-5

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
  const doubt = Math.min(DOUBT * tolerance, LARGEST_DOUBT * form.frame.scale)
  const most = doubt > tolerance ? corankAt(pencil(base), point, doubt) : count
  const growth = raised.map((basis) => Math.max(corankAt(pencil(basis), point, tolerance) - most, 0))
  const finite = growth.every((step) => step === 0)
  return {
    finite,
    count: finite ? count : Infinity,
    degree: kind === 'patch' ? [growth[0], growth[1]] : growth[0],
  }
}

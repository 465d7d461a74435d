// Decisions by a tolerance can contradict each other where a gap is about as wide as it. At another they agree.
import { boxCenter, commonBox } from '../../numeric/boxes'
import { RationalError } from '../../numeric/errors'
import { enforceSize } from '../../numeric/limits'
import { SOLID_RETRIES } from '../../numeric/tolerances'
import { showPoint } from '../../numeric/vectors'
import type { BezierSolid } from '../../shapes/types'
import { boxesOf } from '../../trimmed/boxes'
import { precisionFor, Undecided, type Precision } from './precision'

/**
 * The first result of `attempt` at the precisions for two solids, which start at `factor` times the usual tolerance.
 * `name` starts the message if there is none.
 */
export function atSomePrecision<T>(
  name: string,
  solids: readonly BezierSolid[],
  attempt: (precision: Precision) => T,
  factor = 1,
): T {
  const [a, b] = solids.map((solid) => boxesOf(solid).whole)
  for (const box of [a, b]) enforceSize('a solid', box)
  let first: Undecided | undefined
  for (const retry of SOLID_RETRIES)
    for (const findsSelfContact of [false, true]) {
      try {
        return attempt(precisionFor(a, b, factor * retry, findsSelfContact))
      } catch (error) {
        // A face of the result that has no domain is refused as a shape, which here is no fault of the caller's.
        if (error instanceof RationalError && error.code === 'invalid-shape')
          first ??= new Undecided(error.message, boxCenter(commonBox(a, b)))
        else if (error instanceof Undecided) first ??= error
        else throw error
      }
    }
  throw new RationalError(
    'boolean-failed',
    `${name} cannot be sure of its result near ${showPoint(first!.point)}, where ${first!.message}; move one of the shapes slightly`,
  )
}

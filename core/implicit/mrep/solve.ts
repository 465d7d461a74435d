import { defaultCurveDeviation, defaultTolerance } from '../../numeric/tolerances'
import type { Vector } from '../../numeric/vectors'
import type { FormParameters } from './basis'
import { estimatePreimages, reachOf, type Represented } from './estimates'
import { toNormalized } from './form'
import type { Pencil } from './pencil'
import { intoDomain, missAt, oneEach, polishPreimage } from './polish'
import { capacityOf, readParameters } from './shift'
import { spectrumAt } from './spectrum'
import type { PreimageOptions } from './types'

/** The preimages of a point of the model by the M-rep `pencil`, as `Mrep.preimagesAt` defines them. */
export function solvePreimages(
  shape: Represented,
  pencil: Pencil,
  point: Vector,
  { tolerance, extend = false }: PreimageOptions,
): FormParameters[] {
  const { form } = shape
  const local = toNormalized(form.frame, point)
  const within = (allowed: number): FormParameters[] => {
    const reach = reachOf(form, allowed)
    const found = estimatePreimages(shape, pencil.basis, point, allowed)
      .map((start) => polishPreimage(form, start, local, extend))
      .filter(({ miss }) => miss <= reach)
    return oneEach(form, found, local, reach, extend)
  }
  const exact = within(tolerance ?? defaultTolerance(form.box))
  if (exact.length > 0 || tolerance !== undefined) return exact

  // A point known to a few digits has no preimage to polish toward, so the matrix's reading stands (Busé §5.4).
  const loose = defaultCurveDeviation(form.box)
  const near = within(loose)
  if (near.length !== 1 || capacityOf(pencil.basis) === 0) return near
  const read = readParameters(pencil.basis, spectrumAt(pencil, point).vectors[pencil.rows - 1])
  const place = extend ? read : intoDomain(form.basis, read)
  return missAt(form, place, local) <= 2 * missAt(form, near[0], local) ? [place] : near
}

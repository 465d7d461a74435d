import { defaultCurveDeviation, defaultTolerance } from '../numeric/tolerances'
import type { Vector } from '../numeric/vectors'
import type { Place } from './basis'
import { estimatePlaces, reachOf, type Represented } from './estimates'
import { toFrame } from './form'
import type { Pencil } from './pencil'
import { intoDomain, missAt, oneEach, settle } from './settle'
import { capacityOf, readPlace } from './shift'
import { spectrumAt } from './spectrum'
import type { PreimageOptions } from './types'

/** The preimages of a point of the model by the M-rep `pencil`, as `Mrep.preimagesAt` defines them. */
export function solvePreimages(
  shape: Represented,
  pencil: Pencil,
  point: Vector,
  { tolerance, extend = false }: PreimageOptions,
): Place[] {
  const { form } = shape
  const local = toFrame(form.frame, point)
  const within = (allowed: number): Place[] => {
    const reach = reachOf(form, allowed)
    const found = estimatePlaces(shape, pencil.basis, point, allowed)
      .map((start) => settle(form, start, local, extend))
      .filter(({ miss }) => miss <= reach)
    return oneEach(form, found, local, reach, extend)
  }
  const exact = within(tolerance ?? defaultTolerance(form.box))
  if (exact.length > 0 || tolerance !== undefined) return exact

  // A point known to a few digits has no preimage to polish toward, so the matrix's reading stands (Busé §5.4).
  const loose = defaultCurveDeviation(form.box)
  const near = within(loose)
  if (near.length !== 1 || capacityOf(pencil.basis) === 0) return near
  const read = readPlace(pencil.basis, spectrumAt(pencil, point).vectors[pencil.rows - 1])
  const place = extend ? read : intoDomain(form.basis, read)
  return missAt(form, place, local) <= 2 * missAt(form, near[0], local) ? [place] : near
}

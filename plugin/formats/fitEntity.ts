import { fitFaces } from '../../core/approximate/surfaces/fitFaces'
import type { Approximation } from '../../core/approximate/fitShape'
import { toPolynomial } from '../../core/approximate/toPolynomial'
import { isCurveShape } from '../../core/shapes/parts'
import type { Shape } from '../../core/shapes/types'

/** Hears of a shape that was fitted on its own, in the file's coordinates and the drawing's units. */
export type FitListener = (layer: string, original: Shape, fit: Approximation<Shape>) => void

export interface EntityFitSettings {
  tolerance: number
  degree: number
  /** Told the share of a surface or a solid that is done. */
  onProgress?: (done: number) => void
  onFit?: FitListener
}

/** `toPolynomial` for a checked shape of any kind, so that others can follow it. */
export function fitEntity(
  { layer, shape }: { layer: string; shape: Shape },
  { tolerance, degree, onProgress, onFit }: EntityFitSettings,
): Approximation<Shape> {
  const fit = isCurveShape(shape)
    ? toPolynomial({ tolerance, degree }, shape)
    : fitFaces(shape, { tolerance, degree, onProgress })
  onFit?.(layer, shape, fit)
  return fit
}

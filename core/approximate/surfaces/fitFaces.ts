// This folder replaces rational patches by polynomial ones, within a proven distance and without opening a gap. Start
// at `fitFaces`, below. fitSurface.ts and fitSolid.ts describe a shape as panels of patches, and the edges between them.
// sharedEdges.ts links rows of patches into strips that split alike (strips.ts), or pins them to one fit of their edge
// (pins.ts). refine.ts divides the strips into spans (spans.ts) until the fit of every cell (scheme.ts) is proven
// (netProof.ts), and outlines.ts tries again where the outlines of a plane face have come to cross.
// docs/internals/error-bound.md has the proof.
import { isSolid } from '../../shapes/parts'
import type { BezierSolid, BezierSurface, SurfaceShape } from '../../shapes/types'
import { fitShape } from '../fitShape'
import type { CurveFitting } from '../keepApart'
import { fitSolid } from './fitSolid'
import { fitSurface } from './fitSurface'
import { GEOMETRIC_SCHEME } from './geometricScheme'
import type { Scheme } from './scheme'
import type { FaceApproximation, FaceFitSettings } from './types'

export interface FaceFitOptions {
  /** `Infinity` gives one fit for each patch. */
  readonly tolerance: number
  /** The highest; a pair is for u and v. */
  readonly degree: number | readonly number[]
  /** By default, the geometric one. */
  readonly method?: { readonly scheme: Scheme; readonly fitCurves: CurveFitting }
  /** Told a share that rises to 1. It may throw, to give up. */
  readonly onProgress?: (share: number) => void
}

/** `toPolynomial` for a checked shape and checked options, with the bound of each patch. */
export function fitFaces(shape: BezierSolid, options: FaceFitOptions): FaceApproximation<BezierSolid>
export function fitFaces(shape: SurfaceShape, options: FaceFitOptions): FaceApproximation<BezierSurface>
export function fitFaces(shape: SurfaceShape | BezierSolid, options: FaceFitOptions): FaceApproximation
export function fitFaces(
  shape: SurfaceShape | BezierSolid,
  { tolerance, degree: given, method, onProgress }: FaceFitOptions,
): FaceApproximation {
  const degrees = typeof given === 'number' ? [given, given] : given
  const degree = Math.min(...degrees)
  const settings: FaceFitSettings = {
    scheme: method?.scheme ?? GEOMETRIC_SCHEME,
    fitCurves: method?.fitCurves ?? ((part, within) => fitShape(part, degree, within)),
    degree,
    degrees,
    tolerance,
    onProgress,
  }
  const fitted = isSolid(shape) ? fitSolid(shape, settings) : fitSurface(shape, settings)
  onProgress?.(1)
  return fitted
}

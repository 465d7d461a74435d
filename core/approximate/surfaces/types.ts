// What a fit of faces is asked for, and what it gives.
import type { BezierSolid, BezierSurface, Face } from '../../shapes/types'
import type { FitSettings } from './sharedEdges'

export interface FaceFitSettings extends FitSettings {
  /** Along u and along v. */
  readonly degrees: readonly number[]
  readonly tolerance: number
}

export interface FaceApproximation<T = BezierSurface | BezierSolid> {
  readonly shape: T
  readonly errorBound: number
  /** Every patch of the result, in order. */
  readonly patches: readonly {
    readonly patch: Face
    /** Proven, for this patch and its part of the original. */
    readonly errorBound: number
    /** Which of a surface's patches, or of a solid's faces, it stands for. */
    readonly source: number
  }[]
}

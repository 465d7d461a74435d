// What the general geometric fit and that of a plane cubic have in common.
import { clamp, type Vector } from '../numeric/vectors'
import type { Family } from './families'

export interface FitProblem {
  family: Family
  dimension: number
  /** Points in order along the curve, from its start to its end, in space. */
  samples: readonly Vector[]
  startTangent: Vector
  endTangent: Vector
  /** A handle shorter than this would lose its direction to rounding. */
  safeHandle: number
  /** The tolerance: far above or below it, further steps cannot change the decision. */
  limit: number
}

export interface Fit {
  points: Vector[]
  /** For each sample, the parameter of the fit beside it. */
  feet: number[]
  error: number
}

/** A fit that Gauss–Newton steps improve. */
export interface FitInProgress {
  /** A rough mean, from how much longer the curve is than its chord. */
  readonly curvature: number
  /** The largest distance from a sample, at the last linearization. */
  readonly error: number
  /**
   * Measures the error and sets up the normal equations, first sliding each foot towards its sample up to that often.
   * `across` is the share of a slip along the fit that is forgiven.
   */
  linearize(across: number, slides: number): void
  /** Takes one step from the last linearization. Returns the share of the squared errors that it should remove. */
  advance(): number
  /** Remembers the fit as it stands. */
  keep(): void
  /** The fit that was last remembered. */
  kept(): Fit
}

/** Handles as shares of the length: never so short that the joint is a corner in effect, nor flung far out. */
const SHORTEST_HANDLE = 1e-3
export const LONGEST_HANDLE = 1.5

export const shortestHandle = ({ safeHandle, family }: FitProblem, length: number): number =>
  clamp(safeHandle, SHORTEST_HANDLE * length, family.evenHandle * length)

/** In the fit's parameter. */
export const LONGEST_SLIDE = 0.1

/** A foot is in place once the square of its slip along the fit is this share of its sample's squared distance. */
export const SETTLED = 0.01

export function meanCurvature(chord: number, length: number): number {
  const slack = 1 - chord / length
  return slack > 0 ? Math.sqrt(slack) / length : 0
}

// The M-rep route, up to its unpolished estimates. Descent from them reaches every interval within tolerance.
import { estimateIntersections } from '../../implicit/mrep/intersect'
import { pencilOrder } from '../../implicit/mrep/operands'
import type { BezierCurve, Face } from '../../shapes/types'
import type { PairParameters } from './gap'

/** A cubic against a bicubic: a millisecond or two. */
const CHEAP_ORDER = 54

/** Whether `'auto'` can afford the seeds for what it leaves undecided. */
export const hasCheapPencil = (curve: BezierCurve, other: BezierCurve | Face, tolerance: number): boolean =>
  pencilOrder(curve, other, tolerance) <= CHEAP_ORDER

/** s is on the curve, and (u, v) on the other. A curve against itself gives each double point in both orders. */
export const seedsOf = (curve: BezierCurve, other: BezierCurve | Face, tolerance: number): PairParameters[] =>
  estimateIntersections(curve, other, tolerance).map(({ s, parameters: [u, v] }) => ({ s, u, v }))

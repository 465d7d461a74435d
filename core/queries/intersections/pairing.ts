// A pairing is one segment against one segment, patch or cap of the other shape. This file defines what a search of
// it finds (candidates, contacts and coincidences), and says when the M-rep is asked for candidates.
import { jetAt, newJet, pointAt, type Jet } from '../../bernstein/homogeneous'
import { frameAt } from '../../curves/frame'
import { estimateIntersections } from '../../implicit/mrep/intersect'
import { pencilOrder } from '../../implicit/mrep/operands'
import { SHALLOW_ANGLE, SINGULAR_SPEED } from '../../numeric/tolerances'
import { add, inDimension, type Vector } from '../../numeric/vectors'
import type { CurveParameter, PreparedSegment } from '../../prepared/curveIndex'
import type { BezierCurve, Face } from '../../shapes/types'
import type { QueryMethod } from '../options'
import type { GapFunction, PairParameters } from './gap'

export interface IntersectionSettings {
  readonly tolerance: number
  /** Of the coordinates of both shapes. */
  readonly rounding: number
  readonly method: QueryMethod
}

/** `B` is a parameter on the other shape. The gap function is that of the whole segment and the other shape. */
export interface Pairing<B> extends GapFunction {
  readonly segment: PreparedSegment
  readonly settings: IntersectionSettings
  /** Of the smaller of the two. */
  readonly size: number
  /** Of arithmetic on their working forms. */
  readonly noise: number
  /** `null` where the other shape is no part of the shape: in a cap's plane, but off the cap. */
  parameterAt(u: number, v: number): B | null
  /** Of the angle between a unit vector and the other shape there. */
  sineAt(u: number, v: number, direction: Vector): number
}

/** Parameters at which the shapes may be within tolerance, and how far apart they are there. */
export interface Candidate extends PairParameters {
  readonly distance: number
}

/** A point where the two shapes are within tolerance. Several may make one hit. */
export interface Contact<B> extends Candidate {
  readonly pairing: Pairing<B>
  readonly a: CurveParameter
  readonly b: B
  /** On the segment, in the model. */
  readonly point: Vector
  /** Of the angle between the shapes; 1 if either has no direction. */
  readonly sine: number
  /** How many of the two are at an end, edge or cusp. */
  readonly breakpoints: number
  /** At the start of a coincidence of two curves: whether they run the same way. */
  readonly isForward?: boolean
}

/** From one contact to another, ascending along the segment. */
export type Coincidence<B> = readonly [from: Contact<B>, to: Contact<B>]

/** What the pairings have found, before it is merged. */
export interface Findings<B> {
  readonly contacts: Contact<B>[]
  readonly coincidences: Coincidence<B>[]
}

export const isShallowAngle = (sine: number, size: number, tolerance: number): boolean =>
  sine < SHALLOW_ANGLE || sine * size < 100 * tolerance

export const isShallow = ({ sine, pairing }: Contact<unknown>): boolean =>
  isShallowAngle(sine, pairing.size, pairing.settings.tolerance)

const scratch = /* @__PURE__ */ newJet()

/** The unit tangent, in space; `null` on a curve that is a point. */
export const directionAt = (segment: PreparedSegment, t: number): Vector | null =>
  directionFrom(jetAt(segment.h, t, scratch), segment, t)

function directionFrom(jet: Jet, segment: PreparedSegment, t: number): Vector | null {
  const speed = Math.sqrt(jet[3] * jet[3] + jet[4] * jet[4] + jet[5] * jet[5])
  if (speed > SINGULAR_SPEED * segment.root.size) return [jet[3] / speed, jet[4] / speed, jet[5] / speed]
  const frame = frameAt(segment.curve, t)
  return frame && inDimension(frame.tangent, 3)
}

/** The model's point, in space. */
export const pointOf = ({ segment, t }: CurveParameter): Vector => add(segment.origin, pointAt(segment.h, t))

/** The contact, in a list that is empty if the candidate is not within tolerance or not on the shape. */
export function contactsAt<B>(
  pairing: Pairing<B>,
  { s, u, v, distance }: Candidate,
  breakpoints = 0,
): Contact<B>[] {
  const b = distance <= pairing.settings.tolerance ? pairing.parameterAt(u, v) : null
  if (b === null) return []
  const { segment } = pairing
  const jet = jetAt(segment.h, s, scratch)
  const direction = directionFrom(jet, segment, s)
  const point = [segment.origin[0] + jet[0], segment.origin[1] + jet[1], segment.origin[2] + jet[2]]
  const sine = direction ? pairing.sineAt(u, v, direction) : 1
  return [{ pairing, s, u, v, distance, a: { segment, t: s }, b, point, sine, breakpoints }]
}

/** The order of the pencil of a cubic against a bicubic, which takes a millisecond or two. */
const CHEAP_ORDER = 54

/** Whether `'auto'` can afford the seeds for what it leaves undecided. */
export const hasCheapPencil = (curve: BezierCurve, other: BezierCurve | Face, tolerance: number): boolean =>
  pencilOrder(curve, other, tolerance) <= CHEAP_ORDER

/**
 * The M-rep's estimates, from which descent reaches every interval within tolerance. A curve against itself gives each
 * double point in both orders.
 */
export const seedsOf = (curve: BezierCurve, other: BezierCurve | Face, tolerance: number): PairParameters[] =>
  estimateIntersections(curve, other, tolerance).map(({ s, parameters: [u, v] }) => ({ s, u, v }))

/** `'mrep'` always asks the M-rep. `'auto'` does where subdivision left something undecided, and the pencil is small. */
export const seedsFor = (
  { method, tolerance }: IntersectionSettings,
  curve: BezierCurve,
  other: BezierCurve | Face,
  isUndecided: boolean,
): PairParameters[] =>
  method === 'mrep' || (isUndecided && hasCheapPencil(curve, other, tolerance))
    ? seedsOf(curve, other, tolerance)
    : []

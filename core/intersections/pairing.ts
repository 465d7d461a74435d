// One segment, the runner, against one segment, sheet or cap of the other shape.
import { jetAt, newJet, pointAt } from '../bernstein/homogeneous'
import { frameAt } from '../curves/frame'
import { add, inDimension, type Vector } from '../numeric/vectors'
import type { Place, Segment } from '../queries/outline'
import type { QueryMethod } from '../queries/options'
import type { Course, Guess } from './approach'

export interface Settings {
  readonly tolerance: number
  /** Of the coordinates of both shapes. */
  readonly rounding: number
  readonly method: QueryMethod
}

/** `B` is a place on the other shape. The course is that of the whole runner and the whole ground. */
export interface Pairing<B> extends Course {
  readonly runner: Segment
  readonly settings: Settings
  /** Of the smaller of the two. */
  readonly size: number
  /** Of arithmetic on their working forms. */
  readonly noise: number
  /** `null` where the ground is no part of the shape: in a cap's plane, but off the cap. */
  placeAt(u: number, v: number): B | null
  /** Of the angle between a unit vector and the ground there. */
  sineAt(u: number, v: number, direction: Vector): number
}

export interface Touch extends Guess {
  readonly distance: number
}

/** A place where the two shapes are within tolerance. Several may make one hit. */
export interface Contact<B> extends Touch {
  readonly pairing: Pairing<B>
  readonly a: Place
  readonly b: B
  /** On the runner, in the model. */
  readonly point: Vector
  /** Of the angle between the shapes; 1 if either has no direction. */
  readonly sine: number
  /** How many of the two are at an end, edge or cusp. */
  readonly anchors: number
  /** At the start of a stretch of two curves: whether they run the same way. */
  readonly isForward?: boolean
}

/** From one contact to another, ascending along the runner. */
export type Stretch<B> = readonly [from: Contact<B>, to: Contact<B>]

export interface Findings<B> {
  readonly contacts: Contact<B>[]
  readonly stretches: Stretch<B>[]
}

/** Under this angle, in radians, contact may last far longer than the tolerance, and gets a closer look. */
export const SHALLOW_ANGLE = 1e-3

export const isShallowAngle = (sine: number, size: number, tolerance: number): boolean =>
  sine < SHALLOW_ANGLE || sine * size < 100 * tolerance

export const isShallow = ({ sine, pairing }: Contact<unknown>): boolean =>
  isShallowAngle(sine, pairing.size, pairing.settings.tolerance)

/** A derivative below this share of the size has lost half its digits, and its direction needs the careful way. */
export const SLOW = 1e-6

const jet = newJet()

/** The unit tangent, in space; `null` on a curve that is a point. Leaves the jet there in `jet`. */
export function directionAt(segment: Segment, t: number): Vector | null {
  jetAt(segment.h, t, jet)
  const speed = Math.sqrt(jet[3] * jet[3] + jet[4] * jet[4] + jet[5] * jet[5])
  if (speed > SLOW * segment.root.size) return [jet[3] / speed, jet[4] / speed, jet[5] / speed]
  const frame = frameAt(segment.curve, t)
  return frame && inDimension(frame.tangent, 3)
}

/** The model's point, in space. */
export const pointOf = ({ segment, t }: Place): Vector => add(segment.origin, pointAt(segment.h, t))

/** The contact, in a list that is empty if the touch is not within tolerance or not on the shape. */
export function contactsAt<B>(pairing: Pairing<B>, { s, u, v, distance }: Touch, anchors = 0): Contact<B>[] {
  const b = distance <= pairing.settings.tolerance ? pairing.placeAt(u, v) : null
  if (b === null) return []
  const { runner } = pairing
  const direction = directionAt(runner, s)
  const point = [runner.origin[0] + jet[0], runner.origin[1] + jet[1], runner.origin[2] + jet[2]]
  const sine = direction ? pairing.sineAt(u, v, direction) : 1
  return [{ pairing, s, u, v, distance, a: { segment: runner, t: s }, b, point, sine, anchors }]
}

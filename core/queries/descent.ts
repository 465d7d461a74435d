// What the descents on curves and on patches share.
import { UNIT_ROUNDOFF } from '../numeric/tolerances'

/** At a cusp Newton's method gains a third a step, and this many reach rounding error. */
export const MAX_STEPS = 100

/** Of a step that does not bring the point nearer. */
export const MAX_HALVINGS = 30

/** A step below this share of the parameter changes only its last bit. */
export const SETTLED_STEP = 2 * UNIT_ROUNDOFF

/** How far to step off a place where the distance has no slope and is no minimum. */
export const PROBE_STEP = 1 / 64

/**
 * A move sideways by a millionth of the distance changes that by less than rounding can show, so the slope is
 * trusted instead. Both arguments are squares.
 */
export const descentAccepts = (distance: number, move: number): boolean => move < 1e-12 * distance

/** A Newton step this short leaves an error of its square; if it does not help, what it corrects is noise. */
export const NOISE_STEP = 1e-10

// What GRBL 1.1 and LinuxCNC 2.9 can take. Lengths are in millimetres.

/** GRBL's line buffer, less its terminator. Spaces and comments take no room in it. LinuxCNC's is larger. */
export const LONGEST_LINE = 79

/** GRBL takes these out of the stream as they arrive: to pause, resume, report or override. */
export const REAL_TIME_CHARACTER = /[!?~]|\P{ASCII}/u

/** GRBL reads 8 digits and computes in single precision: a few of its roundings, as a share of the numbers. */
export const SINGLE_PRECISION = 2 ** -21

/** By how much an arc's two radii may always differ in GRBL. */
export const RADIUS_MISMATCH = 0.005

/** LinuxCNC refuses a radius below 0.00127, and GRBL takes a negative's square root below 0.001. */
export const SMALLEST_RADIUS = 0.002

/** Up to here, single precision places an arc to a few micrometres. */
export const LARGEST_RADIUS = 10_000

/**
 * The shortest chord that no controller takes for a full circle, as a share of the radius and coordinates. GRBL does so
 * below 5e-7 radians, after its own rounding.
 */
export const SHORTEST_CHORD = 8 * SINGLE_PRECISION

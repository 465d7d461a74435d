// This folder holds the arithmetic that knows no shape: vectors.ts and boxes.ts, quadrature.ts, small containers, and
// the checks of arguments (checks.ts) with their limits (limits.ts) and errors (errors.ts).
//
// This file holds the tolerances that decide a result, each with its reason. A distance is never absolute: it is a
// share of a shape's size, but no less than the rounding of its coordinates. Start at `defaultTolerance`.
import { boxDiagonal, boxMagnitude, unionBox, type Box } from './boxes'

/** The largest relative error of one rounded operation. */
export const UNIT_ROUNDOFF = Number.EPSILON / 2

/** Seven digits above rounding error: room for ill-conditioned steps, and still far below any machine. */
const RELATIVE_TOLERANCE = 1e-9

/** Squares of distances must not underflow. */
export const SMALLEST_DISTANCE = 1e-100

/**
 * How far rounding can move a point in the box: half a unit in the last place on each of three axes,
 * through the handful of operations that made or evaluate it.
 */
export const coordinateRounding = (box: Box): number => pointRounding(boxMagnitude(box))

/** The same, from the largest absolute coordinate. */
export const pointRounding = (magnitude: number): number =>
  Math.max(8 * UNIT_ROUNDOFF * magnitude, SMALLEST_DISTANCE)

/** How far a few subdivisions can move a control point of a working form of that size. */
export const arithmeticNoise = (size: number): number => Math.max(8 * UNIT_ROUNDOFF * size, SMALLEST_DISTANCE)

/** The distance below which two points of the shapes in the box are one, unless the caller gives another. */
export const defaultTolerance = (box: Box): number =>
  Math.max(RELATIVE_TOLERANCE * boxDiagonal(box), coordinateRounding(box))

/** How closely polylines and polynomial fits follow a curve, unless the caller says: size / 10,000. */
export const defaultCurveDeviation = (box: Box): number =>
  Math.max(1e-4 * boxDiagonal(box), 16 * coordinateRounding(box))

/** Shares of an interval at which to sample it: golden sections, which no symmetry and no designer's choice hits. */
export const GOLDEN_SECTIONS = [
  0.381966011250105, 0.763932022500211, 0.145898033750315, 0.527864045000421, 0.909830056250526,
]

/** A gap that exceeds the tolerance by less than this share may count as within it. Without a margin no proof would end. */
export const GAP_SLACK = 1 / 128

/** Weights whose ratios differ by less are proportional: some thousand roundings, as after repeated subdivision. */
export const WEIGHT_ROUNDING = 1e-12

/** Of an integral's natural scale: just above the integrand's rounding. The halves that quadrature keeps are better still. */
export const QUADRATURE_TOLERANCE = 1e-14

/** Velocities this far to either side of a cusp stand well clear of the √ε to which it can be located. */
export const BESIDE_CUSP = 1e-5

/** Nearer a singular edge than √ε, rounding in the control points moves curvature more than going there does. */
export const NEAR_SINGULAR_EDGE = /* @__PURE__ */ Math.sqrt(Number.EPSILON)

/** The search for a closest point drops a cell unless it might be nearer by this share of the size and distance: a thousand roundings. */
export const WORTHWHILE_GAIN = 1e-13

/** Further out, a parameter of an extended curve is the rounded image of t = ∞, which is no location. */
export const LARGEST_PARAMETER = 1e7

/** Two raw estimates of t this close, relative to 1 + |t|, are taken to mean the same branch. */
export const SAME_ESTIMATE = 1e-2

/** What forming and decomposing a matrix with entries of order 1 adds to its singular values. */
export const MATRIX_ROUNDING = 64 * UNIT_ROUNDOFF

/**
 * A common factor of two polynomials shows as a sudden fall of the smallest singular value from one degree to the next. A good
 * approximation, of which every curve of high degree has many, gains a digit or two a degree.
 */
export const SUDDEN_FALL = 1e-3

/**
 * `implicitize` may take a curve for one of lower degree that is this near, as after elevating and rounding. The
 * nearest is tried first, and the check along the curve has the last word.
 */
export const WRITTEN_NOISES = [1e-10, 1e-9, 1e-8, 1e-7]

/** What six digits leave, the default of C's `%g`. They are tried last, and only if the numbers have so few. */
export const COARSE_NOISES = [3e-7, 1e-6, 3e-6, 1e-5]

/** Numbers with so few digits that rounding would move a curve by more than this share of its size are meant exactly. */
export const MOST_WRITTEN_ROUNDING = 1e-3

/** How near the curve, as a share of its size, the zeros of an implicit equation must be. */
export const EQUATION_ACCURACY = 1e-6

/** What the reflections leave of a row of an M-rep's matrix S that depends on the others; rows are about 1 long. */
export const RANK_NOISE = 32 * UNIT_ROUNDOFF

/** A singular value of an M-rep within this factor of the tolerance may cross it at another ν, which is no growth. */
export const FIBER_MARGIN = 100

/** The most that margin may be, as a share of the size. Ordinary singular values are not far above. */
export const WIDEST_FIBER_TOLERANCE = 1e-5

/** What coordinates written with a few digits do to a tangent, in radians. */
export const DRAWN_ANGLE = 1e-3

/** In a conversion, no joint that turns by less may come to turn by more. */
export const PROMISED_ANGLE = 1e-6

/** However short the handles at a joint, a turn above this is a corner. */
export const WIDEST_SMOOTH_ANGLE = 1e-5

/** A joint that turns by no more than this, in radians, is smooth: a tenth of what conversions promise. */
export const SMOOTH_ANGLE = 1e-7

/**
 * How far the rounding of our own files can move a point of the shapes in the box. It turns no side of a control
 * polygon by more than a smooth joint may, and no side is longer than the size.
 */
export const writtenRounding = (box: Box): number =>
  Math.max(SMOOTH_ANGLE * boxDiagonal(box), 4 * coordinateRounding(box))

/** Of a shape's size: how far a curve may be from a line or arc that an offset takes it for, as after six-digit rounding. */
export const MOST_DISGUISE = 1e-6

/** How far an arc or line may leave a tangent that it shares. Two of these and a smooth joint's own turn stay below 1e-6. */
export const TANGENT_SLACK = 3 * SMOOTH_ANGLE

/**
 * Under this angle, in radians, shapes stay within the tolerance for over a thousand times its length, so a contact is
 * examined as a possible tangency.
 */
export const SHALLOW_ANGLE = 1e-3

/**
 * A hit under this angle is `'tangent'`: ten times the angle under which straight shapes stay within the default
 * tolerance over their whole size.
 */
export const TANGENT_ANGLE = 1e-8

/** The same for a near miss. The distance is level at its minimum, so descent places that to only half the digits. */
export const NEAR_MISS_ANGLE = 1e-5

/**
 * Shapes that touch, up to the fourth order, have parted at this share of their size: its fourth power is ten times
 * the default tolerance. What stays together for longer is an overlap.
 */
export const TANGENCY_REACH = 1e-2

/** A tangency this near an end, in t, is at the end: a tenth of the accuracy that is promised for it. */
export const TANGENCY_SLIP = 1e-7

/** A derivative below this share of the size has lost half its digits, so its direction is found as at a cusp or pole. */
export const SINGULAR_SPEED = 1e-6

/** Legs of a control polygon that are in line but for rounding may turn the wrong way by this angle. */
export const COLLINEAR_ANGLE = 1e-12

/**
 * Multiples of its tolerance that a boolean or a fill tries in turn. A point at about that distance can count as on
 * one curve and not on its near copy; the winding numbers then disagree, and at another tolerance they agree.
 */
export const BOOLEAN_RETRIES = [1, 1 / 8, 8, 1 / 64, 64]

/** A huge cutter, such as a box that stands for a half plane, counts as this many times the size of the part. */
const MAX_SIZE_RATIO = 100

/** A tolerance that is lowered for that reason stays this many times the rounding of the cutter's coordinates. */
const ABOVE_ROUNDING = 4

/** The default tolerance of both boxes, unless that would swallow the features of one that is far the smaller. */
export function booleanTolerance(a: Box, b: Box): number {
  const both = unionBox(a, b)
  const ofSmaller = MAX_SIZE_RATIO * Math.min(defaultTolerance(a), defaultTolerance(b))
  return Math.min(defaultTolerance(both), Math.max(ofSmaller, ABOVE_ROUNDING * coordinateRounding(both)))
}

/** Shapes that reach equally far to within this tie for a place on their hull: a thousand roundings of the size. */
export const hullNoise = (box: Box): number => 1e-13 * boxDiagonal(box) + 4 * coordinateRounding(box)

/** How far single precision moves a point, as a share of its largest coordinate. */
export const SINGLE_ROUNDING = /* @__PURE__ */ Math.sqrt(3) * 2 ** -24

/** Sides of faces this close are one edge: each may be the default tolerance from where it was meant to be. */
export const sewingGap = (box: Box): number => 2 * defaultTolerance(box)

/**
 * How far a control point may be from where a cylinder, or the like, would have it. It leaves room for two such errors
 * within the sewing gap. A circle through three rounded points is off by several times their rounding.
 */
export const recognitionTolerance = (box: Box): number =>
  Math.max(defaultTolerance(box) / 2, 8 * coordinateRounding(box))

/** How far the axes of a carrier's frame may be from unit length, and from square: what moves a point by the tolerance. */
export const FRAME_ROUNDING = RELATIVE_TOLERANCE

/** Scales and angles of a matrix that differ by less are equal, as after a thousand turns. So a circle stays one. */
export const SIMILARITY_ROUNDING = 1e-12

/** Of a trimmed patch's area. Its boundary is known to the default tolerance, which more digits would not mend. */
export const TRIMMED_QUADRATURE_TOLERANCE = RELATIVE_TOLERANCE / 1000

/** Walls that meet under a wider angle than this cross, however small they are beside the whole. */
export const TOUCHING_ANGLE = 1e-2

/** How closely a sweep follows its path, unless the caller says: size / 100,000, and 1 / 1,000 of a thin profile. */
export const defaultSweepDeviation = (box: Box, profileSize: number): number =>
  Math.max(Math.min(1e-5 * boxDiagonal(box), 1e-3 * profileSize), 16 * defaultTolerance(box))

/** How far a mitre on a curve may leave the true sweep, unless the caller gives a tolerance. No mitre is exact there. */
export const defaultMitreDeviation = (profileSize: number): number => profileSize / 10

/** Of a surface's size. Edges further apart are not one, however wide the tolerance of a query. */
export const WIDEST_EDGE_GAP = 1e-6

/** Of a cap's size: the gap across which one that fits no face still takes their side, as after six-digit rounding. */
export const LOOSE_CAP_GAP = 1e-5

/** In a boolean of solids, points this many tolerances apart are one vertex: twice what a face's domain may be off by. */
export const VERTEX_REACHES = 16

/** Of the tolerance: how near its faces a traced edge stays, so that it is still on them in a later, smaller boolean. */
export const FIT_SHARE = 1 / 16

/** Carriers that clear each other by the tolerance cross at a wider angle than this; at a narrower one they are tangent. */
export const SINGULAR_SINE = /* @__PURE__ */ Math.sqrt(RELATIVE_TOLERANCE) / 2

/** Multiples of its tolerance that a boolean of solids tries in turn. */
export const SOLID_RETRIES = [1, 1 / 32, 6, 1 / 1024, 32]

/** Of the size: how far a boolean's own edges may be from their faces. A result with a wider gap is refused. */
export const WIDEST_FRESH_GAP = 1e-7

/** Operands this many tolerances apart are clear of each other at any tolerance that a boolean may try. */
export const BOOLEAN_CLEARANCE = 256

/** Of a polyhedron's size: the widest crack that is closed. JSCAD snaps to 1e-5 of the size, and may do so a few times. */
export const POLYGON_CRACK = 1e-4

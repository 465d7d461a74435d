// The builders of regions. Each outline runs anticlockwise.
import { checkExtent, checkNonNegative, checkOptions, checkPoint, refuse } from '../numeric/checks'
import type { OptionNames } from '../numeric/unknownKeys'
import { add, samePoint, type Vector } from '../numeric/vectors'
import type { ColorOption } from '../shapes/constructors'
import { checkColor } from '../shapes/fields'
import { makeCurve, makePath, makeRegion } from '../shapes/make'
import { endOf, startOf } from '../shapes/parts'
import type { BezierCurve, BezierRegion } from '../shapes/types'
import { withinReach } from '../shapes/validate'
import { ARC_OPTIONS, bezierArc, checkExtents, type BezierArcOptions } from './arc'

export type BezierEllipseOptions = BezierArcOptions

export interface BezierCircleOptions extends BezierArcOptions {
  /** 1 by default. */
  radius?: number
}

export interface BezierRectangleOptions extends ColorOption {
  /** The origin by default. */
  center?: Vector
  /** Along X and Y; `[2, 2]` by default. */
  size?: readonly number[]
  /** The radius of the corners, up to half the shorter side; 0 by default. */
  roundRadius?: number
}

const RECTANGLE_OPTIONS: OptionNames<BezierRectangleOptions> = {
  center: true,
  size: true,
  roundRadius: true,
  color: true,
}

function sectorOf({ center = [0, 0], radius, startAngle, endAngle, color }: BezierArcOptions): BezierRegion {
  const arc = bezierArc({ center, radius, startAngle, endAngle, color })
  const segments = arc.segments.slice()
  if (!arc.closed) {
    const tip = checkPoint('center', center)
    segments.push(
      makeCurve([endOf(segments[segments.length - 1]), tip]),
      makeCurve([tip, startOf(segments[0])]),
    )
  }
  return makeRegion([makePath(segments, true)], arc.color)
}

/**
 * An exact ellipse. As in JSCAD, `startAngle` and `endAngle` cut a sector from it.
 *
 * @example
 * const oval = bezierEllipse({ center: [5, 5], radius: [10, 4] })
 */
export function bezierEllipse(options?: BezierEllipseOptions): BezierRegion {
  return sectorOf(checkOptions('bezierEllipse', options, ARC_OPTIONS))
}

/**
 * An exact disc. As in JSCAD, `startAngle` and `endAngle` cut a sector from it.
 *
 * @example
 * const disc = bezierCircle({ radius: 10 })
 */
export function bezierCircle(options?: BezierCircleOptions): BezierRegion {
  const given = checkOptions('bezierCircle', options, ARC_OPTIONS)
  if (given.radius !== undefined) checkExtent('radius', given.radius)
  return sectorOf(given)
}

/** The signs of each corner's coordinates, anticlockwise from the lower left. */
const CORNERS = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
]

/**
 * A rectangle, with exactly circular corners if `roundRadius` is given. Half the shorter side gives a slot.
 *
 * @example
 * const plate = bezierRectangle({ size: [40, 20], roundRadius: 3 })
 */
export function bezierRectangle(options?: BezierRectangleOptions): BezierRegion {
  const {
    center = [0, 0],
    size = [2, 2],
    roundRadius = 0,
    color,
  } = checkOptions('bezierRectangle', options, RECTANGLE_OPTIONS)
  const middle = checkPoint('center', center)
  const [x, y] = checkExtents('size', size).map((side) => side / 2)
  if (checkNonNegative('roundRadius', roundRadius) > Math.min(x, y)) {
    refuse('roundRadius', `at most half the shorter side, ${Math.min(x, y)}`, roundRadius)
  }
  const corners = CORNERS.map(([signX, signY]) => {
    const onVertical = add(middle, [signX * x, signY * (y - roundRadius)])
    const onHorizontal = add(middle, [signX * (x - roundRadius), signY * y])
    const points = [onVertical, add(middle, [signX * x, signY * y]), onHorizontal]
    return signX === signY ? points : points.reverse()
  })
  const segments: BezierCurve[] = []
  corners.forEach(([, , from], k) => {
    const next = corners[(k + 1) % 4]
    if (roundRadius === 0 || !samePoint(from, next[0])) segments.push(makeCurve([from, next[0]]))
    if (roundRadius > 0) segments.push(makeCurve(next, [1, Math.SQRT1_2, 1]))
  })
  return withinReach('the rectangle', makeRegion([makePath(segments, true)], checkColor('color', color)))
}

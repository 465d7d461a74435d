// The builders of closed surfaces. Each faces outward.
import { checkAngle, checkTurn, QUARTER_TURN, TAU } from '../numeric/angles'
import { checkBoolean, checkExtent, checkOptions, checkPoint, refuse } from '../numeric/checks'
import type { OptionNames } from '../numeric/unknownKeys'
import { zOf, type Vector } from '../numeric/vectors'
import type { ColorOption } from '../shapes/constructors'
import { checkColor } from '../shapes/fields'
import type { BezierSurface } from '../shapes/types'
import { trusted } from '../shapes/validate'
import { bezierArc } from './arc'
import { extrudePaths, revolvePaths, type CapsOption } from './sweeps'

export interface BezierSphereOptions extends ColorOption {
  /** The origin by default. */
  center?: Vector
  /** 1 by default. */
  radius?: number
}

const SPHERE_OPTIONS: OptionNames<BezierSphereOptions> = { center: true, radius: true, color: true }

export interface BezierCylinderOptions extends BezierSphereOptions, CapsOption {
  /** Along Z, half on each side of the centre; 2 by default. */
  height?: number
}

const CYLINDER_OPTIONS: OptionNames<BezierCylinderOptions> = {
  center: true,
  radius: true,
  height: true,
  caps: true,
  color: true,
}

export interface BezierTorusOptions extends ColorOption, CapsOption {
  /** The origin by default. */
  center?: Vector
  /** The radius of the tube; 1 by default. */
  innerRadius?: number
  /** From the axis to the middle of the tube; 4 by default. */
  outerRadius?: number
  /** Where the ring starts, in radians from the X axis; 0 by default. */
  startAngle?: number
  /** How far the ring goes round, anticlockwise; a full turn by default. */
  outerRotation?: number
}

const TORUS_OPTIONS: OptionNames<BezierTorusOptions> = {
  center: true,
  innerRadius: true,
  outerRadius: true,
  startAngle: true,
  outerRotation: true,
  caps: true,
  color: true,
}

const ORIGIN = [0, 0, 0]

/**
 * An exact sphere of eight patches, with its poles along Z.
 *
 * @example
 * const ball = bezierSphere({ center: [0, 0, 5], radius: 5 })
 */
export function bezierSphere(options?: BezierSphereOptions): BezierSurface {
  const { center = ORIGIN, radius = 1, color } = checkOptions('bezierSphere', options, SPHERE_OPTIONS)
  const meridian = bezierArc({
    radius: checkExtent('radius', radius),
    startAngle: -QUARTER_TURN,
    endAngle: QUARTER_TURN,
  })
  return trusted(
    revolvePaths([meridian], {
      center: checkPoint('center', center),
      startAngle: 0,
      sweep: TAU,
      caps: false,
      color: checkColor('color', color),
    }),
  )
}

/**
 * An exact cylinder along Z: four patches, then the bottom cap and the top cap.
 *
 * @example
 * const pin = bezierCylinder({ radius: 2, height: 20 })
 */
export function bezierCylinder(options?: BezierCylinderOptions): BezierSurface {
  const {
    center = ORIGIN,
    radius = 1,
    height = 2,
    caps = true,
    color,
  } = checkOptions('bezierCylinder', options, CYLINDER_OPTIONS)
  const middle = checkPoint('center', center)
  const half = checkExtent('height', height) / 2
  const circle = bezierArc({ center: middle.slice(0, 2), radius: checkExtent('radius', radius) })
  return trusted(
    extrudePaths([circle], {
      bottom: zOf(middle) - half,
      top: zOf(middle) + half,
      caps: checkBoolean('caps', caps),
      color: checkColor('color', color),
    }),
  )
}

/**
 * An exact torus about Z. As in JSCAD, `innerRadius` is that of the tube, and `outerRadius` reaches the tube's middle.
 *
 * @example
 * const oRing = bezierTorus({ innerRadius: 1.5, outerRadius: 10 })
 */
export function bezierTorus(options?: BezierTorusOptions): BezierSurface {
  const {
    center = ORIGIN,
    innerRadius = 1,
    outerRadius = 4,
    startAngle = 0,
    outerRotation = TAU,
    caps = true,
    color,
  } = checkOptions('bezierTorus', options, TORUS_OPTIONS)
  if (checkExtent('innerRadius', innerRadius) >= checkExtent('outerRadius', outerRadius)) {
    refuse('innerRadius', `less than outerRadius, ${outerRadius}`, innerRadius)
  }
  return trusted(
    revolvePaths([bezierArc({ center: [outerRadius, 0], radius: innerRadius })], {
      center: checkPoint('center', center),
      ...checkTurn('outerRotation', outerRotation, checkAngle('startAngle', startAngle)),
      caps: checkBoolean('caps', caps),
      color: checkColor('color', color),
    }),
  )
}

import { checkOptions } from '../numeric/checks'
import { enforceSimple } from '../queries/outlines/simple'
import type { ColorOption } from '../shapes/constructors'
import { readRegion } from '../shapes/read'
import type { BezierCurve, BezierPath, BezierRegion } from '../shapes/types'
import { trusted } from '../shapes/validate'

export interface BezierRegionOptions extends ColorOption {
  /** Closed outlines in one plane, in any order and direction. They may touch at points, but not cross. */
  paths: readonly (BezierPath | BezierCurve)[]
}

/**
 * The area inside closed paths. Nesting decides which are holes, whatever their direction. Paths that are open, not
 * in one plane, or that cross or run along each other or themselves are refused, with the point at fault.
 *
 * @example
 * const washer = bezierRegion({ paths: [bezierArc({ radius: 10 }), bezierArc({ radius: 4 })] })
 */
export function bezierRegion(options: BezierRegionOptions): BezierRegion {
  const region = readRegion('', checkOptions('bezierRegion', options, { paths: true, color: true }))
  enforceSimple('', region)
  return trusted(region)
}

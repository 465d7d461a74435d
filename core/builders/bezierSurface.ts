import { checkOptions } from '../numeric/checks'
import type { OptionNames } from '../numeric/unknownKeys'
import { enforceSimple, forEachUncheckedRegion } from '../queries/outlines/simple'
import type { ColorOption } from '../shapes/constructors'
import { readSurface } from '../shapes/readSurface'
import type { BezierRegion, BezierSurface, SurfaceShape } from '../shapes/types'
import { trusted } from '../shapes/validate'

export interface BezierSurfaceOptions extends ColorOption {
  /** Patches and triangles. A whole surface among them gives its patches, and adds its caps after `caps`. */
  patches: readonly SurfaceShape[]
  /** Regions that close flat openings. A 2D one lies at z = 0. */
  caps?: readonly BezierRegion[]
}

const OPTIONS: OptionNames<BezierSurfaceOptions> = { patches: true, caps: true, color: true }

/**
 * Patches and triangles as one shape, with regions that close its flat openings. A cap whose paths cross is refused.
 *
 * @example
 * const dome = revolveSurface({}, bezierArc({ radius: 5, endAngle: Math.PI / 2 }))
 * const solid = bezierSurface({ patches: dome.patches, caps: [bezierCircle({ radius: 5 })] })
 */
export function bezierSurface(options: BezierSurfaceOptions): BezierSurface {
  const surface = readSurface('', checkOptions('bezierSurface', options, OPTIONS))
  forEachUncheckedRegion('', surface, enforceSimple)
  return trusted(surface)
}

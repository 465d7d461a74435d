// What is known of a region's outlines, so that they are searched for crossings at most once. The search itself needs
// intersections, and is in queries/outlines.
import type { BezierPath, BezierRegion, Shape } from './types'

/** `'simple'` outlines at most touch. `'fillable'` ones are fits of such, and may cross by their error. */
export type Simplicity = 'simple' | 'fillable'

/** By the list of paths, which a copy in another colour shares. */
const known = /* @__PURE__ */ new WeakMap<readonly BezierPath[], Simplicity>()

export const simplicityOf = (region: BezierRegion): Simplicity | undefined => known.get(region.paths)

export function knownAs(simplicity: Simplicity | undefined, region: BezierRegion): BezierRegion {
  if (simplicity) known.set(region.paths, simplicity)
  return region
}

/** Passes what is known of a region on to its image under a map that is one to one. */
export function asSimpleAs<S extends Shape>(original: Shape, image: S): S {
  if (original.type === 'bezierRegion' && image.type === 'bezierRegion')
    knownAs(simplicityOf(original), image)
  return image
}

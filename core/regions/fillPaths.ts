// The region that any paths enclose, by a fill rule as in SVG or a font.
import { checkChoice, checkOptions } from '../numeric/checks'
import { enforceSize } from '../numeric/limits'
import { enforceWalkable } from '../numeric/nested'
import { samePoint } from '../numeric/vectors'
import { crossingsOf } from '../queries/outlines/crossings'
import { makeCurve, makePath } from '../shapes/make'
import { controlBox, endOf, pathsOf, startOf } from '../shapes/parts'
import { simplicityOf } from '../shapes/simplicity'
import type { BezierPath, BezierRegion, CurveShape } from '../shapes/types'
import { checkCurveShape, trusted } from '../shapes/validate'
import type { Operand } from './booleans'
import { fillLoops } from './fill'
import { loopsOf, regionOf, type Loops } from './loops'
import { inXYPlane } from './operands'

/** Which winding numbers are inside: all but 0, or the odd ones. */
export type FillRule = 'nonzero' | 'evenodd'

/** The options of `fillPaths`. */
export interface FillPathsOptions {
  /** By default `'nonzero'`. */
  rule?: FillRule
}

export const FILL_RULES: Readonly<Record<FillRule, (winding: number) => boolean>> = {
  nonzero: (winding) => winding !== 0,
  evenodd: (winding) => winding % 2 !== 0,
}

/** The path, with a line back to its start if it ends elsewhere. */
export function closedByLine(path: BezierPath): BezierPath {
  if (path.closed) return path
  const { segments, color } = path
  const [start, end] = [startOf(segments[0]), endOf(segments[segments.length - 1])]
  return makePath(samePoint(start, end) ? segments : [...segments, makeCurve([end, start])], true, color)
}

/** A valid region counts 1 in its material, however its outlines run. Any other outline counts as it is drawn. */
function loopsToFill(shape: CurveShape): Loops {
  const isValidRegion =
    shape.type === 'bezierRegion' && (simplicityOf(shape) || crossingsOf(shape).length === 0)
  return isValidRegion ? loopsOf(shape) : pathsOf(shape).map(closedByLine)
}

/**
 * The region that the shapes enclose in the plane z = 0. They may cross, overlap and repeat, and an open one is closed
 * by a line. A path counts +1 on its left, and a region +1 in its material. The result's outlines are pieces of
 * theirs, and its colour is that of the first.
 *
 * @example
 * const points = [0, 2, 4, 1, 3].map((k) => [Math.sin(0.4 * Math.PI * k), Math.cos(0.4 * Math.PI * k)])
 * const star = fillPaths({ rule: 'evenodd' }, bezierPolyline({ points }))
 */
export function fillPaths(options: FillPathsOptions | undefined, shapes: Operand): BezierRegion {
  const { rule = 'nonzero' } = checkOptions('fillPaths', options, { rule: true })
  const keeps = FILL_RULES[checkChoice<FillRule>('rule', rule, ['nonzero', 'evenodd'])]
  enforceWalkable('shapes', shapes)
  const checked = ([shapes] as unknown[]).flat(Infinity).map((entry, k) => {
    const name = Array.isArray(shapes) ? `shapes[${k}]` : 'shapes'
    return inXYPlane(name, checkCurveShape(name, entry))
  })
  enforceSize('the shapes', controlBox(checked))
  return trusted(regionOf(fillLoops(checked.flatMap(loopsToFill), keeps), checked.at(0)?.color))
}

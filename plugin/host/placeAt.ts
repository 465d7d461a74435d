import modeling from '@jscad/modeling'
import type { Mat4 } from '@jscad/modeling/src/maths/types.js'
import { refuse } from '../../core/numeric/checks'
import { moveShape, placeWith, type Placing } from '../../core/operations/placeAt'
import { isShape } from '../../core/shapes/validate'
import type { Showable } from './toGeometry'

function move(matrix: number[], name: string, item: unknown): unknown {
  if (isShape(item)) return moveShape(matrix, name, item)
  const { geom2, geom3, path2 } = modeling.geometries
  if (geom3.isA(item) || geom2.isA(item) || path2.isA(item))
    return modeling.transforms.transform(matrix as Mat4, item)
  return refuse(name, 'an exact shape, JSCAD geometry or an array of them', item)
}

/**
 * The shapes moved from the origin to a hit's point, with Z along its normal. X stays level, so Y runs uphill; where
 * the normal is vertical, X stays X. On a curve, X follows the tangent and Z points as nearly up as it can.
 * Arrays keep their nesting. A miss, `null` or `undefined`, places nothing and gives `[]`.
 * JSCAD's own geometry is moved too, except by the function in `jscad-rational/core`.
 *
 * @example
 * const hit = createPicker(bezierSphere({ radius: 5 })).pick({ origin: [3, 0, 9], direction: [0, 0, -1] })
 * const boss = placeAt(hit, bezierCylinder({ radius: 1, height: 2 })) // around [3, 0, 4], along [0.6, 0, 0.8]
 */
export function placeAt<T extends Showable>(hit: Placing, shapes: T): T
export function placeAt<T extends Showable>(hit: Placing | null | undefined, shapes: T): T | []
export function placeAt(hit: Placing | null | undefined, shapes: Showable): unknown {
  return placeWith(move, hit, shapes)
}

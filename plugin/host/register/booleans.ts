import { intersect, pointOffXYPlane, subtract, union, type Operand } from '../../../core/regions/booleans'
import { dimensionOf, isCurveShape, pathsOf } from '../../../core/shapes/parts'
import { checkShape, isShape } from '../../../core/shapes/validate'
import type { Adapter } from './host'
import { asFilled, level, tessellating } from './tessellation'

/** An operand must enclose something: the host would drop an open curve, and garble an open surface. */
const onTessellations = tessellating(level(asFilled))

/** A region or a closed path in the plane z = 0. */
function isPlaneArea(value: unknown): boolean {
  if (!isShape(value)) return false
  const shape = checkShape('shape', value)
  if (!isCurveShape(shape) || !pathsOf(shape).every(({ closed }) => closed)) return false
  return dimensionOf(shape) === 2 || !pointOffXYPlane(shape)
}

const exactly =
  (operate: typeof union): Adapter =>
  (host, original, args) =>
    args.flat(Infinity).every(isPlaneArea)
      ? operate(...(args as Operand[]))
      : onTessellations(host, original, args)

export const BOOLEANS: Record<'union' | 'subtract' | 'intersect', Adapter> = {
  union: exactly(union),
  subtract: exactly(subtract),
  intersect: exactly(intersect),
}

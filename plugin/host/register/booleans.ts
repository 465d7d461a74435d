import type { Adapter } from './host'
import { asFilled, level, tessellating } from './tessellation'

/** An operand must enclose something: the host would drop an open curve, and garble an open surface. */
const onTessellations = tessellating(level(asFilled))

export const BOOLEANS: Record<'union' | 'subtract' | 'intersect', Adapter> = {
  union: onTessellations,
  subtract: onTessellations,
  intersect: onTessellations,
}

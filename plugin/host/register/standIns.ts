// The host works on a small stand-in for each exact shape, and the shape then follows it. So the host's own
// argument checks, defaults and result forms apply, and none of them is written twice.
import type { Geom3, Path2 } from '@jscad/modeling/src/geometries/types.js'
import type { Vec2, Vec3 } from '@jscad/modeling/src/maths/types.js'
import { boundingBox } from '../../../core/measure/measure'
import { isRecord } from '../../../core/numeric/checks'
import { transform } from '../../../core/operations/transform'
import { cachedPerShape } from '../../../core/shapes/cache'
import { withColor } from '../../../core/shapes/make'
import { dimensionOf } from '../../../core/shapes/parts'
import type { Shape } from '../../../core/shapes/types'
import { checkColor, trusted } from '../../../core/shapes/validate'
import { callWithReplaced, type Adapter, type Host } from './host'

type StandIn = Path2 | Geom3

/** The host copies a geometry's own fields to its result, and this one with them. */
const SHAPE = Symbol('exact shape')

const boxOf = cachedPerShape(boundingBox)

export const blank = ({ modeling }: Host): StandIn => modeling.geometries.path2.create()

/** Has the shape's tight box, and its dimension. */
export function diagonal({ modeling }: Host, shape: Shape): StandIn {
  const { path2, geom3, poly3 } = modeling.geometries
  const [min, max] = boxOf(shape)
  const corners = [min, max, max].map((corner) => [...corner])
  return dimensionOf(shape) === 2
    ? path2.create(corners as Vec2[])
    : geom3.create([poly3.create(corners as Vec3[])])
}

const following =
  (standIn: (host: Host, shape: Shape) => StandIn, follow: (done: StandIn, shape: Shape) => Shape): Adapter =>
  (host, original, args) => {
    const result = callWithReplaced(original, args, (shape) => ({ ...standIn(host, shape), [SHAPE]: shape }))
    const restore = (item: unknown): unknown =>
      isRecord(item) && SHAPE in item ? follow(item as unknown as StandIn, item[SHAPE] as Shape) : item
    return Array.isArray(result) ? result.map(restore) : restore(result)
  }

const move = ({ transforms }: StandIn, shape: Shape): Shape => transform(transforms, shape)

/** For a transform that is the same for every geometry. */
export const moving = following(blank, move)

/** For a transform that depends on bounding boxes. */
export const aligning = following(diagonal, move)

export const coloring = following(blank, ({ color }, shape) =>
  trusted(withColor(shape, checkColor('color', color))),
)

/** For a measurement that depends only on bounding boxes. */
export const measuringBoxes: Adapter = (host, original, args) =>
  callWithReplaced(original, args, (shape) => diagonal(host, shape))

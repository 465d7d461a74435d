// The functions that leave a shape what it is: transforms, `colorize`, measurements, and those that tidy a mesh. As
// in ../standIns.ts, JSCAD works on a small stand-in, so that its own checks and defaults apply.
import type { Path2 } from '@jscad/modeling/src/geometries/types.js'
import { isRecord } from '../../../../core/numeric/checks'
import { defaultTolerance } from '../../../../core/numeric/tolerances'
import { boundingBox } from '../../../../core/measure/measure'
import { transform } from '../../../../core/operations/transform'
import { areCollinear, controlPointsOf } from '../../../../core/shapes/flatness'
import { makeCurve, withColor } from '../../../../core/shapes/make'
import { withoutZ } from '../../../../core/shapes/map'
import { controlBox, dimensionOf, isCurveShape } from '../../../../core/shapes/parts'
import type { Shape } from '../../../../core/shapes/types'
import { isShape, trusted } from '../../../../core/shapes/validate'
import { colorFrom } from '../../design/solids'
import type { HostFunction } from '../host'
import { blank, diagonal } from '../standIns'
import { asOwnKind } from '../tessellation'
import { inexact, perform, type Answer, type Call } from './operation'
import { isEmpty } from './polygons'
import { isJscads, propertiesOf, shapeOf } from './wrapper'

/** The value with each exact shape in it replaced. Unlike `replaceShapes`, this gives the wrapper, not what it holds. */
export const mapShapes = (value: unknown, replace: (item: Shape) => unknown): unknown =>
  isShape(value)
    ? replace(value)
    : Array.isArray(value) && value.flat(Infinity).some(isShape)
      ? value.map((item) => mapShapes(item, replace))
      : value

/** JSCAD measures its 2D geometry in the XY plane, wherever it has been moved. */
function measured(item: Shape): Shape {
  const shape = shapeOf(item)
  if (!isCurveShape(shape) || dimensionOf(shape) === 2 || !isJscads(item)) return shape
  const flat = withoutZ(shape)
  if (!areCollinear(controlPointsOf(flat), defaultTolerance(controlBox([flat])))) return flat
  return makeCurve(boundingBox(flat).map(([x, y]) => [x, y]))
}

/** JSCAD's `step(argument, item)`, done exactly. What the design has hung on the item goes with it. */
function carried(
  call: Call,
  step: unknown,
  args: [unknown, Shape],
  change: (shape: Shape) => Shape,
): unknown {
  const own = { ...call, original: step as HostFunction }
  const onMesh: HostFunction = (argument, mesh) =>
    own.original(argument, isShape(mesh) ? asOwnKind(call.host, mesh) : mesh)
  const result = perform(own, () => change(shapeOf(args[1])), args, onMesh)
  return Object.assign(result as object, propertiesOf(args[1]))
}

const ITEM = Symbol('exact shape')

const following =
  (
    standIn: (call: Call, item: Shape) => object,
    follow: (call: Call, done: Path2, item: Shape) => unknown,
  ): Answer =>
  (call, args) => {
    const standIns = mapShapes(args, (item) => ({ ...standIn(call, item), [ITEM]: item })) as unknown[]
    const result = call.original(...standIns)
    const restore = (done: unknown): unknown =>
      isRecord(done) && ITEM in done ? follow(call, done as unknown as Path2, done[ITEM] as Shape) : done
    return Array.isArray(result) ? result.map(restore) : restore(result)
  }

const move = (call: Call, { transforms }: Path2, item: Shape): unknown =>
  carried(call, call.host.modeling.transforms.transform, [transforms, item], (shape) =>
    transform(transforms, shape),
  )

export const moving = following(({ host }) => blank(host), move)

export const aligning = following(
  ({ host }, item) => (isEmpty(shapeOf(item)) ? blank(host) : diagonal(host, measured(item))),
  move,
)

export const coloring = following(
  ({ host }) => blank(host),
  (call, { color }, item) =>
    carried(call, call.host.modeling.colors.colorize, [color, item], (shape) =>
      trusted(withColor(shape, colorFrom(color) ?? inexact('the colour is not made of numbers'))),
    ),
)

export const measuring: Answer = ({ registered }, args) =>
  registered(...(mapShapes(args, measured) as unknown[]))

/** For `(options?, ...geometries)`, which only tidies or copies a mesh: an exact shape stays as it is. */
export const keeping =
  (hasOptions: boolean, takesMany: boolean): Answer =>
  (call, args) => {
    const options = hasOptions ? args.slice(0, 1) : []
    const rest = args.slice(options.length)
    const items = takesMany ? rest.flat(Infinity) : rest.slice(0, 1)
    if (!items.some(isShape)) return call.original(...args)
    const step: HostFunction = (own, item) => call.original(...(own as unknown[]), item)
    const results = items.map((item) =>
      isShape(item) ? carried(call, step, [options, item], (shape) => shape) : step(options, item),
    )
    return results.length === 1 ? results[0] : results
  }

// Designs treat geometry as open objects: they read its `polygons`, and hang a `color` or a `name` on it. A frozen
// shape would answer `undefined` and forget what is set, both without a word. So a design gets each exact shape in a
// wrapper: a proxy that is as frozen and JSON-safe as the shape, but has JSCAD's fields and keeps what is set.
// `checkShape` takes the shape out again.
import { RationalError, withContext } from '../../../../core/numeric/errors'
import { withColor } from '../../../../core/shapes/make'
import { isCurveShape, pathsOf } from '../../../../core/shapes/parts'
import type { Color, Shape } from '../../../../core/shapes/types'
import { checkShape, isShape, trusted, WRAPPED } from '../../../../core/shapes/validate'
import { refuseMixedShape, type Geometry } from '../../design/results'
import { colorFrom } from '../../design/solids'
import type { Host, HostFunction } from '../host'
import { asOwnKind } from '../tessellation'
import { exactOf, isCurved, isEmpty, kindOf, type Kind } from './polygons'
import { copyOf, Replay } from './replay'
import type { Warn } from './warnings'

export interface ExactHost extends Host {
  readonly warn: Warn
}

/** What a design has hung on a geometry. */
type Properties = Record<PropertyKey, unknown>

const FIELDS: Record<Kind, readonly PropertyKey[]> = {
  geom2: ['sides', 'transforms'],
  geom3: ['polygons', 'transforms'],
  path2: ['points', 'isClosed', 'transforms'],
}

export const FACETED = 'it gives straight sides or flat polygons in place of curved ones'

/** Changes whenever a design changes the geometry, but not when JSCAD applies its `transforms` or notes a plane. */
function fingerprintOf({ modeling: { geometries } }: Host, geometry: Geometry): string {
  const copy = { ...geometry }
  if ('sides' in copy) return JSON.stringify(geometries.geom2.toSides(copy))
  if ('points' in copy) return JSON.stringify([geometries.path2.toPoints(copy), copy.isClosed])
  const colors = copy.polygons.map(({ color }) => color)
  return JSON.stringify([geometries.geom3.toPoints(copy), colors])
}

/** What stands behind one wrapper. */
class Contents {
  /** The geometry whose fields the design has been given, and how it was when `shape` last agreed with it. */
  private lent: { geometry: Geometry; fingerprint: string } | undefined
  readonly properties: Properties = {}
  hasWarned = false

  constructor(
    readonly host: ExactHost,
    public shape: Shape,
    public replay: Replay | undefined,
  ) {}

  get isFaceted(): boolean {
    return this.replay?.isFaceted ?? isCurved(this.shape)
  }

  /** JSCAD's own version, if it has one and can make it. */
  replayed(): Geometry | undefined {
    try {
      const { color } = this.shape
      return this.replay && { ...this.replay.geometry(), ...(color && { color: [...color] }) }
    } catch {
      // JSCAD fails on some shapes that the exact operations took. A tessellation then stands in.
      return (this.replay = undefined)
    }
  }

  lend(): Geometry {
    if (!this.lent) {
      const geometry = copyOf(this.replayed()) ?? asOwnKind(this.host, this.shape)
      this.lent = { geometry, fingerprint: fingerprintOf(this.host, geometry) }
    }
    return this.lent.geometry
  }

  /** If the design has changed what it was lent, the shape becomes those polygons. */
  refreshed(): this {
    const fingerprint = this.lent && fingerprintOf(this.host, this.lent.geometry)
    if (!this.lent || fingerprint === this.lent.fingerprint) return this
    const geometry = copyOf(this.lent.geometry)
    const context = `the design changed the ${String(FIELDS[kindOf(geometry)!][0])} of an exact shape`
    this.shape = withColor(
      withContext(context, () => exactOf(geometry)),
      this.shape.color,
    )
    this.replay = new Replay(() => geometry, [], false)
    this.lent.fingerprint = fingerprint!
    return this
  }

  setColor(color: unknown): void {
    const { color: old, ...plain } = this.shape
    const own = colorFrom(color)
    if (own) this.shape = trusted(withColor(this.shape, own))
    else if (color !== undefined && color !== null)
      throw new RationalError('invalid-argument', 'color must be [r, g, b] or [r, g, b, a]')
    else if (old) this.shape = trusted(Object.freeze(plain))
  }
}

const contentsOf = new WeakMap<object, Contents>()

const current = (value: unknown): Contents | undefined => contentsOf.get(value as object)?.refreshed()

function trapsOf(contents: Contents): ProxyHandler<Shape> {
  const { host, properties } = contents
  const fields = FIELDS[kindOf(contents.shape)!]
  const lend = (key: PropertyKey, entry: (...args: never[]) => unknown): Properties => {
    if (contents.isFaceted && !contents.hasWarned) host.warn(`reading .${String(key)}`, FACETED, entry)
    contents.hasWarned = true
    return contents.lend() as unknown as Properties
  }
  const get = (target: Shape, key: PropertyKey): unknown => {
    const { shape } = contents
    if (key === 'color') return shape.color
    if (Object.hasOwn(target, key)) return Reflect.get(target, key)
    if (key === WRAPPED) return contents.refreshed().shape
    if (key === 'toJSON') return () => contents.refreshed().shape
    if (!fields.includes(key)) return Reflect.get(Object.hasOwn(properties, key) ? properties : target, key)
    if (key === 'isClosed' && !contents.hasWarned && isCurveShape(shape)) return pathsOf(shape)[0].closed
    return lend(key, get)[key]
  }
  const set = (target: Shape, key: PropertyKey, value: unknown): boolean => {
    if (key === 'color') contents.setColor(value)
    else if (Object.hasOwn(target, key)) return false
    else (fields.includes(key) ? lend(key, set) : properties)[key] = value
    return true
  }
  return {
    get,
    set,
    has: (target, key) =>
      key in target ||
      key === WRAPPED ||
      fields.includes(key) ||
      (key === 'color' ? contents.shape.color !== undefined : Object.hasOwn(properties, key)),
    deleteProperty: (target, key) => !Object.hasOwn(target, key) && delete properties[key],
  }
}

export function wrap(host: ExactHost, shape: Shape, replay?: Replay): Shape {
  // Where the exact result is empty, JSCAD's may hold slivers.
  const own = isEmpty(shape)
    ? new Replay(host.modeling.geometries[kindOf(shape)!].create as HostFunction, [], false)
    : replay
  const contents = new Contents(host, shape, own)
  const target = { ...shape }
  // A proxy may not change a frozen value, but may answer as it likes for an accessor.
  if (shape.color) {
    Object.defineProperty(target, 'color', {
      get: (): Color | undefined => contents.shape.color,
      set: (color) => contents.setColor(color),
    })
  }
  const wrapper = new Proxy(Object.freeze(target), trapsOf(contents))
  contentsOf.set(wrapper, contents)
  return wrapper
}

/** The checked shape in a wrapper, a bare shape, or JSCAD's geometry. */
export function shapeOf(item: unknown): Shape {
  if (!isShape(item)) return exactOf(item as Geometry)
  refuseMixedShape('a shape', item)
  return checkShape('shape', item)
}

/** What JSCAD would copy along with the geometry. A copy of a wrapper holds them among its fields. */
export function propertiesOf(item: Shape): Properties {
  const shape = shapeOf(item)
  const own = contentsOf.get(item)?.properties
  return own ?? Object.fromEntries(Object.entries(item).filter(([key]) => !(key in shape)))
}

/** Whether it came from JSCAD's own functions alone. */
export const isJscads = (item: unknown): boolean => !isShape(item) || current(item)?.replay !== undefined

/** Whether a mesh that stands for the value loses something. */
export const isFaceted = (value: unknown): boolean =>
  isShape(value) && (current(value)?.isFaceted ?? isCurved(shapeOf(value)))

/** The replay of a call that gave `result`; none if a shape among the arguments has none. */
export function replayOf(call: HostFunction, args: readonly unknown[], result: Shape): Replay | undefined {
  if (!args.every(isJscads)) return undefined
  const kept = args.map((argument) => {
    if (isShape(argument)) return current(argument)!.replay
    return kindOf(argument) ? { ...(argument as Geometry) } : copyOf(argument)
  })
  return new Replay(call, kept, args.some(isFaceted) || isCurved(result))
}

/** For an operation: JSCAD's own version of a shape; or the shape, if it has none or the host has a tolerance to keep. */
export function meshOperand({ tolerance }: Host, value: unknown): unknown {
  if (!isShape(value)) return value
  const isTessellated = tolerance !== undefined && isFaceted(value)
  return (!isTessellated && current(value)?.replayed()) || shapeOf(value)
}

/** For reading: the geometry whose fields the wrapper gives. Any other value is left to the registered function. */
export function lentGeometry(value: unknown): unknown {
  const contents = contentsOf.get(value as object)
  return contents?.replay ? contents.lend() : value
}

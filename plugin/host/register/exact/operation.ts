// How every function that makes geometry is answered: by its exact rule if that can, and otherwise by JSCAD.
import { RationalError } from '../../../../core/numeric/errors'
import type { Shape } from '../../../../core/shapes/types'
import { isShape } from '../../../../core/shapes/validate'
import type { Geometry } from '../../design/results'
import type { Host, HostFunction } from '../host'
import { exactOf, kindOf, type Kind } from './polygons'
import { copyOf, Replay } from './replay'
import { isFaceted, meshOperand, replayOf, shapeOf, wrap, type ExactHost } from './wrapper'

/** One call of one of JSCAD's functions. */
export interface Call {
  readonly host: ExactHost
  /** JSCAD's own function. */
  readonly original: HostFunction
  /** The same as `register` gives it without `exact`: it tessellates the exact shapes that it gets. */
  readonly registered: HostFunction
  readonly warn: (cause: string) => void
}

export type Answer = (call: Call, args: unknown[]) => unknown

export type Options = Readonly<Record<string, unknown>>

/** Gives the exact result, or throws why there is none. The options, if the function has any, come first. */
export type Rule = (host: Host, args: unknown[]) => Shape | Shape[]

class LeftToJscad extends Error {
  constructor(
    cause: string,
    /** Whether JSCAD's result is exact as long as the operands are polygons and polyhedra. */
    readonly keepsPolygons: boolean,
  ) {
    super(cause)
  }
}

/** Ends a rule. JSCAD does the work, with a warning; or it refuses the arguments in its own words. */
export function inexact(cause: string): never {
  throw new LeftToJscad(cause, false)
}

/** The same for what JSCAD does exactly to polygons: the warning comes only if an operand is curved. */
export function exactOnPolygons(cause: string): never {
  throw new LeftToJscad(cause, true)
}

/** JSCAD's arithmetic takes the text of a number too, as forms give it. */
export function numberOf(name: string, value: unknown): number {
  return value !== null && Number.isFinite(Number(value)) ? Number(value) : inexact(`${name} is not a number`)
}

/** So few segments ask for a polygon, such as a nut's pocket. */
export const MOST_POLYGON_SEGMENTS = 12

export const asksForPolygon = (segments: unknown): boolean => Number(segments) <= MOST_POLYGON_SEGMENTS

/** JSCAD's polygons as an exact shape. What has no exact form stays as it is, with a warning unless it is a point. */
export function adopted({ host, warn }: Call, geometry: unknown): unknown {
  if (Array.isArray(geometry) || isShape(geometry) || !kindOf(geometry)) return geometry
  try {
    const own = copyOf(geometry)
    return wrap(host, exactOf(own as Geometry), new Replay(() => own, [], false))
  } catch (error) {
    if (!(error instanceof RationalError)) throw error
    if (kindOf(geometry) !== 'path2') warn(error.message)
    return geometry
  }
}

/** `args` hold no lists of geometry. `onMesh` is what JSCAD is called through. */
export function perform(call: Call, rule: Rule, args: unknown[], onMesh = call.registered): unknown {
  const { host, original, warn } = call
  let obstacle: Error
  try {
    const result = rule(host, args)
    if (Array.isArray(result)) return result.map((shape) => wrap(host, shape))
    return wrap(host, result, replayOf(original, args, result))
  } catch (error) {
    if (!(error instanceof LeftToJscad || error instanceof RationalError)) throw error
    obstacle = error
  }
  const result = onMesh(...args.map((argument) => meshOperand(host, argument)))
  if (obstacle instanceof LeftToJscad && obstacle.keepsPolygons && !args.some(isFaceted))
    return adopted(call, result)
  warn(obstacle.message)
  return result
}

/** What a function does not apply to comes back as it is, but an exact shape is checked first. */
export function passedOn(item: unknown): unknown {
  if (isShape(item)) shapeOf(item)
  return item
}

/** For `(options, ...objects)`, which treats each object of these kinds on its own, and returns the others. */
export const onEach =
  (kinds: readonly Kind[], rule: (host: Host, options: Options, item: unknown) => Shape): Answer =>
  (call, [options, ...objects]) => {
    const items = objects.flat(Infinity)
    if (items.length === 0) return call.original(options)
    const own: Rule = (host, [, item]) => rule(host, { ...(options as Options) }, item)
    const results = items.map((item) =>
      kinds.includes(kindOf(item)!) ? perform(call, own, [options, item]) : passedOn(item),
    )
    return results.length === 1 ? results[0] : results
  }

/** For `(...geometries)`, which makes one thing of them all. What is no geometry is JSCAD's to refuse. */
export const onAll =
  (rule: Rule, onMesh?: (call: Call) => HostFunction): Answer =>
  (call, args) => {
    const items = args.flat(Infinity)
    if (items.length === 0 || !items.some(kindOf)) return call.original(...args)
    return perform(call, rule, items, onMesh?.(call))
  }

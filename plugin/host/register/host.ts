// What every adapter shares: the host that it wraps, and the way it finds exact shapes among the arguments.
import type * as modeling from '@jscad/modeling'
import { isRecord } from '../../../core/numeric/checks'
import { RationalError, withContext } from '../../../core/numeric/errors'
import { enforceWalkable } from '../../../core/numeric/nested'
import type { Shape } from '../../../core/shapes/types'
import { checkShape, isShape } from '../../../core/shapes/validate'

/** The module `@jscad/modeling`. Seen from an ES module it has a `default`, which the default import lacks. */
export type Modeling = Omit<typeof modeling, 'default'>

export interface Host {
  readonly modeling: Modeling
  /** Without one, each shape gets the default for its size. */
  readonly tolerance: number | undefined
}

export type HostFunction = (...args: unknown[]) => unknown

/** Answers one call of `original` whose arguments hold an exact shape. */
export type Adapter = (host: Host, original: HostFunction, args: unknown[]) => unknown

const isRatioCurve = (value: unknown): boolean => isRecord(value) && value.type === 'ratioCurve'

/** The host has no limit but its stack, and designs do gather geometry as `[all, next]`. */
const HOST_NESTING = 1000

const isOrHoldsShape = (value: unknown): boolean =>
  Array.isArray(value) ? value.some(isOrHoldsShape) : isShape(value) || isRatioCurve(value)

export function holdsShape(array: unknown[]): boolean {
  enforceWalkable('the arguments', array, HOST_NESTING)
  return isOrHoldsShape(array)
}

/** The value with each exact shape in it checked and replaced; arrays keep their nesting. */
export function replaceShapes(value: unknown, replace: (shape: Shape) => unknown): unknown {
  if (isShape(value)) return replace(checkShape('shape', value))
  if (isRatioCurve(value)) {
    throw new RationalError(
      'not-applicable',
      'a ratioCurve is not geometry: only invert, implicitize and resultantMatrix take it',
    )
  }
  return Array.isArray(value) && holdsShape(value) ? value.map((item) => replaceShapes(item, replace)) : value
}

export const callWithReplaced = (
  original: HostFunction,
  args: unknown[],
  replace: (shape: Shape) => unknown,
): unknown => original(...args.map((argument) => replaceShapes(argument, replace)))

/** `original`, but for calls with an exact shape, whose refusals start with its name. */
export function adapt(host: Host, name: string, original: HostFunction, adapter: Adapter): HostFunction {
  const adapted: HostFunction = (...args) =>
    holdsShape(args) ? withContext(name, () => adapter(host, original, args)) : original(...args)
  return Object.defineProperties(adapted, { name: { value: name }, length: { value: original.length } })
}

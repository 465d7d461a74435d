// `register` returns a copy of JSCAD's API in which our operations stand beside its own, and its own take exact
// shapes. adapters.ts says what each of its functions does with one: transforms keep it exact (standIns.ts), as
// plane booleans do (booleans.ts), measurements are taken of the exact shape (measurements.ts), and the rest get it
// tessellated (tessellation.ts), with extrusions checked to be closed (extrusions/).
// With `exact`, another layer lies over that one (exact/).
// Start with `register`, then read the table in adapters.ts.
import { checkBoolean, checkOptions, checkPositive, isRecord, refuse } from '../../../core/numeric/checks'
import { RationalError } from '../../../core/numeric/errors'
import { refuseMisspelt, type OptionNames } from '../../../core/numeric/unknownKeys'
import { checkShape } from '../../../core/shapes/validate'
import { ADOPT_ITEM, type ModelItem } from '../design/modelItems'
import { OPERATIONS, type Operation } from '../manifest'
import { adaptNamespace } from './adapters'
import { exactNamespace, wrapping } from './exact/exact'
import { Replay } from './exact/replay'
import { warner, type InexactWarning } from './exact/warnings'
import { wrap } from './exact/wrapper'
import type { HostFunction, Modeling } from './host'
import type { WithExactShapes } from './types'
import * as operations from './operations'

export interface RegisterOptions {
  /** How far a tessellation may stray, in model units. Default: size / 10,000 for curves, size / 1,000 for surfaces. */
  tolerance?: number
  /** Whether JSCAD's own primitives and operations give exact shapes too. Default: `false`. */
  exact?: boolean
  /** With `exact`, hears of whatever is done on a mesh, and may throw to forbid it. Default: `console.warn`. */
  onWarning?: (warning: InexactWarning) => void
}

const OPTIONS: OptionNames<RegisterOptions> = { tolerance: true, exact: true, onWarning: true }

/**
 * Where an exact JSCAD holds what it was made from. A design that is given one may register it again, with its own
 * copy of the library, and must not lose the exactness or the warnings: the key and the fields never change their meaning.
 */
const EXACT_JSCAD = Symbol.for('jscad-rational.exact')

interface ExactJscad {
  modeling: Modeling
  listeners: ((warning: InexactWarning) => void)[]
}

type Operations = typeof operations

type PrimitiveName = Extract<
  keyof Operations,
  | `bezier${string}`
  | `nurbs${string}`
  | `${string}Surface`
  | 'arcThrough'
  | 'conic'
  | 'curveFrom'
  | 'curveThrough'
  | 'loft'
  | 'ratioCurve'
  | 'sweep'
>

/** `@jscad/modeling` with the plugin's operations, and with its own functions open to exact shapes. */
export type RegisteredModeling = WithExactShapes & {
  primitives: Pick<Operations, PrimitiveName>
  rational: Omit<Operations, PrimitiveName | 'RationalError'> & { register: typeof register }
}

/** Their tolerance means what the one of `register` does. In a query it says when two points are one. */
const TESSELLATORS = new Set(['toPath2', 'toGeom2', 'toGeom3', 'toMesh', 'toGeometry', 'defineDesign'])

function operationsIn(namespace: Operation['namespace'], tolerance?: number): Record<string, HostFunction> {
  const functions = { ...operations, register } as unknown as Record<string, HostFunction>
  const bind = (name: string): HostFunction => {
    if (tolerance === undefined || !TESSELLATORS.has(name)) return functions[name]
    return (options = {}, ...rest) => {
      if (!isRecord(options) || options.tolerance !== undefined) return functions[name](options, ...rest)
      // Once it is filled in, the function would take the tolerance for given.
      for (const key in options) refuseMisspelt(name, options, { tolerance }, key)
      return functions[name]({ ...options, tolerance }, ...rest)
    }
  }
  const listed = OPERATIONS.filter((operation) => operation.namespace === namespace)
  return Object.fromEntries(listed.map(({ name }) => [name, bind(name)]))
}

const isModeling = (value: unknown): boolean =>
  isRecord(value) &&
  ['geometries', 'maths', 'primitives', 'transforms'].every((name) => isRecord(value[name]))

/** Version 3 has every function at the top too, and no `extrusions.slice`, which a flattened copy of version 2 keeps. */
const isVersion3 = (value: unknown): boolean =>
  isRecord(value) &&
  typeof value.translateX === 'function' &&
  !isRecord((value as Partial<Modeling>).extrusions?.slice)

function checkModeling(modeling: Modeling): Modeling {
  // Node's `import * as modeling` holds the module under `default`.
  const candidates = [modeling, (modeling as { default?: Modeling } | undefined)?.default]
  if (candidates.some(isVersion3)) {
    throw new RationalError(
      'invalid-argument',
      'modeling is @jscad/modeling 3, whose geometry and functions differ: register needs @jscad/modeling 2',
    )
  }
  return candidates.find(isModeling) ?? refuse('modeling', 'the module @jscad/modeling', modeling)
}

/**
 * A new object laid out like `@jscad/modeling`, with the exact shapes under `primitives` and the other operations
 * under `rational`. Its transforms and `colorize` keep exact shapes exact, its measurements measure them exactly,
 * and its other functions tessellate them first. `modeling` must be of version 2, and is not changed.
 * With `exact`, JSCAD's own primitives give exact shapes, and whatever cannot keep them so gives a warning.
 *
 * @example
 * const { primitives, transforms, extrusions } = register(require('@jscad/modeling'), { tolerance: 0.01 })
 * const disc = transforms.translateX(20, primitives.bezierCircle({ radius: 10 }))
 * const puck = extrusions.extrudeLinear({ height: 3 }, disc)
 */
export function register(modeling: Modeling, options?: RegisterOptions): RegisteredModeling {
  const given = checkModeling(modeling)
  const { tolerance, exact = false, onWarning } = checkOptions('register', options, OPTIONS)
  if (tolerance !== undefined) checkPositive('tolerance', tolerance)
  checkBoolean('exact', exact)
  if (exact && onWarning !== undefined && typeof onWarning !== 'function')
    refuse('onWarning', 'a function', onWarning)
  const outer = (given as { [EXACT_JSCAD]?: ExactJscad })[EXACT_JSCAD]
  const source = outer?.modeling ?? given
  const adapted = adaptNamespace({ modeling: source, tolerance }, source)
  const [primitives, rational] = [operationsIn('primitives'), operationsIn('rational', tolerance)]
  if (!exact && !outer)
    return {
      ...adapted,
      primitives: { ...source.primitives, ...primitives },
      rational,
    } as unknown as RegisteredModeling

  const listeners = [...(outer?.listeners ?? []), ...(exact && onWarning ? [onWarning] : [])]
  const host = { modeling: source, tolerance, warn: warner(listeners) }
  const tree = exactNamespace(host, source, adapted)
  return {
    ...tree,
    primitives: { ...(tree.primitives as object), ...wrapping(host, primitives) },
    rational: wrapping(host, rational),
    [ADOPT_ITEM]: ({ shape, geometry }: ModelItem) =>
      wrap(host, checkShape('shape', shape), new Replay(() => geometry, [], true)),
    [EXACT_JSCAD]: { modeling: source, listeners } satisfies ExactJscad,
  } as unknown as RegisteredModeling
}

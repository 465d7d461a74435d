// `register` returns a copy of JSCAD's API in which our operations stand beside its own, and its own take exact
// shapes. adapters.ts says what each of its functions does with one: transforms keep it exact (standIns.ts), as
// plane booleans do (booleans.ts), measurements are taken of the exact shape (measurements.ts), and the rest get it
// tessellated (tessellation.ts). Start with `register`, then read the table in adapters.ts.
import { checkOptions, checkPositive, isRecord, refuse } from '../../../core/numeric/checks'
import { OPERATIONS, type Operation } from '../manifest'
import { adaptNamespace } from './adapters'
import type { HostFunction, Modeling } from './host'
import * as operations from './operations'
import type { WithExactShapes } from './types'

export interface RegisterOptions {
  /** How far a tessellation may stray, in model units. Default: size / 10,000 for curves, size / 1,000 for surfaces. */
  tolerance?: number
}

type Operations = typeof operations

type PrimitiveName = Extract<
  keyof Operations,
  `bezier${string}` | `nurbs${string}` | `${string}Surface` | 'conic' | 'curveThrough' | 'ratioCurve'
>

/** `@jscad/modeling` with the plugin's operations, and with its own functions open to exact shapes. */
export type RegisteredModeling = WithExactShapes & {
  primitives: Pick<Operations, PrimitiveName>
  rational: Omit<Operations, PrimitiveName | 'RationalError'> & { register: typeof register }
}

/** Their tolerance means what the one of `register` does. In a query it says when two points are one. */
const TESSELLATORS = new Set(['toPath2', 'toGeom2', 'toGeom3', 'toGeometry', 'defineDesign'])

function operationsIn(namespace: Operation['namespace'], tolerance?: number): Record<string, HostFunction> {
  const functions = { ...operations, register } as unknown as Record<string, HostFunction>
  const bind = (name: string): HostFunction => {
    if (tolerance === undefined || !TESSELLATORS.has(name)) return functions[name]
    return (options, ...rest) => {
      const given = checkOptions(options as RegisterOptions)
      return functions[name](given.tolerance === undefined ? { ...given, tolerance } : given, ...rest)
    }
  }
  const listed = OPERATIONS.filter((operation) => operation.namespace === namespace)
  return Object.fromEntries(listed.map(({ name }) => [name, bind(name)]))
}

const isModeling = (value: unknown): boolean =>
  isRecord(value) &&
  ['geometries', 'maths', 'primitives', 'transforms'].every((name) => isRecord(value[name]))

/**
 * A new object laid out like `@jscad/modeling`, with the exact shapes under `primitives` and the other operations
 * under `rational`. Its transforms and `colorize` keep exact shapes exact, its measurements measure them exactly,
 * and its other functions tessellate them first. `modeling` is not changed.
 *
 * @example
 * const { primitives, transforms, extrusions } = register(require('@jscad/modeling'), { tolerance: 0.01 })
 * const disc = transforms.translateX(20, primitives.bezierCircle({ radius: 10 }))
 * const puck = extrusions.extrudeLinear({ height: 3 }, disc)
 */
export function register(modeling: Modeling, options?: RegisterOptions): RegisteredModeling {
  // Node's `import * as modeling` holds the module under `default`.
  const source = [modeling, (modeling as { default?: Modeling } | undefined)?.default].find(isModeling)
  if (!source) return refuse('modeling', 'the module @jscad/modeling', modeling)
  const { tolerance } = checkOptions(options)
  if (tolerance !== undefined) checkPositive('tolerance', tolerance)
  return {
    ...adaptNamespace({ modeling: source, tolerance }, source),
    primitives: { ...source.primitives, ...operationsIn('primitives') },
    rational: operationsIn('rational', tolerance),
  } as unknown as RegisteredModeling
}

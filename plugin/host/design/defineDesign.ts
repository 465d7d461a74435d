// A design is a list of parameters and a function that builds shapes from their values. definitions.ts validates
// the list, hostForm.ts rewrites it for JSCAD's form, and values.ts validates what comes back. JSCAD then gets
// tessellated geometry from `main`, while our own command reaches the exact shapes through exact.ts. Start with
// `defineDesign`; parametersFor.ts makes parameters from an operation's options.
import type { Geom2, Geom3, Path2 } from '@jscad/modeling/src/geometries/types.js'
import { checkOptions, checkPositive, refuse } from '../../../core/numeric/checks'
import { RationalError } from '../../../core/numeric/errors'
import type { OptionNames } from '../../../core/numeric/unknownKeys'
import { toGeometry } from '../toGeometry'
import { checkDefinitions } from './definitions'
import { EXACT_DESIGN, type ExactDesign } from './exact'
import type { Main } from './exported'
import { hostForm, type HostParameter } from './hostForm'
import { offerToPage } from './offer'
import { plainDesign } from './plainDesign'
import { entryOf, partsOf, type DesignResult } from './results'
import type { ParameterDefinition, ParameterValues, RawValues } from './types'
import { readValues } from './values'

/** What a design's `build` returns, at once or later. */
type Built = DesignResult | Promise<DesignResult>
/** JSCAD's own geometry, as a flat list. */
type Shown = (Geom2 | Geom3 | Path2)[]

export interface DesignOptions<P extends readonly ParameterDefinition[], R extends Built> {
  /** Default: none. */
  parameters?: P
  /** Gets a checked value for every parameter. JSCAD's command and web app do not wait for a promise. */
  build: (values: ParameterValues<P>) => R
  /** How far what JSCAD gets may be from the exact shapes, in model units. Default: as for `toGeometry`. */
  tolerance?: number | ((values: ParameterValues<P>) => number | undefined)
}

/** A design as it is written for JSCAD alone. */
export interface PlainDesignOptions<R extends Built> {
  /** May return exact shapes too, such as those of `register(modeling, { exact: true })`. */
  main: (values: never) => R
  /** Its definitions are taken as leniently as JSCAD takes them. It is called once. */
  getParameterDefinitions?: (given: RawValues) => unknown
  /** How far what JSCAD gets may be from the exact shapes, in model units. Default: as for `toGeometry`. */
  tolerance?: number
}

interface AnyOptions {
  parameters?: unknown
  build?: Main
  main?: Main
  getParameterDefinitions?: (given: RawValues) => unknown
  tolerance?: number | ((values: RawValues) => number | undefined)
}

const OPTIONS: OptionNames<AnyOptions> = {
  parameters: true,
  build: true,
  tolerance: true,
  main: true,
  getParameterDefinitions: true,
}

/** What a design file exports. */
export interface Design<R extends Built = DesignResult> {
  /** For JSCAD: ordinary geometry. */
  main: (values?: RawValues) => R extends Promise<unknown> ? Promise<Shown> : Shown
  /** For JSCAD: the form. */
  getParameterDefinitions: (given?: RawValues) => HostParameter[]
  /** For scripts and other designs: checks the values, fills in the rest, and keeps the shapes exact. */
  build: (values?: RawValues) => R
}

function refuseStray(complaint: string): never {
  throw new RationalError('invalid-argument', complaint)
}

function ofBuild({ parameters: definitions = [], build }: AnyOptions): Omit<ExactDesign, 'tolerance'> {
  const parameters = checkDefinitions(definitions)
  if (typeof build !== 'function') return refuse('build', 'a function', build)
  return { parameters, build: (values) => build(readValues(parameters, values)) }
}

function ofMain({
  parameters,
  main,
  getParameterDefinitions: define = () => parameters,
}: AnyOptions): ExactDesign {
  if (typeof main !== 'function') return refuse('main', 'a function', main)
  if (typeof define !== 'function') return refuse('getParameterDefinitions', 'a function', define)
  return plainDesign(main, define({}))
}

/**
 * Makes a JSCAD design whose parameters are checked and typed in every host. JSCAD receives ordinary geometry;
 * `jscad-rational convert` receives the exact shapes. In place of `parameters` and `build` it takes the `main` and
 * `getParameterDefinitions` of a plain design.
 *
 * @example
 * module.exports = defineDesign({
 *   parameters: [{ name: 'radius', type: 'float', initial: 10, min: 1, max: 50 }],
 *   build: ({ radius }) => bezierCircle({ radius }),
 * })
 */
export function defineDesign<
  const P extends readonly ParameterDefinition[] = [],
  R extends Built = DesignResult,
>(options: DesignOptions<P, R>): Design<R>
/**
 * Wraps a plain design, so that it may return exact shapes in every host.
 *
 * @example
 * module.exports = defineDesign({ main: () => bezierCircle({ radius: 10 }) })
 */
export function defineDesign<R extends Built = DesignResult>(options: PlainDesignOptions<R>): Design<R>
export function defineDesign<R extends Built>(options: object): Design<R> {
  const given = checkOptions<AnyOptions>('defineDesign', options, OPTIONS)
  const isPlain = given.build === undefined && given.main !== undefined
  const { tolerance } = given
  const made = isPlain ? ofMain(given) : ofBuild(given)
  if (tolerance !== undefined && typeof tolerance !== 'function') checkPositive('tolerance', tolerance)

  const { parameters, build } = made
  const exact: ExactDesign = {
    ...made,
    tolerance: (values) =>
      typeof tolerance === 'function' ? tolerance(readValues(parameters, values)) : tolerance,
  }
  const main = (values?: RawValues): Shown | Promise<Shown> => {
    const result = build(values)
    const finish = (built: unknown): Shown => {
      const options = { tolerance: exact.tolerance(values) }
      // JSCAD passes over whatever else a plain design returns.
      const parts = partsOf(built, isPlain ? () => {} : refuseStray).map((part) => entryOf(part).shape)
      const shown = toGeometry(options, parts) as Shown
      offerToPage({ parameters, values, parts, shown })
      return shown
    }
    return result instanceof Promise ? result.then(finish) : finish(result)
  }
  // Not frozen: the web app replaces `getParameterDefinitions`.
  return {
    main: Object.assign(main as Design<R>['main'], { [EXACT_DESIGN]: exact }),
    getParameterDefinitions: (given) => hostForm(parameters, given),
    build: build as Design<R>['build'],
  }
}

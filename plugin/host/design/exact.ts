import type { ParameterDefinition, RawValues } from './types'

/**
 * Where `main` carries the design behind it. The command and the design each have their own copy of the library,
 * perhaps of different releases: the key and the fields of `ExactDesign` never change their meaning.
 */
export const EXACT_DESIGN = Symbol.for('jscad-rational.design')

export interface ExactDesign {
  parameters: readonly ParameterDefinition[]
  /** Checks the values, and gives what the design's own `build` returns. */
  build: (values?: RawValues) => unknown
  /** The display tolerance, if the design chooses one. */
  tolerance: (values?: RawValues) => number | undefined
  /** What it was made from, if that is a design for JSCAD alone. Its comments may declare more parameters. */
  plain?: { main: (values: RawValues) => unknown; definitions: unknown }
}

// manifest.json with its types. The build inlines it, because JSCAD's hosts cannot load a JSON file.
import manifest from '../../manifest.json'

/** One entry of an operation's options. */
export interface OperationParameter {
  readonly name: string
  readonly type:
    | 'boolean'
    | 'bytes'
    | 'choice'
    | 'color'
    | 'extents'
    | 'function'
    | 'integer'
    | 'location'
    | 'number'
    | 'numberGrid'
    | 'numbers'
    | 'parameters'
    | 'point'
    | 'pointGrid'
    | 'points'
    | 'ratio'
    | 'shapes'
    | 'text'
    | 'texts'
  readonly caption: string
  /** In a form, where each number has a field of its own: "Weight" for "Weights". Default: the caption. */
  readonly fieldCaption?: string
  readonly required?: boolean
  /** Absent where the default depends on the other arguments. */
  readonly default?: unknown
  /** Inclusive bounds; of each entry, where the value holds several numbers. */
  readonly min?: number
  readonly max?: number
  /** Exclusive bounds. */
  readonly above?: number
  readonly below?: number
  /** What a choice offers. */
  readonly values?: readonly string[]
}

/** One function that the plugin offers. */
export interface Operation {
  readonly name: string
  /** Where `register` puts it. */
  readonly namespace: 'primitives' | 'rational'
  readonly summary: string
  /** The names of its arguments, in order. */
  readonly arguments: readonly string[]
  /** The entries of the argument `options`. */
  readonly parameters: readonly OperationParameter[]
}

export const OPERATIONS = manifest.operations as readonly Operation[]

import type * as core from '../../../core/index'
import { checkArray, checkChoice, checkOptions, isRecord, refuse } from '../../../core/numeric/checks'
import { withContext } from '../../../core/numeric/errors'
import type { OptionNames } from '../../../core/numeric/unknownKeys'
import { OPERATIONS, type Operation } from '../manifest'
import { checkDefinitions, RANGE_KEYS } from './definitions'
import { fieldsOf, fitsInForm, joinName, type Fields } from './fields'
import { isReserved } from './names'
import { startingValue } from './starters'
import type { ParameterDefinition, ParameterRange, RawValues } from './types'
import { readValues } from './values'

/** The options of an operation, by name. */
type Options = Record<string, unknown>

/** The first argument of that operation. */
export type OperationOptions<N extends string> = N extends keyof typeof core
  ? (typeof core)[N] extends (options: infer O, ...rest: never[]) => unknown
    ? NonNullable<O>
    : Options
  : Options

export interface ParametersForOptions<O = Options> {
  /** Starts every name, so that one design can hold several forms: `'lid'` turns `radius` into `lidRadius`. */
  prefix?: string
  /** Puts the fields in a group with this heading. */
  caption?: string
  /** Starting values, written as the operation's options. They decide how many points and coordinates there are. */
  initial?: Partial<O>
  /** Options that get no field. `read` passes on their `initial` value, if there is one. */
  omit?: readonly (keyof O & string)[]
  /** By option: a range or step for each of its numbers. */
  ranges?: { [K in keyof O]?: ParameterRange }
}

const OPTIONS: OptionNames<ParametersForOptions> = {
  prefix: true,
  caption: true,
  initial: true,
  omit: true,
  ranges: true,
}

/** An operation's options as fields of a form, and the way back. */
export interface OperationForm<O = Options> {
  /** To spread into a design's `parameters`. */
  parameters: ParameterDefinition[]
  /** The operation's options, from values that may also hold those of other parameters. */
  read: (values?: RawValues) => O
}

function checkByOption(name: string, value: unknown, names: readonly string[]): Options {
  if (!isRecord(value)) return refuse(name, 'an object', value)
  for (const key of Object.keys(value)) checkChoice(`each key of ${name}`, key, names)
  return value
}

function formOf(operation: Operation, options: Partial<ParametersForOptions>): OperationForm {
  const { prefix = '', caption, initial = {}, omit = [], ranges = {} } = options
  if (typeof prefix !== 'string' || !/^([a-z_]\w*)?$/i.test(prefix)) {
    refuse('prefix', 'letters, digits and underscores, not starting with a digit', prefix)
  }
  const names = operation.parameters.map(({ name }) => name)
  const start = { ...checkByOption('initial', initial, names) }
  const omitted = checkArray('omit', omit).map((name, k) => checkChoice(`omit[${k}]`, name, names))
  for (const [name, range] of Object.entries(checkByOption('ranges', ranges, names))) {
    if (isRecord(range)) checkOptions<ParameterRange>(`ranges.${name} of parametersFor`, range, RANGE_KEYS)
  }

  const fields = operation.parameters.map((option): [string, Fields | null] => {
    const { name, type, fieldCaption = option.caption } = option
    if (omitted.includes(name) || !fitsInForm(type))
      return [name, { definitions: [], assemble: () => start[name] }]
    start[name] ??= startingValue(operation.name, option, start)
    const label = {
      name: joinName(prefix || (isReserved(name) ? operation.name : ''), name),
      caption: prefix && caption === undefined ? `${prefix}: ${fieldCaption}` : fieldCaption,
    }
    return [name, fieldsOf(option, label, start[name], ranges[name])]
  })
  const heading = { name: joinName(prefix || operation.name, 'group'), type: 'group', caption }
  const parameters = checkDefinitions([
    ...(caption === undefined ? [] : [heading]),
    ...fields.flatMap(([, field]) => field?.definitions ?? []),
  ])
  const read = (given?: RawValues): Options => {
    const values = readValues(parameters, given)
    const entries = fields.map(([name, field]) => [name, field?.assemble(values)] as const)
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined))
  }
  return { parameters, read }
}

/**
 * A form for the options of any operation in the manifest, with a number field for each coordinate and weight.
 *
 * @example
 * const arch = parametersFor('conic', { initial: { start: [0, 0], apex: [10, 20], end: [20, 0] } })
 * module.exports = defineDesign({ parameters: arch.parameters, build: (values) => conic(arch.read(values)) })
 */
export function parametersFor<N extends string>(
  operationName: N,
  options?: ParametersForOptions<OperationOptions<N>>,
): OperationForm<OperationOptions<N>> {
  const operation =
    OPERATIONS.find(({ name }) => name === operationName) ??
    refuse('operationName', 'the name of an operation in the manifest, such as "conic"', operationName)
  const form = withContext(`parametersFor("${operation.name}")`, () =>
    formOf(operation, checkOptions('parametersFor', options as ParametersForOptions | undefined, OPTIONS)),
  )
  return form as OperationForm<OperationOptions<N>>
}

// One option of an operation as fields of a form, and the way back.
import { checkArray, isRecord, refuse } from '../../../core/numeric/checks'
import { enforceLimit } from '../../../core/numeric/limits'
import type { OperationParameter } from '../manifest'
import type { ParameterRange, ValueParameter } from './types'

export interface Fields {
  definitions: ValueParameter[]
  assemble: (values: Record<string, unknown>) => unknown
}

type OptionType = OperationParameter['type']
type Label = { name: string; caption: string }

/** How many arrays deep the numbers lie. A location or a ratio may also be an object. */
const DEPTHS: Partial<Record<OptionType, readonly number[]>> = {
  number: [0],
  integer: [0, 1],
  extents: [0, 1],
  location: [0, 1],
  point: [1],
  numbers: [1],
  points: [2],
  numberGrid: [2],
  ratio: [2],
  pointGrid: [3],
}

const HAS_AXES: readonly OptionType[] = ['point', 'points', 'pointGrid', 'extents']
const WHOLE = /^(degrees|index|path)$/

/** Degrees and knots come as one for u and one for v. */
const isPairForPatch = ({ name, type }: OperationParameter): boolean =>
  type === 'integer' || name === 'degrees' || (name === 'knots' && type === 'numberGrid')

export const joinName = (prefix: string, name: string): string =>
  prefix === '' ? name : prefix + name[0].toUpperCase() + name.slice(1)

export const fitsInForm = (type: OptionType): boolean =>
  type in DEPTHS || ['boolean', 'choice', 'color', 'text'].includes(type)

const single = (definition: Label & Record<string, unknown>): Fields => ({
  definitions: [definition as Label as ValueParameter],
  assemble: (values) => values[definition.name],
})

function entryLabel({ name, caption }: Label, key: string): Label {
  const separator = /\d$/.test(name) && /^\d/.test(key) ? '_' : ''
  return { name: joinName(name + separator, key), caption: `${caption}${separator ? ',' : ''} ${key}` }
}

/** A field for each number in the value, however it is nested. */
function numberFields(
  option: OperationParameter,
  label: Label,
  start: unknown,
  range: ParameterRange,
): Fields {
  const depths = DEPTHS[option.type] ?? []
  const walk = (path: string, at: Label, value: unknown, depth: number, whole: boolean): Fields => {
    if (typeof value === 'number' && depths.includes(depth)) {
      return single({ ...at, type: whole ? 'int' : 'float', ...range, initial: value })
    }
    if (depth >= Math.max(...depths)) return refuse(path, 'a number', value)
    const hasKeys = depth === 0 && ['location', 'ratio'].includes(option.type) && isRecord(value)
    const list = hasKeys && !Array.isArray(value) ? null : checkArray(path, value)
    const hasAxes = HAS_AXES.includes(option.type) && depth === Math.max(...depths) - 1
    if (hasAxes) enforceLimit(`the number of coordinates in ${path}`, list?.length ?? 0, 3)
    const letters = hasAxes ? 'xyz' : depth === 0 && isPairForPatch(option) ? 'uv' : ''
    // A location's point follows from the rest.
    const entries = Object.entries(list ?? (value as object)).filter(([key]) => key !== 'point')
    const parts = entries.map(([key, entry], k) => {
      const inner = entryLabel(at, letters[k] ?? key)
      return walk(
        list ? `${path}[${k}]` : `${path}.${key}`,
        inner,
        entry,
        depth + 1,
        whole || WHOLE.test(key),
      )
    })
    return {
      definitions: parts.flatMap(({ definitions }) => definitions),
      assemble: (values) => {
        const read = parts.map(({ assemble }) => assemble(values))
        return list ? read : Object.fromEntries(entries.map(([key], k) => [key, read[k]]))
      },
    }
  }
  return walk(`initial.${option.name}`, label, start, 0, option.type === 'integer' || WHOLE.test(option.name))
}

/** `null` for a list or a colour without a starting value: the operation then chooses. */
export function fieldsOf(
  option: OperationParameter,
  label: Label,
  initial: unknown,
  narrower: ParameterRange = {},
): Fields | null {
  const { type, min, max, above = option.name === 'weights' ? 0 : undefined, below, values = [] } = option
  const range = { min, max, above, below, ...narrower }
  const optional = !option.required && option.default === undefined
  if ((type === 'number' || type === 'integer') && typeof initial !== 'object') {
    return single({ ...label, type: type === 'number' ? 'float' : 'int', ...range, optional, initial })
  }
  if (type === 'text' || (optional && (type === 'boolean' || type === 'choice'))) {
    const field = type === 'text' ? { type } : automaticChoice(type === 'choice' ? values : [true, false])
    const { definitions } = single({ ...label, ...field, initial })
    return { definitions, assemble: ({ [label.name]: value }) => (value === '' ? undefined : value) }
  }
  if (initial === undefined) return null
  if (type === 'boolean') return single({ ...label, type: 'checkbox', initial })
  if (type === 'choice') return single({ ...label, type, values, initial })
  return type === 'color' ? single({ ...label, type, initial }) : numberFields(option, label, initial, range)
}

const automaticChoice = (values: readonly (string | boolean)[]): object => ({
  type: 'choice',
  values: ['', ...values],
  captions: ['automatic', ...values.map(String)],
})

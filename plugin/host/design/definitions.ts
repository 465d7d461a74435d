// Validation of parameter definitions. What passes has a caption and a typed `initial`.
import {
  checkArray,
  checkChoice,
  checkInteger,
  checkNumber,
  checkOptions,
  checkPositive,
  describe,
  isRecord,
  refuse,
} from '../../../core/numeric/checks'
import { RationalError } from '../../../core/numeric/errors'
import type { OptionNames } from '../../../core/numeric/unknownKeys'
import { checkName } from './names'
import type {
  CheckboxParameter,
  ChoiceParameter,
  ChoiceValue,
  ColorParameter,
  GroupParameter,
  NumberParameter,
  ParameterDefinition,
  ParameterRange,
  TextParameter,
  ValueParameter,
} from './types'
import { isInRange, readValue, toNumber } from './values'

type Entry = Record<string, unknown>

const NUMBER_TYPES = ['float', 'number', 'int', 'slider'] as const
const TEXT_TYPES = ['text', 'date', 'email', 'url', 'password'] as const
export const TYPES = [
  ...NUMBER_TYPES,
  'checkbox',
  'choice',
  'radio',
  'color',
  'pick',
  ...TEXT_TYPES,
  'group',
] as const

export const isNumeric = (definition: { type: string }): definition is NumberParameter =>
  NUMBER_TYPES.some((type) => type === definition.type)

export const RANGE_KEYS: OptionNames<ParameterRange> = {
  min: true,
  max: true,
  above: true,
  below: true,
  step: true,
}

/** JSCAD has three names for the starting value, and takes each for every type. */
const COMMON_KEYS = {
  name: true,
  type: true,
  caption: true,
  initial: true,
  default: true,
  checked: true,
} as const

const NUMBER_KEYS: OptionNames<NumberParameter> = { ...COMMON_KEYS, ...RANGE_KEYS, optional: true }
const CHOICE_KEYS: OptionNames<ChoiceParameter> = { ...COMMON_KEYS, values: true, captions: true }
const TEXT_KEYS: OptionNames<TextParameter> = {
  ...COMMON_KEYS,
  maxLength: true,
  placeholder: true,
  size: true,
}

function keysOf(type: unknown): OptionNames<CheckboxParameter | ColorParameter | GroupParameter> {
  if (NUMBER_TYPES.some((known) => known === type)) return NUMBER_KEYS
  if (TEXT_TYPES.some((known) => known === type)) return TEXT_KEYS
  return type === 'choice' || type === 'radio' ? CHOICE_KEYS : COMMON_KEYS
}

function checkRange(label: string, entry: Entry): ParameterRange {
  const range: ParameterRange = {}
  for (const key of ['min', 'max', 'above', 'below', 'step'] as const) {
    const value = entry[key]
    if (value === undefined || (key === 'step' && value === 'any')) continue
    if (value === (key === 'min' || key === 'above' ? -Infinity : Infinity)) continue
    const check = key === 'step' ? checkPositive : checkNumber
    range[key] = check(`${label}: ${key}`, Number.isNaN(toNumber(value)) ? value : toNumber(value))
  }
  const { min = -Infinity, max = Infinity } = range
  return min <= max ? range : refuse(`${label}: max`, `at least its min, ${min}`, max)
}

function checkChoices(label: string, entry: Entry): Pick<ChoiceParameter, 'values' | 'captions'> {
  const values = checkArray(`${label}: values`, entry.values).map((value, index) =>
    typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)
      ? (value as ChoiceValue)
      : refuse(`${label}: values[${index}]`, 'text, a finite number, true or false', value),
  )
  if (values.length === 0) refuse(`${label}: values`, 'an array of at least one choice', values)
  const asHostsSee = values.map((value) => String(Number.isNaN(toNumber(value)) ? value : toNumber(value)))
  const repeated = asHostsSee.find((value, index) => asHostsSee.indexOf(value) < index)
  if (repeated !== undefined) {
    throw new RationalError('invalid-argument', `${label}: values holds ${describe(repeated)} twice`)
  }
  const captions = checkArray(`${label}: captions`, entry.captions ?? values).map(String)
  if (captions.length !== values.length)
    refuse(`${label}: captions`, `an array of ${values.length}`, captions)
  return { values, captions }
}

/** The fields that belong to the type, and the value to start from where the definition names none. */
function checkDetails(label: string, type: ValueParameter['type'], entry: Entry): [object, unknown] {
  if (isNumeric({ type })) {
    const range = checkRange(label, entry)
    if (entry.optional) return [{ ...range, optional: true }, '']
    return [range, [0, range.min, range.max].find((value) => value !== undefined && isInRange(range, value))]
  }
  if (type === 'choice' || type === 'radio') {
    const choices = checkChoices(label, entry)
    return [choices, choices.values[0]]
  }
  if (type === 'checkbox') return [{}, false]
  if (type === 'color') return [{}, '#000000']
  if (type === 'pick') return [{}, null]
  if (entry.maxLength !== undefined) checkInteger(`${label}: maxLength`, toNumber(entry.maxLength), 0)
  const hints = ['maxLength', 'placeholder', 'size'].filter((key) => entry[key] !== undefined)
  return [Object.fromEntries(hints.map((key) => [key, entry[key]])), '']
}

/** All but the name, which the caller has judged. */
export function checkDefinition(name: string, entry: Entry): ParameterDefinition {
  const label = `parameter ${name}`
  const type = checkChoice(`${label}: type`, entry.type, TYPES)
  const caption = entry.caption ?? name
  if (typeof caption !== 'string') return refuse(`${label}: caption`, 'text', caption)
  if (type === 'group')
    return { name, type, caption, initial: entry.initial === 'closed' ? 'closed' : 'open' }

  const [details, fallback] = checkDetails(label, type, entry)
  const definition = { name, type, caption, ...details } as ValueParameter
  const given = entry.initial ?? entry.default ?? entry.checked ?? fallback
  return { ...definition, initial: readValue(`${label}: initial`, definition, given) } as ValueParameter
}

/** Carried by the error as `definition`, so that the command can find the line where it is written. */
export interface FaultyDefinition {
  /** Of the whole list. */
  names: (string | undefined)[]
  index: number
  /** The field that is at fault. */
  key?: string
}

/** `entries.map(check)`, whose refusals say which entry they are about. */
export function mapDefinitions<T>(entries: unknown[], check: (entry: unknown, index: number) => T): T[] {
  return entries.map((entry, index) => {
    try {
      return check(entry, index)
    } catch (error) {
      if (!(error instanceof RationalError)) throw error
      const names = entries.map((other) =>
        isRecord(other) && typeof other.name === 'string' ? other.name : undefined,
      )
      const words = error.message.replace(/parameter \w+/, '').match(/\w+/g) ?? []
      const key = words.find((word) => isRecord(entry) && Object.hasOwn(entry, word))
      throw Object.defineProperty(error, 'definition', {
        value: { names, index, key } satisfies FaultyDefinition,
      })
    }
  })
}

export function checkDefinitions(value: unknown): ParameterDefinition[] {
  const names = new Set<string>()
  return mapDefinitions(checkArray('parameters', value), (entry, index) => {
    const label = `parameters[${index}]`
    if (!isRecord(entry)) return refuse(label, 'an object with a name and a type', entry)
    const owner = typeof entry.name === 'string' ? `parameter ${entry.name}` : label
    checkOptions(`${owner} of defineDesign`, entry, keysOf(entry.type))
    // Nobody types a group's name, so any will do once it is fit to be the web app's CSS class.
    const isGroup = entry.type === 'group' && typeof entry.name === 'string'
    const name = checkName(
      `${label}.name`,
      isGroup ? String(entry.name).replace(/\W|^(?=\d)/g, '_') : entry.name,
    )
    if (names.has(name)) {
      throw new RationalError(
        'invalid-argument',
        `${label}.name is ${describe(name)}, which is already taken`,
      )
    }
    names.add(name)
    return checkDefinition(name, { ...entry, caption: entry.caption ?? entry.name })
  })
}

// Validation of parameter values: from whatever a host or a command line gives, to the defined type and range.
import { describe, isRecord, refuse } from '../../../core/numeric/checks'
import { RationalError } from '../../../core/numeric/errors'
import type { Color } from '../../../core/shapes/types'
import { checkColor } from '../../../core/shapes/validate'
import { DECIMAL } from '../../formats/decimals'
import { parseColor } from '../../formats/svg/colors'
import { readPick } from './pick'
import type { ParameterDefinition, ParameterValue, RawValues, ValueParameter } from './types'

import type * as Defined from './types'

const YES = ['true', 'yes', 'on', '1']
const NO = ['false', 'no', 'off', '0']

/** NaN unless it is a number or wholly a decimal one: `Number` alone takes "" for 0. */
export function toNumber(value: unknown): number {
  if (typeof value === 'string') return DECIMAL.test(value.trim()) ? Number(value) : NaN
  return typeof value === 'number' ? value : NaN
}

export const hasValue = (definition: ParameterDefinition): definition is ValueParameter =>
  definition.type !== 'group'

function describeRange({ min, max, above, below }: Defined.ParameterRange): string {
  const closed = min !== undefined && max !== undefined
  const limits = closed
    ? { [`from ${min} to`]: max, above, below }
    : { 'of at least': min, above, [(min ?? above) === undefined ? 'of at most' : 'at most']: max, below }
  return Object.entries(limits)
    .flatMap(([words, limit]) => (limit === undefined ? [] : [` ${words} ${limit}`]))
    .join(' and')
}

export function isInRange(range: Defined.ParameterRange, value: number): boolean {
  const { min = -Infinity, max = Infinity, above = -Infinity, below = Infinity } = range
  return value >= min && value <= max && value > above && value < below
}

function readNumber(label: string, definition: Defined.NumberParameter, value: unknown): number | undefined {
  const { type, optional } = definition
  if (optional && typeof value === 'string' && value.trim() === '') return undefined
  const number = toNumber(value)
  if (isInRange(definition, number) && (type !== 'int' || Number.isInteger(number))) return number
  const kind = type === 'int' ? 'a whole number' : 'a number'
  const expected = `${kind}${describeRange(definition)}${optional ? ', or blank' : ''}`
  const hint = typeof value === 'string' && /\d,\d/.test(value) ? ' (write a decimal point, not a comma)' : ''
  const shown = describe(Number.isFinite(number) ? number : value)
  throw new RationalError('invalid-argument', `${label} must be ${expected}, but is ${shown}${hint}`)
}

function readBoolean(label: string, value: unknown): boolean {
  const word = typeof value === 'object' ? '' : describe(value).replaceAll('"', '').trim().toLowerCase()
  return YES.includes(word) || (NO.includes(word) ? false : refuse(label, 'true or false', value))
}

/** Hosts turn a choice into text, and text that looks like a number into one. A caption also names its value. */
function readChoice(label: string, definition: Defined.ChoiceParameter, value: unknown): Defined.ChoiceValue {
  const { values, captions = [] } = definition
  const choice =
    values.find((known) => known === value || String(known) === value) ??
    values.find((known) => toNumber(known) === toNumber(value)) ??
    values[captions.indexOf(value as string)]
  return choice ?? refuse(label, `one of ${values.map(describe).join(', ')}`, value)
}

/** As a colour picker holds it: without alpha. */
export const toHex = (color: readonly number[]): string =>
  `#${[0, 1, 2]
    .map((k) =>
      Math.round(255 * color[k])
        .toString(16)
        .padStart(2, '0'),
    )
    .join('')}`

function readColor(label: string, { initial }: Defined.ColorParameter, value: unknown): Color {
  if (Array.isArray(value)) return [...(checkColor(label, value) as Color)]
  // A shell takes # for the start of a comment, so the digits alone will do.
  const text =
    typeof value === 'string'
      ? value
          .trim()
          .toLowerCase()
          .replace(/^(?=[\da-f]{6}$)/, '#')
      : ''
  const color = parseColor(text) ?? refuse(label, 'a colour such as #ff8800 or orange', value)
  if (typeof initial !== 'object' || text !== toHex(color)) return color
  // What a picker cannot hold comes from the initial colour: its alpha and, if untouched, its digits.
  const [red, green, blue] = text === toHex(initial) ? initial : color
  return [red, green, blue, initial[3] ?? 1]
}

function readText(label: string, { maxLength }: Defined.TextParameter, value: unknown): string {
  const text = typeof value === 'number' ? String(value) : value
  if (typeof text === 'string' && text.length <= (maxLength ?? Infinity)) return text
  return refuse(label, maxLength === undefined ? 'text' : `text of at most ${maxLength} characters`, value)
}

export function readValue(label: string, definition: ValueParameter, value: unknown): ParameterValue {
  switch (definition.type) {
    case 'float':
    case 'number':
    case 'int':
    case 'slider':
      return readNumber(label, definition, value)
    case 'checkbox':
      return readBoolean(label, value)
    case 'choice':
    case 'radio':
      return readChoice(label, definition, value)
    case 'color':
      return readColor(label, definition, value)
    case 'pick':
      return readPick(label, value)
    default:
      return readText(label, definition, value)
  }
}

export const labelOf = ({ name, caption = name }: ParameterDefinition): string =>
  `parameter ${name}${caption.toLowerCase() === name.toLowerCase() ? '' : ` (${describe(caption)})`}`

/** A value for each of the checked definitions. Other names are left out: hosts add groups and stale values. */
export function readValues(
  definitions: readonly ParameterDefinition[],
  given: unknown = {},
): Record<string, ParameterValue> {
  if (!isRecord(given)) return refuse('the parameter values', 'an object', given)
  const entries = definitions.filter(hasValue).map((definition): [string, ParameterValue] => {
    const { name, initial } = definition
    const value = Object.hasOwn(given, name) ? given[name] : undefined
    if (value !== undefined) return [name, readValue(labelOf(definition), definition, value)]
    if (definition.type === 'pick') return [name, readPick(name, initial)]
    return [name, (Array.isArray(initial) ? [...(initial as number[])] : initial) as ParameterValue]
  })
  return Object.fromEntries(entries)
}

/** For a command line, where a name that the design does not know is a slip of the finger. */
export function refuseUnknownNames(definitions: readonly ParameterDefinition[], given: RawValues): void {
  const names = definitions.filter(hasValue).map(({ name }) => name)
  const unknown = Object.keys(given).find((name) => !names.includes(name))
  if (unknown === undefined) return
  const known = names.length > 0 ? `it has ${names.join(', ')}` : 'it has none'
  throw new RationalError('invalid-argument', `the design has no parameter ${describe(unknown)}: ${known}`)
}

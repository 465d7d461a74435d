// Validation of plain values. Each check takes the argument's name, for the message, and returns the typed value.
import { RationalError } from './errors'
import { enforceLimit, MAX_ARRAY_LENGTH, MAX_COORDINATE } from './limits'
import { checkUnknownKey, isAmong, type OptionNames } from './unknownKeys'

/** A short, safe rendering of any value, for messages. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value)
  if (Array.isArray(value)) return `an array of ${value.length}`
  if (typeof value === 'function') return 'a function'
  if (typeof value === 'object' && value !== null) return 'an object'
  return String(value)
}

export function refuse(name: string, expected: string, value: unknown): never {
  throw new RationalError('invalid-argument', `${name} must be ${expected}, but is ${describe(value)}`)
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

/** The options of the function `owner`, none of them misspelt. No object at all counts as an empty one. */
export function checkOptions<T extends object>(
  owner: string,
  options: T | undefined,
  names: NoInfer<OptionNames<T>>,
): Partial<T> {
  if (options === undefined) return {}
  if (!isRecord(options)) return refuse('options', 'an object', options)
  for (const key in options) if (!isAmong(names, key)) checkUnknownKey(owner, options, names, key)
  return options
}

export function checkNumber(name: string, value: unknown): number {
  return typeof value === 'number' && Number.isFinite(value) ? value : refuse(name, 'a finite number', value)
}

export function checkPositive(name: string, value: unknown): number {
  const number = checkNumber(name, value)
  return number > 0 ? number : refuse(name, 'positive', value)
}

/** A positive length within the limits. */
export function checkExtent(name: string, value: unknown): number {
  const extent = checkPositive(name, value)
  enforceLimit(name, extent, MAX_COORDINATE)
  return extent
}

export function checkNonNegative(name: string, value: unknown): number {
  const number = checkNumber(name, value)
  return number >= 0 ? number : refuse(name, 'zero or positive', value)
}

export function checkInRange(name: string, value: unknown, low: number, high: number): number {
  const number = checkNumber(name, value)
  return number >= low && number <= high ? number : refuse(name, `from ${low} to ${high}`, value)
}

/** A whole number of at least `least`; above `limit` the refusal names the limit. */
export function checkInteger(name: string, value: unknown, least: number, limit = Infinity): number {
  if (typeof value !== 'number' || !Number.isInteger(value) || value < least) {
    return refuse(name, `a whole number of at least ${least}`, value)
  }
  enforceLimit(name, value, limit)
  return value
}

export function checkBoolean(name: string, value: unknown): boolean {
  return typeof value === 'boolean' ? value : refuse(name, 'true or false', value)
}

export function checkChoice<T extends string>(name: string, value: unknown, choices: readonly T[]): T {
  return choices.includes(value as T) ? (value as T) : refuse(name, `one of ${choices.join(', ')}`, value)
}

/** An array or typed array, as a plain array without holes. */
export function checkArray(name: string, value: unknown): unknown[] {
  const isList = Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value)
  if (!isList) return refuse(name, 'an array', value)
  const list = value as unknown[]
  if (list.length > MAX_ARRAY_LENGTH) enforceLimit(`the length of ${name}`, list.length, MAX_ARRAY_LENGTH)
  return [...list]
}

export function checkNumbers(name: string, value: unknown): number[] {
  return checkArray(name, value).map((entry, index) => checkNumber(`${name}[${index}]`, entry))
}

const isCoordinate = (value: unknown): boolean =>
  typeof value === 'number' && Math.abs(value) <= MAX_COORDINATE

/** Whether the value can serve as a point as it is. Queries, which keep no point, are spared the copy. */
export const isPlainPoint = (value: unknown, dimension: number): value is readonly number[] =>
  Array.isArray(value) &&
  value.length === dimension &&
  isCoordinate(value[0]) &&
  isCoordinate(value[1]) &&
  (dimension === 2 || isCoordinate(value[2]))

/** A fresh copy of a plane or space point, in `dimension` if that is given. */
export function checkPoint(name: string, value: unknown, dimension?: number): number[] {
  const point = checkArray(name, value)
  if (dimension === undefined ? point.length !== 2 && point.length !== 3 : point.length !== dimension) {
    const forms = dimension === 2 ? '[x, y]' : dimension === 3 ? '[x, y, z]' : '[x, y] or [x, y, z]'
    refuse(name, forms, value)
  }
  return point.map((coordinate, axis) => {
    if (typeof coordinate === 'number' && Math.abs(coordinate) <= MAX_COORDINATE) return coordinate
    const label = `${name}[${axis}]`
    enforceLimit(`the magnitude of ${label}`, Math.abs(checkNumber(label, coordinate)), MAX_COORDINATE)
    return coordinate as number
  })
}

/** What `checkPoint` gives for a plain array that it would pass, without the cost of naming it. */
function copyIfPlain(value: unknown, dimension: number | undefined): number[] | undefined {
  if (!Array.isArray(value) || value.length !== (dimension ?? (value.length === 3 ? 3 : 2))) return undefined
  const point: unknown[] = value.length === 2 ? [value[0], value[1]] : [value[0], value[1], value[2]]
  return isPlainPoint(point, point.length) ? (point as number[]) : undefined
}

/** At least `least` points, all of one dimension. */
export function checkPoints(name: string, value: unknown, least: number): number[][] {
  const entries = checkArray(name, value)
  if (entries.length < least) refuse(name, `an array of at least ${least} points`, value)
  let dimension: number | undefined
  return entries.map((entry, index) => {
    const point = copyIfPlain(entry, dimension) ?? checkPoint(`${name}[${index}]`, entry, dimension)
    dimension = point.length
    return point
  })
}

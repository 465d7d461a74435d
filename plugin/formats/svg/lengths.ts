import { describe } from '../../../core/numeric/checks'
import { malformed, unsupported } from './malformed'
import { Scanner } from './scanner'

export interface Quantity {
  value: number
  /** In lower case; `''` for a bare number. */
  unit: string
}

/** What relative lengths refer to, in user units. */
export interface Measures {
  /** The width and height of the nearest viewport. Asked for only when needed, since it may be an assumption. */
  viewport: () => readonly number[]
  /** NaN if it depends on the browser. */
  fontSize: number
}

export type Direction = 'x' | 'y' | 'diagonal'

export const MILLIMETRES_PER_PIXEL = 25.4 / 96
export const DEFAULT_FONT_SIZE = 16

const MILLIMETRES = new Map([
  ['mm', 1],
  ['cm', 10],
  ['q', 0.25],
  ['in', 25.4],
  ['pt', 25.4 / 72],
  ['pc', 25.4 / 6],
])

export const scanQuantity = (scanner: Scanner): Quantity => ({
  value: scanner.number(),
  unit: scanner.word().toLowerCase(),
})

export function parseQuantity(name: string, text: string): Quantity {
  if (/\d,\d/.test(text)) malformed(`${name} is ${describe(text)}: write a point for the decimal comma`)
  const scanner = new Scanner(name, text)
  const quantity = scanQuantity(scanner)
  return scanner.done ? quantity : scanner.fail('no more than one length')
}

export function toUserUnits(
  name: string,
  length: Quantity,
  direction: Direction,
  measures: Measures,
): number {
  const { value, unit } = length
  if (unit === '' || unit === 'px') return value
  if (unit === 'em' && !Number.isNaN(measures.fontSize)) return value * measures.fontSize
  if (unit === '%') {
    const [width, height] = measures.viewport()
    const whole = { x: width, y: height, diagonal: Math.hypot(width, height) / Math.SQRT2 }[direction]
    return (value * whole) / 100
  }
  const millimetres =
    MILLIMETRES.get(unit) ?? unsupported(`${name} is in ${describe(unit)}, a unit of no known size`)
  return (value * millimetres) / MILLIMETRES_PER_PIXEL
}

/** Physical units skip the detour through pixels, so that millimetres stay exact. */
export function toMillimetres(name: string, length: Quantity, measures: Measures): number {
  const millimetres = MILLIMETRES.get(length.unit)
  return millimetres
    ? length.value * millimetres
    : toUserUnits(name, length, 'x', measures) * MILLIMETRES_PER_PIXEL
}

export const isAutomatic = (text: string | undefined): text is undefined =>
  text === undefined || /^\s*(?:auto\s*)?$/.test(text)

/** A position; 0 if none is given. */
export function parseCoordinate(
  name: string,
  text: string | undefined,
  direction: Direction,
  measures: Measures,
): number {
  return isAutomatic(text) ? 0 : toUserUnits(name, parseQuantity(name, text), direction, measures)
}

/** A width, height or radius, if one is given. */
export function parseSize(
  name: string,
  text: string | undefined,
  direction: Direction,
  measures: Measures,
): number | undefined {
  if (isAutomatic(text)) return undefined
  const size = parseCoordinate(name, text, direction, measures)
  return size >= 0 ? size : malformed(`${name} must not be negative, but is ${describe(text)}`)
}

/** Never refuses: a font size matters only if a length is in `em`. */
export function parseFontSize(text: string | undefined, inherited: number): number {
  if (text === undefined) return inherited
  const [, value, unit] = /^(\d+(?:\.\d+)?|\.\d+)([a-z%]*)$/.exec(text.trim()) ?? []
  if (unit === '' || unit === 'px') return Number(value)
  if (unit === 'em' || unit === '%') return (Number(value) * inherited) / (unit === '%' ? 100 : 1)
  return (Number(value) * (MILLIMETRES.get(unit) ?? NaN)) / MILLIMETRES_PER_PIXEL
}

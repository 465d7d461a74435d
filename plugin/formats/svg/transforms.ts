// The `transform` of an element, in the attribute's syntax or in that of CSS.
import { describe } from '../../../core/numeric/checks'
import { about, compose, IDENTITY, rotation, scaling, translation, type Affine } from './affine'
import type { Dictionary } from './document'
import { parseCoordinate, scanQuantity, toUserUnits, type Measures, type Quantity } from './lengths'
import { malformed, unsupported } from './malformed'
import { Scanner } from './scanner'

/** Each way to call a function has a letter per argument: a number, an angle, or a length along x or y. */
type Definition = [forms: string[], build: (...values: number[]) => Affine]

const tan = (degrees: number): number => Math.tan((degrees * Math.PI) / 180)
const skew = (x: number, y = 0): Affine => [1, tan(y), tan(x), 1, 0, 0]

const SHARED_FUNCTIONS: [string, Definition][] = [
  ['matrix', [['nnnnnn'], (...values) => values]],
  ['translate', [['x', 'xy'], (x, y = 0) => translation(x, y)]],
  ['scale', [['n', 'nn'], (x, y = x) => scaling(x, y)]],
]

const ATTRIBUTE_FUNCTIONS = new Map<string, Definition>([
  ...SHARED_FUNCTIONS,
  ['rotate', [['a', 'axy'], (angle, x = 0, y = 0) => about(rotation(angle), x, y)]],
  ['skewX', [['a'], skew]],
  ['skewY', [['a'], (angle) => skew(0, angle)]],
])

const CSS_FUNCTIONS = new Map<string, Definition>([
  ...SHARED_FUNCTIONS,
  ['translatex', [['x'], (x) => translation(x, 0)]],
  ['translatey', [['y'], (y) => translation(0, y)]],
  ['translatez', [['x'], () => IDENTITY]],
  ['translate3d', [['xyx'], translation]],
  ['scalex', [['n'], (x) => scaling(x, 1)]],
  ['scaley', [['n'], (y) => scaling(1, y)]],
  ['rotate', [['a'], rotation]],
  ['rotatez', [['a'], rotation]],
  ['skew', [['a', 'aa'], skew]],
  ['skewx', [['a'], skew]],
  ['skewy', [['a'], (angle) => skew(0, angle)]],
])

const DEGREES = new Map([
  ['deg', 1],
  ['grad', 0.9],
  ['rad', 180 / Math.PI],
  ['turn', 360],
])

function cssArgument(kind: string, argument: Quantity, measures: Measures): number {
  const { value, unit } = argument
  if (unit === '' && (kind === 'n' || value === 0)) return value
  if (unit === '') malformed(`transform in a style needs a unit after ${value}`)
  if (kind === 'x' || kind === 'y') return toUserUnits('transform', argument, kind, measures)
  const factor = kind === 'a' ? DEGREES.get(unit) : unit === '%' ? 0.01 : undefined
  return value * (factor ?? malformed(`transform cannot take the unit ${describe(unit)} after ${value}`))
}

function scanArguments(scanner: Scanner, isCss: boolean): Quantity[] {
  const values: Quantity[] = []
  if (!scanner.take('(')) scanner.fail('"("')
  do values.push(isCss ? scanQuantity(scanner) : { value: scanner.number(), unit: '' })
  while (scanner.take(',') || scanner.atNumber)
  return scanner.take(')') ? values : scanner.fail('")"')
}

function parseFunctions(text: string, isCss: boolean, measures: Measures): Affine {
  const scanner = new Scanner('transform', text)
  let matrix = IDENTITY
  while (!scanner.done) {
    const name = scanner.word() || scanner.fail('a function')
    const definition = isCss ? CSS_FUNCTIONS.get(name.toLowerCase()) : ATTRIBUTE_FUNCTIONS.get(name)
    const [forms, build] = definition ?? malformed(`transform has the unknown function ${describe(name)}`)
    const given = scanArguments(scanner, isCss)
    const form = forms.find(({ length }) => length === given.length)
    if (!form) {
      const counts = forms.map(({ length }) => length).join(' or ')
      malformed(`transform gives ${name} ${given.length} arguments, where it needs ${counts}`)
    }
    const values = given.map((each, index) => (isCss ? cssArgument(form[index], each, measures) : each.value))
    matrix = compose(matrix, build(...values))
    scanner.take(',')
  }
  return matrix
}

const KEYWORD_POSITIONS = new Map([
  ['left', '0'],
  ['top', '0'],
  ['center', '50%'],
  ['right', '100%'],
  ['bottom', '100%'],
])

function parseOrigin(text: string, measures: Measures): number[] {
  const [first, second = 'center'] = text.trim().toLowerCase().split(/\s+/)
  const swapped = first === 'top' || first === 'bottom' || second === 'left' || second === 'right'
  return (swapped ? [second, first] : [first, second]).map((part, axis) =>
    parseCoordinate('transform-origin', KEYWORD_POSITIONS.get(part) ?? part, axis ? 'y' : 'x', measures),
  )
}

/**
 * The map from an element's user units to its parent's. `style` is what CSS declares for it, and `fillBox`
 * gives `[min, max]` of a shape, for `transform-box`.
 */
export function transformOf(
  attributes: Dictionary,
  style: Dictionary,
  measures: Measures,
  fillBox?: () => number[][],
): Affine {
  const text = style.transform ?? attributes.transform
  if (text === undefined || /^(?:none|initial|unset)?$/i.test(text.trim())) return IDENTITY
  const box = style['transform-box'] ?? 'view-box'
  let corner = [0, 0]
  if (box !== 'view-box') {
    if (!fillBox || (box !== 'fill-box' && box !== 'content-box')) {
      unsupported(`transform-box ${describe(box)} cannot be applied to this element`)
    }
    const [min, max] = fillBox()
    corner = min
    measures = { ...measures, viewport: () => [max[0] - min[0], max[1] - min[1]] }
  }
  const matrix = parseFunctions(text, style.transform !== undefined, measures)
  const origin = style['transform-origin'] ?? attributes['transform-origin']
  const [x, y] = origin?.trim() ? parseOrigin(origin, measures) : [0, 0]
  return about(matrix, corner[0] + x, corner[1] + y)
}

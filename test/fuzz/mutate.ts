// Spoils one place in a list of arguments.
import * as library from '../../plugin/index'
import { chooser } from './geometry'

const NUMBERS = [
  NaN,
  Infinity,
  -Infinity,
  -0,
  0,
  -1,
  0.5,
  1,
  2.5,
  65,
  1e-320,
  1e-160,
  1e9,
  2 ** 53,
  1e50,
  1e160,
  1e308,
  -1e308,
]

function cyclic() {
  const array = []
  array.push(array, array)
  return array
}

const nested = (value, depth) => Array.from({ length: depth }).reduce((inner) => [inner], value)

const STRANGERS = [
  ...[undefined, null, true, '', '1', 'constructor', '__proto__', 1n, Symbol('odd')].map(
    (value) => () => value,
  ),
  () => () => 1,
  () => ({}),
  () => Object.create(null),
  () => [],
  () => [[]],
  () => new Array(3),
  () => new Array(2 ** 32 - 1),
  () => new Float64Array(2),
  () => new DataView(new ArrayBuffer(8)),
  () => ({ length: 2 ** 53 }),
  cyclic,
  () => library.bezierRegion({ paths: [] }),
  () => library.bezierArc(),
  () => library.bezierCylinder(),
  () => library.ratioCurve({ x: { numerator: [0, 1] }, y: { numerator: [1, 0] } }),
  () => ({ type: 'bezierPath' }),
  () => ({ type: 'ratioCurve' }),
]

const ARRAY_CHANGES = [
  (array) => array.slice(1),
  (array) => array.slice(0, 1),
  (array) => [...array, array.at(-1)],
  (array) => array.toReversed(),
  (array) => array.flat(),
  (array) => array.map(() => array[0]),
  (array) => Object.assign([...array], { length: array.length + 1 }),
  (array) => (array.every((entry) => typeof entry === 'number') ? Float32Array.from(array) : { ...array }),
  (array) => nested(array, 20_000),
]

const SHAPE_TYPES = ['Curve', 'Path', 'Region', 'Patch', 'Triangle', 'Surface'].map((kind) => `bezier${kind}`)

function replacement(value, random) {
  const choose = chooser(random)
  if (random() < 0.6) {
    if (typeof value === 'number') return choose([...NUMBERS, -value, String(value)])
    if (Array.isArray(value)) return choose(ARRAY_CHANGES)(value)
    if (SHAPE_TYPES.includes(value)) return choose(SHAPE_TYPES)
    if (SHAPE_TYPES.includes(value?.type)) return JSON.parse(JSON.stringify(value))
  }
  return random() < 0.2 ? choose(NUMBERS) : choose(STRANGERS)()
}

/** A copy that differs at one place, whose keys are added to `trail`. What was frozen stays so, as a forgery would. */
export function mutated(value, random, trail) {
  const keys = typeof value === 'object' && value !== null ? Object.keys(value) : []
  if (keys.length === 0 || random() < 0.25) return replacement(value, random)
  const key = chooser(random)(keys)
  trail.push(key)
  const copy = Array.isArray(value) ? [...value] : { ...value }
  copy[key] = mutated(value[key], random, trail)
  return Object.isFrozen(value) ? Object.freeze(copy) : copy
}

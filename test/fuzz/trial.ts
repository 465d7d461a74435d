// One seeded call of one function.
import modeling from '@jscad/modeling'
import { isShape } from '../../core/shapes/validate'
import { randomSource } from '../support/random'
import { FUNCTIONS, HOST_FUNCTIONS, METHODS } from './calls'
import { outcomeOf } from './check'
import { geometrySource } from './geometry'
import { mutated } from './mutate'

import manifest from '../../manifest.json'
import * as library from '../../plugin/index'

export const NAMES = [
  ...Object.keys(FUNCTIONS),
  ...Object.entries(METHODS).flatMap(([owner, methods]) =>
    Object.keys(methods).map((name) => `${owner}.${name}`),
  ),
  ...Object.keys(HOST_FUNCTIONS),
]

/** At a cusp, a zero of δ or a pole, infinity is the answer. */
const MAY_BE_INFINITE = ['curvatureAt', 'mrep.logDeltaAt', 'mrep.fiberAt']

const HOSTS = [{}, { exact: true, onWarning: () => {} }].map((options) => library.register(modeling, options))

function validCall(name, g) {
  if (name in FUNCTIONS) return { action: library[name], args: FUNCTIONS[name](g) }
  const keys = name.split('.')
  if (name in HOST_FUNCTIONS) {
    const args = HOST_FUNCTIONS[name](g)
    return { action: keys.reduce((inner, key) => inner[key], g.choose(HOSTS)), args }
  }
  const [owner, method] = keys
  const given = FUNCTIONS[owner](g)
  return { action: library[owner](...given)[method], args: METHODS[owner][method](g), given }
}

/** Odd seeds spoil ordinary arguments, and even ones give awkward geometry. `undefined` if that was refused. */
export function trialOf(name, seed, degrees = [4, 5]) {
  const random = randomSource(
    Math.imul(seed, 0x9e3779b1) ^ [...name].reduce((sum, c) => Math.imul(sum, 31) + c.charCodeAt(0), 0),
  )
  const isSpoilt = seed % 2 === 1
  const g = geometrySource(random, { awkward: isSpoilt ? 0 : random(0.1, 0.6), degrees })
  let call
  try {
    call = validCall(name, g)
  } catch (error) {
    if (error instanceof library.RationalError) return undefined
    throw error
  }
  const { action, args, given } = call
  const trail = []
  // The host checks its own options, and whatever is no exact shape.
  const isHost = name in HOST_FUNCTIONS
  const index = isHost ? args.length - 1 : Math.floor(random(0, args.length))
  let spoilt = args
  if (isSpoilt && !isHost && random() < 0.05)
    spoilt = g.choose([args.toReversed(), args.slice(1), args.slice(0, -1)])
  else if (isSpoilt) {
    trail.push(manifest.operations.find((operation) => operation.name === name)?.arguments[index])
    spoilt = args.with(index, mutated(args[index], random, trail))
  }
  if (isHost && !isShape(spoilt.at(-1))) return undefined
  const run = (list) => outcomeOf(action, list, { mayBeInfinite: MAY_BE_INFINITE.includes(name), isHost })
  return { args: spoilt, given, trail, run: () => run(spoilt), runUnspoilt: () => run(args) }
}

// Seeded operands for the booleans of solids, with the closed forms that judge the results.
import { cross } from '../../core/numeric/vectors'
import { hashedRandom } from './solidFaults'
import { both, MERIDIAN_NAMES, not, OUTLINE_NAMES, placed, shapeOf } from './specimens'

export { CHECKS, faultsOf } from './solidFaults'

export const FAMILIES = ['grid', 'rotated', 'turned', 'splines']
export const OPERATIONS = ['union', 'subtract', 'intersect']

/** The closed form of a result, from those of its operands. */
export const holdsAfter = (operation, first, second) => (point) => {
  const [a, b] = [first(point), second(point)]
  if (operation === 'union') return not(both(not(a), not(b)))
  return both(a, operation === 'subtract' ? not(b) : b)
}

const pick = (random, items) => items[Math.floor(random(0, items.length))]

function anyPrimitive(random) {
  const size = () => pick(random, [1, 2, 2, 3])
  const wide = () => pick(random, [2, 2, 3])
  return pick(random, [
    () => ['box', size(), size(), size()],
    () => [
      'roundedBox',
      ...pick(random, [
        [wide(), wide(), wide(), 1],
        [wide(), wide(), wide(), 1],
        [3, 3, 3, 2],
      ]),
    ],
    () => ['cylinder', size(), size()],
    () => [
      'cone',
      ...pick(random, [
        [1, 0],
        [2, 0],
        [3, 0],
        [2, 1],
        [3, 1],
        [3, 2],
      ]),
      size(),
    ],
    () => ['sphere', size()],
    () => [
      'torus',
      ...pick(random, [
        [2, 1],
        [2, 1],
        [3, 1],
        [3, 2],
      ]),
    ],
  ])()
}

function anySpline(random) {
  const size = () => pick(random, [1, 2, 2, 3])
  const unequal = () =>
    pick(random, [
      [2, 1],
      [3, 1],
      [3, 2],
    ])
  const extrusion = () => ['extrusion', pick(random, OUTLINE_NAMES), size()]
  return pick(random, [
    extrusion,
    extrusion,
    extrusion,
    () => ['revolve', pick(random, MERIDIAN_NAMES)],
    () => ['ellipsoid', ...unequal(), size()],
    () => ['ellipticCylinder', ...unequal(), size()],
  ])()
}

const unitOf = (name) => [...'xyz'].map((letter) => (name[1] === letter ? Number(`${name[0]}1`) : 0))

function anyPlace(random) {
  const names = ['+x', '-x', '+y', '-y', '+z', '-z']
  const axis = pick(random, names)
  const xAxis = pick(
    random,
    names.filter((name) => name[1] !== axis[1]),
  )
  return { axis, xAxis, origin: [0, 1, 2].map(() => pick(random, [-2, -1, -1, 0, 0, 0, 0, 1, 1, 2])) }
}

function onGrid({ shape, axis, xAxis, origin }) {
  const [z, x] = [unitOf(axis), unitOf(xAxis)]
  const y = cross(z, x).map((value) => value + 0)
  return placed(shapeOf(shape), [x, y, z], origin, `axis ${axis} x ${xAxis} at ${origin}`)
}

/** The images of X, Y and Z after a turn about one of them. */
function turnAbout(axis, degrees) {
  const [c, s] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)]
  const own = [
    [1, 0, 0],
    [0, c, s],
    [0, -s, c],
  ]
  return [0, 1, 2].map((i) => [0, 1, 2].map((j) => own.at(i - axis).at(j - axis)))
}

const turned = (given, axis, degrees) =>
  placed(given, turnAbout(axis, degrees), [0, 0, 0], `turned ${degrees}° about ${'xyz'[axis]}`)

/** Each gives a specimen and its plan, which the next specimen may copy. */
const DRAWS = {
  grid(random) {
    const plan = { shape: anyPrimitive(random), ...anyPlace(random) }
    return [onGrid(plan), plan]
  },
  rotated(random) {
    const shape = shapeOf(anyPrimitive(random))
    const spun = [2, 0, 2].reduce((own, axis) => turned(own, axis, Math.floor(random(0, 36000)) / 100), shape)
    const origin = [0, 1, 2].map(() => Math.round(random(-1500, 1500)) / 1000)
    return [placed(spun, turnAbout(0, 0), origin, `at ${origin}`)]
  },
  turned(random, earlier) {
    const isCopy = earlier && random() < 0.6
    const plan = isCopy ? earlier : { shape: anyPrimitive(random), ...anyPlace(random) }
    const about = earlier && random() < 0.8 ? earlier.about : pick(random, [0, 1, 2])
    return [turned(onGrid(plan), about, 30 * Math.floor(random(0, 13))), { ...plan, about }]
  },
  splines(random, earlier) {
    const share = earlier ? random() : 1
    const plan = { shape: share < 0.45 ? anyPrimitive(random) : anySpline(random), ...anyPlace(random) }
    if (share >= 0.2) return [onGrid(plan), plan]
    // The same again: shifted along its axis, or now and then across it.
    const way = unitOf(share < 0.15 ? earlier.axis : earlier.xAxis)
    const shift = pick(random, [0, 1, 1, 2, 2, 4])
    const copy = { ...earlier, origin: earlier.origin.map((value, k) => value + shift * way[k]) }
    return [onGrid(copy), copy]
  },
}

function specimensOf(random, family, count) {
  let plan
  return Array.from({ length: count }, () => {
    const [drawn, own] = DRAWS[family](random, plan)
    plan = own
    return drawn
  })
}

/** `{ solid, holds, volume, label }`. `holds(point)` is `undefined` within 1e-6 of the boundary. */
export const specimen = (seed, family = 'grid') => specimensOf(hashedRandom(seed), family, 1)[0]

/** Two specimens. */
export function pairOf(seed, family = 'grid') {
  const random = hashedRandom(seed)
  const pair = specimensOf(random, family, 2)
  return random() < 0.5 ? pair : pair.reverse()
}

/** Six `specimens` and five `operations`, from the left. `holds[k]` is the closed form after `operations[k]`. */
export function chainOf(seed, family = 'grid') {
  const random = hashedRandom(~seed)
  const specimens = specimensOf(random, family, 6)
  const operations = specimens
    .slice(1)
    .map(() => pick(random, ['union', 'union', 'union', 'subtract', 'subtract', 'subtract', 'intersect']))
  let last = specimens[0].holds
  const holds = operations.map((name, k) => (last = holdsAfter(name, last, specimens[k + 1].holds)))
  return { specimens, operations, holds }
}

// Invert, closest point and intersect on smooth paths of four cubics.
import { countCrossings, leastDistance, listOf, pointOn, randomPath, randomSource } from '../inputs.mjs'
import { contenderOf, oursOnPaths, paperJsOnPaths } from '../peers/curves.mjs'
import { race } from '../race.mjs'
import { isWanted } from '../settings.mjs'

/** As many cubics as the suite on lone curves has. */
const COUNT = 500

const WORKS = {
  invert: {
    target: 1,
    input(random) {
      const [a, at] = [randomPath(random), random(0, 4)]
      return { a, point: pointOn(a[Math.floor(at)], at % 1), at }
    },
    isRight: (found, { at }) => found.some((other) => Math.abs(other - at) < 1e-6),
  },
  closest: {
    target: 2,
    input(random) {
      const [a, point] = [randomPath(random), [random(0, 100), random(0, 100)]]
      return { a, point, distance: Math.min(...a.map((curve) => leastDistance(curve, point))) }
    },
    isRight: (found, { distance }) => Math.abs(found - distance) < 1e-6,
  },
  intersect: {
    target: 3,
    input(random) {
      const [a, b] = [randomPath(random), randomPath(random)]
      return { a, b, count: countCrossings(a, b) }
    },
    isRight: (found, { count }) => found === count,
  },
}

export default function* (library) {
  for (const [work, { target, input, isRight }] of Object.entries(WORKS)) {
    const name = `Path of four cubics: ${work}`
    if (!isWanted(name)) continue
    const random = randomSource(5)
    const contenders = {
      ours: contenderOf(oursOnPaths(library), work),
      theirs: contenderOf(paperJsOnPaths, work),
      ourFirst: contenderOf(oursOnPaths(library), work, true),
      theirFirst: contenderOf(paperJsOnPaths, work, true),
    }
    const inputs = listOf(COUNT, () => input(random))
    const { ours, theirs, ourFirst, theirFirst } = race(inputs, contenders, isRight)
    yield { work: name, peer: 'paper.js', ours, theirs, target }
    yield { work: '… first call on a shape', peer: 'paper.js', ours: ourFirst, theirs: theirFirst }
  }
}

// Invert, closest point and intersect on random plane curves.
import { countCrossings, leastDistance, listOf, pointOn, randomCurve, randomSource } from '../inputs.mjs'
import {
  closestOnNewCubic,
  contenderOf,
  floBezier,
  openCascade,
  ours,
  paperJs,
  verbNurbs,
} from '../peers/curves.mjs'
import { race, rowsOf } from '../race.mjs'
import { isWanted } from '../settings.mjs'

/** More than the processor's nearer caches hold, or its branch predictor learns. */
const COUNT = 2000

const WORKS = {
  invert: {
    input(curve, random) {
      const [a, t] = [curve(), random()]
      return { a, point: pointOn(a, t), t }
    },
    isRight: (found, { t }) => found.some((other) => Math.abs(other - t) < 1e-6),
  },
  closest: {
    input(curve, random) {
      const [a, point] = [curve(), [random(0, 100), random(0, 100)]]
      return { a, point, distance: leastDistance(a, point) }
    },
    isRight: (found, { distance }) => Math.abs(found - distance) < 1e-6,
  },
  intersect: {
    input(curve) {
      const [a, b] = [curve(), curve()]
      return { a, b, count: countCrossings([a], [b]) }
    },
    isRight: (found, { count }) => found === count,
  },
}

const FAMILIES = [
  {
    name: 'Polynomial cubic',
    degree: 3,
    peers: { 'paper.js': paperJs, FloBezier: floBezier, verb: verbNurbs },
    targets: { invert: 1, closest: 1.5, intersect: 2 },
  },
  {
    name: 'Rational cubic',
    degree: 3,
    isRational: true,
    peers: { OpenCascade: openCascade, verb: verbNurbs },
    targets: { invert: 8, closest: 5, intersect: 3 },
    mrepTargets: { intersect: 1 },
  },
  {
    name: 'Rational degree 15',
    degree: 15,
    isRational: true,
    peers: { OpenCascade: openCascade },
    targets: { invert: 2, closest: 1.5 },
  },
]

/** Each side starts from plain numbers, and OpenCascade frees what it has made. */
function* buildAndAsk({ bezierCurve, closestPoint }) {
  const work = 'Build a rational cubic and find one closest point'
  if (!isWanted(work)) return
  const random = randomSource(3)
  const inputs = listOf(COUNT, () => WORKS.closest.input(() => randomCurve(random, 3, true), random))
  const contenders = {
    ours: { run: ({ a, point }) => closestPoint({ point }, bezierCurve(a)).distance },
    OpenCascade: { run: ({ a, point }) => closestOnNewCubic(a, point) },
  }
  yield* rowsOf(work, race(inputs, contenders, WORKS.closest.isRight), { OpenCascade: 4 })
}

export default function* (library) {
  yield* buildAndAsk(library)
  for (const { name, degree, isRational, peers, targets, mrepTargets } of FAMILIES) {
    for (const [work, target] of Object.entries(targets)) {
      if (!isWanted(`${name}: ${work}`)) continue
      const random = randomSource(degree)
      const inputs = listOf(COUNT, () =>
        WORKS[work].input(() => randomCurve(random, degree, isRational), random),
      )
      const contenders = Object.fromEntries(
        Object.entries(peers)
          .filter(([, adapter]) => work in adapter)
          .map(([peer, adapter]) => [peer, contenderOf(adapter, work)]),
      )
      contenders.ours = contenderOf(ours(library), work)
      contenders.first = contenderOf(ours(library), work, true)
      if (work !== 'closest') contenders.mrep = contenderOf(ours(library, 'mrep'), work)
      const { first, mrep, ...results } = race(inputs, contenders, WORKS[work].isRight)
      const [rival] = Object.keys(peers)
      yield* rowsOf(`${name}: ${work}`, results, { [rival]: target })
      yield* rowsOf('… first call on a shape', { ours: first, [rival]: results[rival] })
      if (mrep)
        yield* rowsOf(
          "… method 'mrep'",
          { ours: mrep, [rival]: results[rival] },
          { [rival]: mrepTargets?.[work] },
        )
    }
  }
}

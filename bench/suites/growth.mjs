// Ten times the work should cost at most 15 times the time. "Speed" is the time for a part of the small job over that
// for a part of the large one, so that is a speed of 2/3.
import { listOf, randomCurve, randomSource } from '../inputs.mjs'
import { race } from '../race.mjs'

/** Each gives a contender for that many parts, whose answer is how many it accounted for. */
const jobsOf = (library) => ({
  'Convert 20,000 splines'(count) {
    const random = randomSource(1)
    const text = library.writeDrawing(
      { format: 'dxf', curves: 'exact' },
      listOf(count, () => library.bezierCurve(randomCurve(random, 3, true))),
    )
    return {
      run: () => library.writeDrawing({ format: 'svg' }, library.readDrawing({ format: 'dxf' }, text)),
      read: (svg) => svg.split('<path').length - 1,
    }
  },
  'Join 20,000 pieces'(count) {
    const random = randomSource(2)
    const corner = (k) => [
      Math.cos((2 * Math.PI * (k % count)) / count),
      Math.sin((2 * Math.PI * (k % count)) / count),
    ]
    const order = listOf(count, (k) => [random(), k]).sort(([a], [b]) => a - b)
    const pieces = order.map(([, k]) => library.bezierCurve({ controlPoints: [corner(k), corner(k + 1)] }))
    return { run: () => library.joinPaths({}, pieces), read: ([path]) => path.segments.length }
  },
  'Build a picker of 20,000 patches'(count) {
    const patchAt = (k) =>
      library.bezierPatch({
        controlPoints: listOf(3, (i) =>
          listOf(3, (j) => [2 * (k % 100) + i, 2 * Math.floor(k / 100) + j, (i * j) % 2]),
        ),
      })
    const atLastPatch = { origin: [199, count / 50 - 1, 9], direction: [0, 0, -1] }
    return {
      fresh: true,
      prepare: () => listOf(count, patchAt),
      run: library.createPicker,
      read: (picker) => picker.pick(atLastPatch).shapeIndex + 1,
    }
  },
  'Intersect two paths of 20,000 segments'(count) {
    const wave = (sign) =>
      library.curveThrough({ points: listOf(count + 1, (k) => [k + sign / 8, sign * (-1) ** k]) })
    return {
      fresh: true,
      prepare: () => [wave(1), wave(-1)],
      run: ([a, b]) => library.intersections({}, a, b),
      read: ({ points }) => points.length,
    }
  },
})

function regionJobsOf(library) {
  const { area, bezierArc, bezierCircle, bezierRectangle, subtract, toRegions, union } = library
  const discs = (count, centerOf) => listOf(count, (k) => bezierCircle({ center: centerOf(k) }))
  const apart = (k) => [3 * (k % 25), 3 * Math.floor(k / 25)]
  const inChain = (k) => [1.5 * k, 0]
  const lens = 2 * Math.acos(0.75) - 0.75 * Math.sqrt(1.75)
  const discsInChain = (region) => Math.round((area(region) - lens) / (Math.PI - lens))
  const inLoop = (operate) => (shapes) => shapes.reduce((result, shape) => operate(result, shape))
  const job = (prepare, run, read) => (count) => ({ fresh: true, prepare: () => prepare(count), run, read })
  return {
    'Nest 800 concentric circles': job(
      (count) => listOf(count, (k) => bezierArc({ radius: k + 1 })),
      (circles) => toRegions({}, circles),
      ({ regions }) => 2 * regions.length,
    ),
    'Unite 800 separate discs in a loop': job(
      (count) => discs(count, apart),
      inLoop(union),
      ({ paths }) => paths.length,
    ),
    'Unite a chain of 800 discs in a loop': job(
      (count) => discs(count, inChain),
      inLoop(union),
      discsInChain,
    ),
    'Unite a chain of 800 discs at once': job((count) => discs(count, inChain), union, discsInChain),
    'Subtract 800 holes in a loop': job(
      (count) => [bezierRectangle({ size: [200, 200] }), ...discs(count, apart)],
      inLoop(subtract),
      ({ paths }) => paths.length - 1,
    ),
  }
}

export default function* (library) {
  yield* growthOf(jobsOf(library), 20_000)
  yield* growthOf(regionJobsOf(library), 800)
}

function* growthOf(jobs, size) {
  for (const [work, job] of Object.entries(jobs)) {
    const contenderFor = (count) => {
      const contender = job(count)
      return { ...contender, read: (answer) => contender.read(answer) === count }
    }
    const { large, small } = race(
      [null],
      { large: contenderFor(size), small: contenderFor(size / 10) },
      Boolean,
    )
    yield {
      work,
      peer: `10 × ${(size / 10).toLocaleString('en-US')}`,
      ours: large,
      theirs: { ...small, time: 10 * small.time },
      target: 10 / 15,
    }
  }
}

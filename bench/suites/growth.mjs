// Ten times the work should cost at most 15 times the time. "Speed" is the time for a part of the small job over that
// for a part of the large one, so that is a speed of 2/3.
import { listOf, randomCurve, randomSource } from '../inputs.mjs'
import { peakMemory } from '../memory.mjs'
import { race } from '../race.mjs'
import { isWanted } from '../settings.mjs'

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

const job = (prepare, run, read) => (count) => ({ fresh: true, prepare: () => prepare(count), run, read })

function regionJobsOf(library) {
  const { area, bezierArc, bezierCircle, bezierRectangle, subtract, toRegions, union } = library
  const discs = (count, centerOf) => listOf(count, (k) => bezierCircle({ center: centerOf(k) }))
  const apart = (k) => [3 * (k % 25), 3 * Math.floor(k / 25)]
  const inChain = (k) => [1.5 * k, 0]
  const lens = 2 * Math.acos(0.75) - 0.75 * Math.sqrt(1.75)
  const discsInChain = (region) => Math.round((area(region) - lens) / (Math.PI - lens))
  const inLoop = (operate) => (shapes) => shapes.reduce((result, shape) => operate(result, shape))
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

/** Fills, offsets and booleans, whose memory is measured too. */
function planeJobsOf(library) {
  const { bezierCircle, bezierRectangle, curveThrough, fillPaths, offset, subtract } = library
  const cell = (k) => [10 * (k % 50), 10 * Math.floor(k / 50)]
  const pairs = (count) =>
    listOf(count, (k) => {
      const [x, y] = cell(k >> 1)
      return bezierCircle({ center: [x + 2 * (k % 2), y + (k % 2)], radius: 3 })
    })
  const plate = () => bezierRectangle({ size: [1000, 1000], center: [450, 450] })
  /** A ring with `count` lobes, each of about the same size and shape at any count. */
  const gear = (count, phase = 0) =>
    curveThrough({
      closed: true,
      points: listOf(2 * count, (k) => {
        const [radius, angle] = [2 * count + (-1) ** k, (Math.PI * (k + phase)) / count]
        return [radius * Math.cos(angle), radius * Math.sin(angle)]
      }),
    })
  const loops = ({ paths }) => paths.length
  return {
    'Fill 2,000 circles that cross in pairs': job(
      (count) => pairs(count).flatMap(({ paths }) => paths),
      (paths) => fillPaths({ rule: 'nonzero' }, paths),
      (region) => 2 * loops(region),
    ),
    'Fill two outlines of 2,000 lobes that cross': job(
      (count) => [gear(count), gear(count, 0.9)],
      (paths) => fillPaths({ rule: 'evenodd' }, paths),
      (region) => loops(region) / 2,
    ),
    'Offset a plate with 2,000 holes that merge in pairs': job(
      (count) =>
        subtract(
          plate(),
          listOf(count, (k) => bezierCircle({ center: [cell(k >> 1)[0] + 3 * (k % 2), cell(k >> 1)[1]] })),
        ),
      (region) => offset({ delta: -1 }, region),
      (region) => 2 * (loops(region) - 1),
    ),
    'Offset an outline of 2,000 lobes': job(
      gear,
      (outline) => offset({ delta: 0.5, tolerance: 1e-3 }, outline),
      // The lobes add next to nothing to the circle through their middles.
      (region) => Math.round((Math.sqrt(library.area(region) / Math.PI) - 0.5) / 2),
    ),
    'Subtract 2,000 discs that cross in pairs': job(
      (count) => [plate(), pairs(count)],
      subtract,
      (region) => 2 * (loops(region) - 1),
    ),
    'Subtract outlines of 2,000 lobes': job((count) => [gear(count), gear(count, 0.9)], subtract, loops),
  }
}

/** Booleans of solids, meshes and STEP, on a slab with a hole in each of its squares. */
function solidJobsOf(library) {
  const { bezierCylinder, bezierRectangle, extrudeSurface, readDrawing, subtract, toMesh, writeDrawing } =
    library
  const operands = (count) => {
    const side = Math.ceil(Math.sqrt(count))
    const hole = (k) =>
      bezierCylinder({ radius: 3, height: 12, center: [10 * (k % side), 10 * Math.floor(k / side), 0] })
    const slab = extrudeSurface(
      { height: 5 },
      bezierRectangle({ size: [10 * side, 10 * side], center: [5 * side - 5, 5 * side - 5] }),
    )
    return [slab, ...listOf(count, hole)]
  }
  const drilled = (count) => subtract(operands(count))
  const holes = ({ faces }) => faces.length - 6
  /** By Euler's formula, once the points that the faces share are counted once. */
  const holesOfMesh = ({ positions, indices }) => {
    const points = new Set(listOf(positions.length / 3, (k) => positions.subarray(3 * k, 3 * k + 3).join()))
    return 1 - (points.size - indices.length / 6) / 2
  }
  return {
    'Drill 1,000 holes in one call': job(operands, subtract, holes),
    'Drill 1,000 holes in a loop': job(
      operands,
      (shapes) => shapes.reduce((part, hole) => subtract(part, hole)),
      holes,
    ),
    'Mesh a slab with 1,000 holes': job(drilled, (slab) => toMesh({ tolerance: 0.01 }, slab), holesOfMesh),
    'Write STEP with 1,000 holes': job(
      drilled,
      (slab) => writeDrawing({ format: 'step' }, slab),
      (text) => text.split('CYLINDRICAL').length - 1,
    ),
    'Read STEP with 1,000 holes': job(
      (count) => writeDrawing({ format: 'step' }, drilled(count)),
      (text) => readDrawing({ format: 'step' }, text),
      ({ entities }) => holes(entities[0].shape),
    ),
  }
}

export default function* (library) {
  yield* growthOf(jobsOf(library), 20_000)
  yield* growthOf(regionJobsOf(library), 800)
  yield* growthOf(planeJobsOf(library), 2000, true)
  yield* growthOf(solidJobsOf(library), 1000, true)
}

function* growthOf(jobs, size, withMemory = false) {
  for (const [work, job] of Object.entries(jobs)) {
    if (!isWanted(work)) continue
    const contenderFor = (count) => {
      const contender = job(count)
      return { ...contender, read: (answer) => contender.read(answer) === count }
    }
    // Before the race, whose large results the engine may let go of at any time.
    const [tenth, most] = withMemory
      ? [size / 10, size].map((count) => peakMemory(job(count), job(size / 100)))
      : []
    const { large, small } = race(
      [null],
      { large: contenderFor(size), small: contenderFor(size / 10) },
      Boolean,
    )
    const common = { peer: `10 × ${(size / 10).toLocaleString('en-US')}`, target: 10 / 15 }
    yield { ...common, work, ours: large, theirs: { ...small, time: 10 * small.time } }
    if (!withMemory) continue
    yield {
      ...common,
      work: '… its memory',
      ours: { ...large, bytes: most },
      theirs: { ...small, bytes: 10 * tenth },
    }
  }
}

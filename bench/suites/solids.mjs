// Booleans of solids, and STEP files, against OpenCascade.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import modeling from '@jscad/modeling'
import { listOf } from '../inputs.mjs'
import * as peer from '../peers/solids.mjs'
import { race, rowsOf } from '../race.mjs'
import { isWanted, settings } from '../settings.mjs'

const isNear = (value, expected, share) => Math.abs(value / expected - 1) < share

/** Both sides have their primitives as solids beforehand. */
function* booleans({ register, subtract, toSolid, union, volume }) {
  const { primitives, transforms } = register(modeling, { exact: true })
  const places = listOf(100, (k) => [5 + 10 * (k % 10), 5 + 10 * Math.floor(k / 10)])
  const ours = (run) => ({
    fresh: true,
    prepare: () =>
      [
        primitives.cuboid({ size: [100, 100, 5], center: [50, 50, 2.5] }),
        ...places.map(([x, y]) => primitives.cylinder({ radius: 3, height: 7, center: [x, y, 2.5] })),
      ].map((shape) => toSolid({}, shape)),
    run,
    read: volume,
  })
  const theirs = (run) => ({
    fresh: true,
    prepare: () => [
      peer.box([0, 0, 0], [100, 100, 5]),
      ...places.map(([x, y]) => peer.cylinder([x, y, -1], [0, 0, 1], 3, 7)),
    ],
    run,
    read: peer.volumeOf,
  })
  function* drill(work, target, own, other) {
    if (!isWanted(work)) return
    const results = race([null], { ours: ours(own), OpenCascade: theirs(other) }, (found) =>
      isNear(found, 50_000 - 4500 * Math.PI, 1e-6),
    )
    yield* rowsOf(work, results, { OpenCascade: target })
  }
  yield* drill('Drill 100 holes in one call', 2, subtract, ([slab, ...holes]) =>
    peer.boolean('Cut', slab, holes),
  )
  yield* drill(
    'Drill 100 holes in a loop',
    4,
    (shapes) => shapes.reduce((part, hole) => subtract(part, hole)),
    (shapes) => shapes.reduce((part, hole) => peer.boolean('Cut', part, [hole])),
  )

  const work = 'Unite cylinders of radius 5 and 3'
  if (!isWanted(work)) return
  // By the midpoint rule, over the angle round the thinner one.
  const common = listOf(1000, (k) => (Math.PI * (k + 0.5)) / 1000).reduce(
    (sum, angle) =>
      sum + (36 * Math.sin(angle) ** 2 * Math.sqrt(25 - 9 * Math.cos(angle) ** 2) * Math.PI) / 1000,
    0,
  )
  const contenders = {
    ours: {
      fresh: true,
      prepare: (height) => [
        primitives.cylinder({ radius: 5, height }),
        transforms.rotateY(Math.PI / 2, primitives.cylinder({ radius: 3, height })),
      ],
      run: union,
      read: volume,
    },
    OpenCascade: {
      fresh: true,
      prepare: (height) => [
        peer.cylinder([0, 0, -height / 2], [0, 0, 1], 5, height),
        peer.cylinder([-height / 2, 0, 0], [1, 0, 0], 3, height),
      ],
      run: ([first, second]) => peer.boolean('Fuse', first, [second]),
      read: peer.volumeOf,
    },
  }
  const results = race(
    listOf(10, (k) => 20 + k),
    contenders,
    (found, height) => isNear(found, 34 * Math.PI * height - common, 1e-5),
  )
  yield* rowsOf(work, results, { OpenCascade: 1 })
}

function areaOfMesh({ positions, indices }) {
  let sum = 0
  for (let at = 0; at < indices.length; at += 3) {
    const [a, b] = [1, 2].map((k) =>
      [0, 1, 2].map((axis) => positions[3 * indices[at + k] + axis] - positions[3 * indices[at] + axis]),
    )
    sum += Math.hypot(a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0])
  }
  return sum / 2
}

/** Files with spline surfaces take far longer than the rest, so each kind has its row. */
function* files({ area, boundingBox, readDrawing, toMesh }) {
  const shapesOf = (bytes) => readDrawing({ format: 'step' }, bytes).entities.map(({ shape }) => shape)
  if (!isWanted('Read and mesh STEP files')) return
  const inputs = readdirSync(settings.step)
    .filter((name) => /\.ste?p$/i.test(name))
    .map((name) => {
      const bytes = readFileSync(join(settings.step, name))
      const shapes = shapesOf(bytes)
      const corners = shapes.flatMap(boundingBox)
      const [low, high] = [Math.min, Math.max].map((pick) =>
        [0, 1, 2].map((axis) => pick(...corners.map((corner) => corner[axis]))),
      )
      const tolerance = Math.hypot(...high.map((value, axis) => value - low[axis])) / 1000
      const hasSplines = shapes.some(({ faces }) => faces.some(({ carrier }) => carrier.kind === 'spline'))
      return { bytes, tolerance, hasSplines, exact: shapes.reduce((sum, shape) => sum + area(shape), 0) }
    })
  const contenders = {
    ours: {
      run: ({ bytes, tolerance }) => shapesOf(bytes).map((shape) => toMesh({ tolerance }, shape)),
      read: (meshes) => meshes.reduce((sum, mesh) => sum + areaOfMesh(mesh), 0),
    },
    OpenCascade: {
      run: ({ bytes, tolerance }) => peer.mesh(peer.readStep(bytes), tolerance),
      read: peer.areaOf,
    },
  }
  for (const hasSplines of [false, true]) {
    const some = inputs.filter((input) => input.hasSplines === hasSplines)
    if (some.length === 0) continue
    const results = race(some, contenders, (found, { exact }) => isNear(found, exact, 0.02))
    yield* rowsOf(
      `Read and mesh STEP files ${hasSplines ? 'with' : 'without'} splines, mean of ${some.length}`,
      results,
      { OpenCascade: 2 },
    )
  }
}

export default function* (library) {
  yield* booleans(library)
  yield* files(library)
}

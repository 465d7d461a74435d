// Meshes and booleans against JSCAD's own.
import modeling from '@jscad/modeling'
import { listOf } from '../inputs.mjs'
import { race, rowsOf } from '../race.mjs'

const { booleans, measurements, primitives } = modeling

const isNear = (value, expected, share) => Math.abs(value / expected - 1) < share

function* sphere({ bezierSphere, toGeom3 }) {
  const read = (solid) => measurements.measureVolume(solid)
  const runners = {
    ours: { run: (radius) => toGeom3({ tolerance: 0.01 }, bezierSphere({ radius })), read },
    JSCAD: { run: (radius) => primitives.sphere({ radius, segments: 100 }), read },
  }
  const results = race([10], runners, (volume, radius) =>
    isNear(volume, (4 / 3) * Math.PI * radius ** 3, 3e-3),
  )
  yield* rowsOf('Sphere of radius 10 within 0.01', results, { JSCAD: 1 / 20 })
}

function* plate({ area, bezierCircle, bezierRectangle, subtract }, side, target) {
  const outline = { center: [5 * side, 5 * side], size: [10 * side, 10 * side] }
  const holes = listOf(side * side, (k) => ({
    center: [5 + 10 * (k % side), 5 + 10 * Math.floor(k / side)],
    radius: 3,
  }))
  const runners = {
    ours: {
      fresh: true,
      prepare: () => [bezierRectangle(outline), holes.map(bezierCircle)],
      run: (shapes) => subtract(shapes),
      read: area,
    },
    JSCAD: {
      fresh: true,
      prepare: () => [
        primitives.rectangle(outline),
        holes.map((hole) => primitives.circle({ ...hole, segments: 64 })),
      ],
      run: (shapes) => booleans.subtract(shapes),
      read: measurements.measureArea,
    },
  }
  const results = race([side], runners, (found) => isNear(found, side * side * (100 - 9 * Math.PI), 1e-3))
  yield* rowsOf(`Plate less ${side * side} round holes`, results, { JSCAD: target })
}

export default function* (library) {
  yield* sphere(library)
  yield* plate(library, 10, 20)
  yield* plate(library, 20, 100)
}

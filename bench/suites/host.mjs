// Meshes and booleans against JSCAD's own.
import modeling from '@jscad/modeling'
import { coveredArea, listOf, randomSource } from '../inputs.mjs'
import { race, rowsOf } from '../race.mjs'
import { isWanted } from '../settings.mjs'

const { booleans, extrusions, geometries, measurements, primitives } = modeling

const isNear = (value, expected, share) => Math.abs(value / expected - 1) < share

function* sphere({ bezierSphere, toGeom3 }) {
  const read = (solid) => measurements.measureVolume(solid)
  const contenders = {
    ours: { run: (radius) => toGeom3({ tolerance: 0.01 }, bezierSphere({ radius })), read },
    JSCAD: { run: (radius) => primitives.sphere({ radius, segments: 100 }), read },
  }
  const results = race([10], contenders, (volume, radius) =>
    isNear(volume, (4 / 3) * Math.PI * radius ** 3, 3e-3),
  )
  yield* rowsOf('Mesh a sphere of radius 10 within 0.01', results, { JSCAD: 1 / 2 })
}

/** A square plate, with holes of radius 3 in as many rows as columns. */
const perforatedPlate = (rows) => ({
  outline: { center: [5 * rows, 5 * rows], size: [10 * rows, 10 * rows] },
  discs: listOf(rows * rows, (k) => ({
    center: [5 + 10 * (k % rows), 5 + 10 * Math.floor(k / rows)],
    radius: 3,
  })),
  expected: rows * rows * (100 - 9 * Math.PI),
})

/** Discs of radius 3 to 8 at random places inside the plate. Nearly every one crosses another. */
function plateWithCrossingDiscs() {
  const random = randomSource(4)
  const discs = listOf(100, () => ({ center: [random(10, 110), random(10, 110)], radius: random(3, 8) }))
  return {
    outline: { center: [60, 60], size: [120, 120] },
    discs,
    expected: 120 ** 2 - coveredArea(discs, 120),
  }
}

/** JSCAD unites the discs first, which is many times faster than giving them all to its `subtract`. */
function* cut({ area, bezierCircle, bezierRectangle, subtract }, work, plate, target) {
  if (!isWanted(work)) return
  const contenders = {
    ours: {
      fresh: true,
      prepare: ({ outline, discs }) => [bezierRectangle(outline), discs.map(bezierCircle)],
      run: (shapes) => subtract(shapes),
      read: area,
    },
    JSCAD: {
      fresh: true,
      prepare: ({ outline, discs }) => [
        primitives.rectangle(outline),
        discs.map((disc) => primitives.circle({ ...disc, segments: 64 })),
      ],
      run: ([outline, discs]) => booleans.subtract(outline, booleans.union(discs)),
      read: measurements.measureArea,
    },
  }
  // A polygon of 64 sides lacks 0.16% of its disc.
  const results = race([plate], contenders, (found, { expected }) => isNear(found, expected, 1.5e-3))
  yield* rowsOf(work, results, { JSCAD: target })
}

/** Both start from the finished outline. JSCAD's holes have the fewest sides that are within the tolerance. */
function* extrude({ bezierCircle, bezierRectangle, extrudeSurface, subtract, toGeom3 }) {
  const [height, tolerance] = [5, 0.01]
  const { geom2 } = geometries
  const holeSides = ({ center, radius }) => {
    const segments = Math.ceil(Math.PI / Math.acos(1 - tolerance / radius))
    return geom2.toSides(geom2.reverse(primitives.circle({ center, radius, segments })))
  }
  const read = (solid) => measurements.measureVolume(solid)
  const contenders = {
    ours: {
      fresh: true,
      prepare: ({ outline, discs }) => subtract(bezierRectangle(outline), discs.map(bezierCircle)),
      run: (region) => toGeom3({ tolerance }, extrudeSurface({ height }, region)),
      read,
    },
    JSCAD: {
      fresh: true,
      prepare: ({ outline, discs }) =>
        geom2.create([...geom2.toSides(primitives.rectangle(outline)), ...discs.flatMap(holeSides)]),
      run: (outline) => extrusions.extrudeLinear({ height }, outline),
      read,
    },
  }
  const results = race([perforatedPlate(10)], contenders, (volume, { expected }) =>
    isNear(volume, height * expected, 2e-3),
  )
  yield* rowsOf('Mesh a plate with 100 holes within 0.01', results, { JSCAD: 1 })
}

export default function* (library) {
  yield* cut(library, 'Plate less 100 round holes', perforatedPlate(10), 20)
  yield* cut(library, 'Plate less 400 round holes', perforatedPlate(20), 100)
  yield* cut(library, 'Plate less 100 discs that cross', plateWithCrossingDiscs(), 20)
  if (isWanted('Mesh a plate with 100 holes')) yield* extrude(library)
  if (isWanted('Mesh a sphere')) yield* sphere(library)
}

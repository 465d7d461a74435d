// The recipe's box is put together from what its program leaves of the sheet.
import { expect, it } from 'vitest'
import { distanceToMove, pointOfMove, replay } from '../support/gcode'
import { boxProgram } from '../support/jobs'

const KERF = 0.15

/** In millimetres: no joint has a gap or an overlap of twice this. */
const FIT = 0.005

function encloses(polygon, [x, y]) {
  const crossings = polygon.filter(([x0, y0], k) => {
    const [x1, y1] = polygon.at(k - 1)
    return y0 > y !== y1 > y && x < x0 + ((y - y0) * (x1 - x0)) / (y1 - y0)
  })
  return crossings.length % 2 === 1
}

/** Each part as a test of whether it has material at a point, from its middle. */
function partsOf(cuts) {
  const polygons = cuts.map((moves) =>
    moves.flatMap((move) => [0, 0.25, 0.5, 0.75].map((t) => pointOfMove(move, t))),
  )
  const around = (point) => polygons.filter((polygon) => encloses(polygon, point))
  const isLeft = (point) =>
    around(point).length % 2 === 1 &&
    cuts.every((moves) => moves.every((move) => distanceToMove(move, point) > KERF / 2))
  return polygons
    .filter((polygon) => around(polygon[0]).every((other) => other === polygon))
    .map((polygon) => {
      const spans = [0, 1].map((k) =>
        [Math.min, Math.max].map((extreme) => extreme(...polygon.map((point) => point[k]))),
      )
      const [x, y] = spans.map(([low, high]) => (low + high) / 2)
      const holds = (u, v) => encloses(polygon, [x + u, y + v]) && isLeft([x + u, y + v])
      return { length: spans[0][1] - spans[0][0] - KERF, holds }
    })
}

/** The places along a line at which `read` changes. */
function changesAlong(from, to, read) {
  const places = []
  for (let at = from; at + 1 < to; at++) {
    let [low, high] = [at, at + 1]
    if (read(low) === read(high)) continue
    while (high - low > FIT / 10)
      [low, high] = read((low + high) / 2) === read(low) ? [(low + high) / 2, high] : [low, (low + high) / 2]
    places.push(low)
  }
  return places
}

it.each([
  { width: 100, depth: 70, height: 40, thickness: 3 },
  { width: 60, depth: 83, height: 65, thickness: 5.5 },
])('has fingers and tabs that mate after the kerf, for %j', (values) => {
  const { width, depth, height, thickness } = values
  const { text, warnings } = boxProgram(
    ...Object.entries(values).flatMap((entry) => ['--param', entry.join('=')]),
  )
  expect(warnings).toEqual([])
  const { cuts } = replay(text)
  const through = cuts.filter(([{ feed }]) => feed === 300)
  expect(cuts.slice(-through.length)).toEqual(through)
  expect(cuts.length).toBeGreaterThan(through.length)

  const parts = partsOf(through.filter((_, pass) => pass % 2 === 0))
  const [plates, fronts, sides] = [width + 10, width, depth].map((wanted) =>
    parts.filter(({ length }) => Math.abs(length - wanted) < FIT),
  )
  expect([plates, fronts, sides].map(({ length }) => length)).toEqual([2, 2, 2])
  const inSheet = (at, face) => at < face && at > face - thickness
  const partsAt = (x, y, z) =>
    [
      inSheet(Math.abs(z), height / 2 + thickness) && plates[+(z > 0)].holds(x, y) && 'plate',
      inSheet(Math.abs(y), depth / 2) && fronts[+(y > 0)].holds(x, z) && 'front',
      inSheet(Math.abs(x), width / 2) && sides[+(x > 0)].holds(y, z) && 'side',
    ]
      .filter(Boolean)
      .join()

  // Along each joint and across it, one part gives way to the next, with neither a gap nor an overlap.
  const [x, y, z] = [(width - thickness) / 2, (depth - thickness) / 2, (height + thickness) / 2]
  const lines = [-1, 1].flatMap((a) =>
    [-1, 1].flatMap((b) => [
      [height / 2, (t) => partsAt(a * x, b * y, t)],
      [width / 2, (t) => partsAt(t, a * y, b * z)],
      [depth / 2, (t) => partsAt(a * x, t, b * z)],
      [width / 2, (t) => partsAt(t, a * y, (b * height) / 4.1)],
      [depth / 2, (t) => partsAt(a * x, t, (b * height) / 4.1)],
    ]),
  )
  const counts = lines.map(([half, read]) => {
    const joints = changesAlong(0.013 - half, half, read)
    for (const at of joints) {
      const neighbours = [read(at - FIT), read(at + FIT)]
      expect(neighbours).toEqual(Array(2).fill(expect.stringMatching(/^\w+$/)))
      expect(neighbours[0]).not.toBe(neighbours[1])
    }
    return joints.length
  })
  expect(counts.slice(0, 3)).toEqual([2 * Math.round(height / 20), 4, 4])
})

import { describe, expect, it } from 'vitest'
import { triangulate } from '../../../core/tessellate/triangulate'
import { randomSource } from '../../support/random'

/** The signed areas of the triangles that fill closed polygons. */
function areasOf(polygons) {
  const points = polygons.flat()
  const edges = polygons.flatMap((polygon) =>
    polygon.map((point, k) => [points.indexOf(point), points.indexOf(polygon[(k + 1) % polygon.length])]),
  )
  const corners = triangulate(points.flat(), edges)?.map((index) => points[index])
  return corners?.flatMap(([x, y], k) => {
    if (k % 3) return []
    const [b, c] = corners.slice(k + 1)
    return ((b[0] - x) * (c[1] - y) - (b[1] - y) * (c[0] - x)) / 2
  })
}

/** A square with a point at every whole step along its sides. */
const square = (x, y, side) =>
  [0, 1, 2, 3].flatMap((edge) =>
    Array.from({ length: side }, (_, k) => [
      x + [k, side, side - k, 0][edge],
      y + [0, k, side, side - k][edge],
    ]),
  )

describe('triangulate', () => {
  it('fills a plate with a grid of holes at any turn, scale and place, with no flat triangle', () => {
    const random = randomSource(3)
    const plate = [square(0, 0, 10), ...[1, 4, 7].flatMap((x) => [1, 4, 7].map((y) => square(x, y, 2)))]
    for (let trial = 0; trial < 200; trial++) {
      const [angle, scale] = [trial < 4 ? (trial * Math.PI) / 4 : random(0, 7), 10 ** random(-20, 20)]
      const [cos, sin, shift] = [scale * Math.cos(angle), scale * Math.sin(angle), scale * 10 ** random(0, 6)]
      const areas = areasOf(
        plate.map((loop) => loop.map(([x, y]) => [shift + cos * x - sin * y, sin * x + cos * y])),
      )
      expect(areas).toHaveLength(plate.flat().length + 2 * 9 - 2)
      for (const area of areas) expect(area / scale ** 2).toBeCloseTo(0.5, 6)
    }
  })

  it('fills an outline whose points crowd towards the ends of a line that it is tangent to', () => {
    const random = randomSource(4)
    for (let trial = 0; trial < 100; trial++) {
      const radius = random(1, 3)
      const steps = Array.from({ length: 24 }, (_, k) => random(0.4, 0.6) * 2 ** -k)
      const arc = (sign) => steps.map((step) => [5 - step ** 2 / radius, 2 + sign * (1 + step)])
      const outline = [[6, 0], [6, 4], ...arc(1), [5, 3], [5, 1], ...arc(-1).reverse()]
      const area =
        outline.reduce((sum, [x, y], k) => sum + outline.at(k - 1)[0] * y - outline.at(k - 1)[1] * x, 0) / 2
      const areas = areasOf([outline])
      expect(areas).toHaveLength(outline.length - 2)
      expect(areas.reduce((sum, own) => sum + Math.abs(own), 0)).toBeCloseTo(area, 12)
    }
  })

  it('gives nothing for outlines that cross', () => {
    expect(areasOf([square(0, 0, 1), square(0.5, 0.5, 1)])).toBeUndefined()
  })
})

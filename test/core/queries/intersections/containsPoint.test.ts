import { expect, it, vi } from 'vitest'
import { curvePreimages } from '../../../../core/implicit/mrep/preimages'
import {
  bezierArc,
  bezierPolygon,
  bezierRegion,
  containsPoint,
  extrudeSurface,
  toSolid,
} from '../../../../core/index'
import { randomSource } from '../../../support/random'

vi.mock('../../../../core/implicit/mrep/preimages', { spy: true })

it.each([[[0, 0]], [[0, 0, 0]]])("tests a region's boundary by the method given, about %j", (center) => {
  const washer = bezierRegion({ paths: [5, 3].map((radius) => bezierArc({ center, radius })) })
  for (const method of ['auto', 'mrep']) {
    curvePreimages.mockClear()
    for (const radius of [0, 2.998, 2.9995, 3, 4, 5, 5.0005, 5.002]) {
      for (const angle of [0, 0.3, Math.PI / 2, 4]) {
        const point = center.with(0, radius * Math.cos(angle)).with(1, radius * Math.sin(angle))
        expect(containsPoint({ point, method, tolerance: 1e-3 }, washer)).toBe(Math.abs(radius - 4) <= 1.001)
      }
    }
    expect(curvePreimages.mock.calls.length > 0).toBe(method === 'mrep')
    expect(containsPoint({ point: [0, 0], method }, bezierRegion({ paths: [] }))).toBe(false)
  }
})

it('is not misled by a ray through a sharp crest whose edges are off their vertices', () => {
  const points = [
    [0, 0],
    [1, 4],
    [-1, 4],
  ]
  const exact = toSolid({}, extrudeSurface({ height: 4 }, bezierPolygon({ points })))
  const blade = {
    ...exact,
    vertices: exact.vertices.map(([x, y, z]) => [x, y, z + 0.02]),
    edges: exact.edges.map((edge) => ({ ...edge, tolerance: 0.03 })),
  }
  const random = randomSource(1)
  for (let count = 0; count < 400; count++) {
    const point = [(random() < 0.5 ? -1 : 1) * (0.2 + 0.1 * random()), 0.3 * random() - 0.1, 1 + 2 * random()]
    expect(containsPoint({ point }, blade), String(point)).toBe(false)
  }
})

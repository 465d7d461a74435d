import { expect, it, vi } from 'vitest'
import { curvePreimages } from '../../../../core/implicit/mrep/preimages'
import { bezierArc, bezierRegion, containsPoint } from '../../../../core/index'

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

import { expect, it } from 'vitest'
import { bezierSphere, bezierTriangle, toPolynomial } from '../../../core/index'
import { cross, norm, subtract } from '../../../core/numeric/vectors'
import { errorMapOf } from '../../../plugin/viewer/panels/errorMap/errorMap'
import { TRIMMED_SOLIDS } from '../../support/trimmedSolids'

function mapOf(original, degree = 3) {
  const { shape: fitted, errorBound } = toPolynomial({ tolerance: 0.01, degree }, original)
  const map = errorMapOf([{ layer: '0', original, fitted, errorBound }], [0, 0])
  const { vertices } = map.colors
  const pointAt = (at) => [...vertices.subarray(at, at + 3)]
  let area = 0
  for (let at = 0; at < vertices.length; at += 21)
    area += norm(cross(subtract(pointAt(at + 7), pointAt(at)), subtract(pointAt(at + 14), pointAt(at)))) / 2
  return { ...map, area, errorBound }
}

it.each([
  'slanted cylinder',
  'cap across the seam',
  'cap round a pole',
  'ball less a small cap',
  'cone',
  'bicylinder',
])('covers the faces of a trimmed solid once: %s', (name) => {
  const { solid, area } = TRIMMED_SOLIDS[name]()
  const map = mapOf(solid)
  expect(map.area / area).toBeCloseTo(1, 2)
  expect(map.largest).toBeGreaterThan(0)
  expect(map.largest).toBeLessThanOrEqual(map.errorBound)
})

it('lays a fit by flat patches on the sphere, far from the origin too', () => {
  const { area, largest, errorBound } = mapOf(bezierSphere({ radius: 0.25, center: [1e6, 0, 0] }), 1)
  expect(area / (Math.PI / 4)).toBeCloseTo(1, 2)
  expect(largest).toBeGreaterThan(errorBound / 2)
  expect(largest).toBeLessThanOrEqual(errorBound)
})

it('gives no error to a triangle that needs no fit', () => {
  const controlPoints = [[[0, 0, 0], [0, 3, 0]], [[4, 0, 0]]] // prettier-ignore
  const { area, colors } = mapOf(bezierTriangle({ controlPoints }))
  expect(area).toBeCloseTo(6, 4)
  expect(colors.vertices.filter((value, at) => at % 7 === 6 && value !== 0)).toHaveLength(0)
})

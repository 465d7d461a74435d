import { expect, it } from 'vitest'
import { bezierCircle } from '../../../core'
import { Mesher } from '../../../plugin/viewer/page/worker/meshes'

it('fills a region to within the tolerance of its outline', () => {
  const [radius, tolerance] = [10, 0.01]
  const mesher = new Mesher()
  expect(mesher.addShapes([{ layer: '0', color: null, shape: bezierCircle({ radius }) }], tolerance)).toEqual(
    [],
  )
  const { vertices } = mesher.takeMeshes([0, 0, 0])
  let area = 0
  for (let at = 0; at < vertices.length; at += 18) {
    const [[ax, ay], [bx, by], [cx, cy]] = [0, 6, 12].map((corner) => vertices.subarray(at + corner))
    area += Math.abs((bx - ax) * (cy - ay) - (by - ay) * (cx - ax)) / 2
  }
  expect(Math.abs(area - Math.PI * radius ** 2)).toBeLessThan(2 * Math.PI * radius * tolerance)
})

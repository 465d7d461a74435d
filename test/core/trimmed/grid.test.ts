import { describe, expect, it } from 'vitest'
import { addScaled } from '../../../core/numeric/vectors'
import { meridianOf, patchesOf } from '../../../core/shapes/carriers'
import { pointOnFace } from '../../../core/surfaces/edit'
import { normalOnFace } from '../../../core/surfaces/normal'
import { gridParametersOf } from '../../../core/trimmed/grid'
import { expectNear, randomSource, times } from '../../support/random'

const frame = { origin: [1, 2, 3], axis: [0, 0.6, 0.8], xAxis: [0, -0.8, 0.6] }
const torus = { ...frame, kind: 'torus', sweep: 4, majorRadius: 5, minorRadius: 2, latitudes: [2, 7] }
const CARRIERS = [
  { ...frame, kind: 'cylinder', sweep: 2 * Math.PI, radius: 2, height: 7 },
  { ...frame, kind: 'cone', sweep: 1, radii: [3, 0], height: 2 },
  { ...frame, kind: 'sphere', sweep: 5, radius: 2, latitudes: [-Math.PI / 2, 1] },
  torus,
  { ...frame, kind: 'revolve', sweep: 3, meridian: meridianOf(torus) },
]

describe.each(CARRIERS)('the grid parameters on a $kind', (carrier) => {
  const patches = patchesOf(carrier)

  it('are those of the foot of a point within reach, and none further off', () => {
    const random = randomSource(1)
    for (let count = times(50).length; count > 0; count--) {
      const [u, v] = [random(0, patches.length), random(0, patches[0].length)]
      const at = [patches[Math.floor(u)][Math.floor(v)], u % 1, v % 1]
      const point = addScaled(pointOnFace(...at), normalOnFace(...at), 1e-6)
      expectNear(gridParametersOf(carrier, point, 1.1e-6), [u, v])
      expect(gridParametersOf(carrier, point, 0.9e-6)).toBeNull()
    }
  })

  it('are none beyond its border', () => {
    const [first, second] = patches[0].at(-1).controlPoints[0].toReversed()
    const beyond = first.map((value, axis) => value + 1e-5 * (value - second[axis]))
    expect(gridParametersOf(carrier, beyond, 1e-7)).toBeNull()
  })
})

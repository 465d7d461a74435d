// The judge of the booleans must pass what is right, and fail what is wrong.
import { expect, it } from 'vitest'
import * as core from '../../core/index'
import { times } from '../support/random'
import { FAMILIES, faultsOf, pairOf } from '../support/solidPairs'
import { shapeOf } from '../support/specimens'

const QUICK = ['membership', 'mesh', 'json', 'faces']

it.each(FAMILIES)('the specimens of %s agree with their closed forms', async (family) => {
  for (const { solid, holds, volume, label } of times(3).flatMap((seed) => pairOf(seed, family))) {
    expect(core.volume(solid) / volume, label).toBeCloseTo(1, 8)
    expect(await faultsOf(solid, holds, QUICK), label).toEqual([])
  }
})

it('a rounded box has its 26 faces', () => {
  const kinds = shapeOf(['roundedBox', 2, 3, 2, 1]).solid.faces.map(({ carrier }) => carrier.kind)
  const count = (kind) => kinds.filter((own) => own === kind).length
  expect([kinds.length, ...['plane', 'cylinder', 'sphere'].map(count)]).toEqual([26, 6, 12, 8])
})

it('finds a radius that is off by a thousandth, and a missing face', async () => {
  const { solid, holds } = shapeOf(['cylinder', 2, 1])
  expect(await faultsOf(shapeOf(['cylinder', 2.002, 1]).solid, holds, ['membership'])).toHaveLength(1)
  expect(await faultsOf({ ...solid, faces: solid.faces.slice(1) }, holds, ['mesh'])).toHaveLength(1)
})

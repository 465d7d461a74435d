import { expect, it } from 'vitest'
import { times } from '../../support/random'
import { tryMutation } from './mutations'

function answersDamaged(format) {
  const seeds = times(300)
  const accepted = seeds.filter((seed) => {
    try {
      return tryMutation(format, seed)
    } catch (error) {
      throw new Error(`seed ${seed}: ${error.message}`, { cause: error })
    }
  })
  expect(accepted.length).toBeGreaterThan(seeds.length / 20)
  expect(accepted.length).toBeLessThan(seeds.length)
}

it.each(['dxf', 'other dxf', 'svg', 'json'])(
  'answers damaged %s with sound curves that every format can write, or with a refusal',
  answersDamaged,
  60_000 * times(1).length,
)

// Each solid that is read is also meshed and fitted, at times with thousands of flat faces.
it.each(['solid json', 'step'])(
  'answers damaged %s with sound solids, or with a refusal',
  answersDamaged,
  180_000 * times(1).length,
)

import { expect, it } from 'vitest'
import { times } from '../../support/random'
import { tryMutation } from './mutations'

it.each(['dxf', 'other dxf', 'svg', 'json', 'solid json'])(
  'answers damaged %s with sound curves that every format can write, or with a refusal',
  (format) => {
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
  },
  60_000 * times(1).length,
)

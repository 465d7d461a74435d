// Every public function, with spoilt arguments and with awkward geometry. `SWEEP=100` makes it a campaign.
import { describe, expect, it } from 'vitest'
import * as library from '../../plugin/index'
import { times } from '../support/random'
import { FUNCTIONS, METHODS } from './calls'
import { outcomeOf, show } from './check'
import { NAMES, trialOf } from './trial'

const keysOfFunctions = (object) => Object.keys(object).filter((key) => typeof object[key] === 'function')

describe('the table of calls', () => {
  it('covers every export', () => {
    expect([...Object.keys(FUNCTIONS), 'RationalError'].sort()).toEqual(keysOfFunctions(library).sort())
  })

  it.each(NAMES)('gets a result from %s, and covers its methods', (name) => {
    let accepted = {}
    for (let seed = 1; seed < 20 && !('result' in accepted); seed += 2)
      accepted = trialOf(name, seed)?.runUnspoilt() ?? {}
    expect(accepted).toHaveProperty('result')
    expect(keysOfFunctions(accepted.result ?? {}).sort()).toEqual(Object.keys(METHODS[name] ?? {}).sort())
  })
})

it('sees each kind of fault', () => {
  const faulty = [
    () => ({ point: [0, NaN] }),
    () => [Infinity],
    () => 'L NaN 0',
    () => ({ type: 'bezierPath', segments: [] }),
    (list) => list.missing.field,
    (list) => list.push(1),
  ]
  for (const action of faulty) expect(outcomeOf(action, [[]])).toHaveProperty('fault')
})

it.each(NAMES)('%s gives a sound result or a RationalError', (name) => {
  for (const seed of times(6)) {
    const trial = trialOf(name, seed)
    const fault = trial?.run().fault
    expect(fault, fault && `seed ${seed}: ${show(trial.args)}`).toBeUndefined()
  }
})

// Times several contenders on the same inputs, in turns, so that changes in the machine's load fall on all alike.
import { now } from './settings.mjs'

const ROUNDS = 9

/** A turn repeats its inputs until it lasts this long. */
const TURN_MS = 30

/** Turns stop after this long, so that a peer that takes a minute runs once. */
const BUDGET_MS = 15_000

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]

/** Answers are kept, so that no work can be optimised away. */
function turn({ run, inputs, answers }, repeats) {
  const start = now()
  for (let count = 0; count < repeats; count++) {
    for (let k = 0; k < inputs.length; k++) answers[k] = run(inputs[k])
  }
  return (now() - start) / repeats
}

/**
 * `contenders` maps names to `{ prepare, run, read }`: `prepare` builds an input's shapes beforehand, `run` is timed,
 * and `read` turns its result into what `isRight(answer, input)` judges. With `fresh`, every turn prepares anew.
 * Gives each contender's median time an input, in ms, and its share of wrong answers.
 */
export function race(inputs, contenders, isRight) {
  const entries = Object.entries(contenders).map(([name, contender]) => {
    const { prepare = (input) => input } = contender
    return { name, ...contender, prepare, inputs: inputs.map(prepare), answers: [], times: [], repeats: 1 }
  })
  for (const entry of entries) {
    const first = turn(entry, 1)
    const { read = (answer) => answer } = entry
    entry.wrong = inputs.filter((input, k) => !isRight(read(entry.answers[k]), input)).length / inputs.length
    if (first > BUDGET_MS / 3) entry.times.push(first)
    else if (!entry.fresh) entry.repeats = Math.ceil(TURN_MS / turn(entry, Math.ceil(TURN_MS / (first || 1))))
  }
  for (let round = 0; round < ROUNDS; round++) {
    for (const entry of entries) {
      if (entry.times.reduce((sum, time) => sum + time, 0) > BUDGET_MS / 3) continue
      if (entry.fresh) entry.inputs = inputs.map(entry.prepare)
      entry.times.push(turn(entry, entry.repeats))
    }
  }
  return Object.fromEntries(
    entries.map(({ name, times, wrong }) => [name, { time: median(times) / inputs.length, wrong }]),
  )
}

/** A row for each contender but `ours`. `targets` maps a peer to the least speed that we want against it. */
export const rowsOf = (work, { ours, ...others }, targets = {}) =>
  Object.entries(others).map(([peer, theirs]) => ({ work, peer, ours, theirs, target: targets[peer] }))

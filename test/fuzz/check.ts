// What is asked of every call: a sound result or a RationalError, and arguments left as they were.
import { inspect } from 'node:util'
import { checkShape, isShape } from '../../core/shapes/validate'
import { RationalError } from '../../plugin/index'

export const show = (value) =>
  inspect(value, { depth: 12, maxArrayLength: 70, breakLength: Infinity, compact: true })

/** What is wrong with a result, if anything. A shape must pass the door again after a trip through JSON. */
function flawIn(value, mayBeInfinite) {
  if (typeof value === 'number') {
    return Number.isNaN(value) || !(mayBeInfinite || Number.isFinite(value)) ? `holds ${value}` : undefined
  }
  if (typeof value === 'string') return value.match(/\bNaN\b|Infinity|\[object /)?.[0]
  if (typeof value !== 'object' || value === null) return undefined
  if (isShape(value)) {
    try {
      checkShape('shape', JSON.parse(JSON.stringify(value)))
      return undefined
    } catch (error) {
      return `is no valid shape: ${error.message}`
    }
  }
  for (const entry of Object.values(value)) {
    const flaw = flawIn(entry, mayBeInfinite)
    if (flaw) return flaw
  }
  return undefined
}

/** `{ result }`, `{ refusal }` or `{ fault }`. */
export function outcomeOf(action, args, { mayBeInfinite = false, isHost = false } = {}) {
  const before = show(args)
  let outcome
  try {
    const result = action(...args)
    const flaw = flawIn(result, mayBeInfinite)
    outcome = flaw ? { fault: `the result ${flaw}` } : { result }
  } catch (error) {
    // The host refuses with a plain Error.
    const isRefusal = error instanceof RationalError || (isHost && error.constructor === Error)
    outcome = isRefusal ? { refusal: error } : { fault: error.stack }
  }
  return show(args) === before ? outcome : { fault: 'the arguments were changed' }
}

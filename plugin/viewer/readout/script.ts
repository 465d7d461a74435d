// What was picked, as JavaScript.
import { distance } from '../../../core/numeric/vectors'
import type { Probe } from './types'

function literal(value: number | object): string {
  if (typeof value === 'number') return String(value)
  if (Array.isArray(value)) return `[${value.join(', ')}]`
  const fields = Object.entries(value).map(([name, field]) => `${name}: ${literal(field as number | object)}`)
  return `{ ${fields.join(', ')} }`
}

/** Declarations with every digit. `at` is a location, as `valueAt` takes it. */
export function scriptOf(picks: readonly Probe[]): string {
  const [{ at: location, point, tangent, normal, curvature }, earlier] = picks.toReversed()
  const at = 'index' in location ? location : 'cap' in location ? { ...location, point } : undefined
  const measured = earlier && { from: earlier.point, distance: distance(earlier.point, point) }
  return Object.entries({ at, point, tangent, normal, curvature, ...measured })
    .flatMap(([name, value]) => (value === undefined ? [] : [`const ${name} = ${literal(value)}`]))
    .join('\n')
}

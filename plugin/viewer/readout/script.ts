// What was picked, as JavaScript.
import { distance } from '../../../core/numeric/vectors'
import type { Probe } from './types'

function literal(value: number | string | object): string {
  if (typeof value === 'string') return JSON.stringify(value)
  if (typeof value === 'number') return String(value)
  if (Array.isArray(value)) return `[${value.join(', ')}]`
  const fields = Object.entries(value).map(
    ([name, field]) => `${name}: ${literal(field as number | string | object)}`,
  )
  return `{ ${fields.join(', ')} }`
}

/** The layer's name is the user's text, so it goes into a string and never into a comment. */
function shapeLines({ entity, type, layer, isStale }: Probe): string[] {
  if (isStale) return [`// On a ${type} of an earlier model`]
  if (entity === null) return [`// On a ${type} of JSCAD's own`]
  const layerLine = layer === null ? [] : [`const layer = ${JSON.stringify(layer)}`]
  return [`const shapeIndex = ${entity} // a ${type}`, ...layerLine]
}

/** Declarations with every digit. `at` is a location, as `valueAt` takes it. */
export function scriptOf(picks: readonly Probe[]): string {
  const [{ at: location, carrier, circle, point, tangent, normal, curvature }, earlier] = picks.toReversed()
  const at =
    'index' in location || 'face' in location
      ? location
      : 'cap' in location
        ? { ...location, point }
        : undefined
  const measured = earlier && { from: earlier.point, distance: distance(earlier.point, point) }
  const declarations = Object.entries({
    at,
    carrier,
    circle,
    point,
    tangent,
    normal,
    curvature,
    ...measured,
  }).flatMap(([name, value]) => (value === undefined ? [] : [`const ${name} = ${literal(value)}`]))
  return [...shapeLines(picks.at(-1)!), ...declarations].join('\n')
}

import { enforceLimit, MAX_ARRAY_LENGTH, MAX_NESTING } from './limits'

/**
 * Refuses nested arrays that could not be walked: too deep, as one that holds itself is, or with too many entries,
 * as when a few arrays hold each other many times.
 */
export function enforceWalkable(name: string, value: unknown, deepest = MAX_NESTING): void {
  const most = MAX_ARRAY_LENGTH
  let entries = 0
  const walk = (array: readonly unknown[], depth: number): void => {
    entries += array.length
    if (depth > deepest) enforceLimit(`the nesting of ${name}`, depth, deepest)
    if (entries > most) enforceLimit(`the length of ${name}`, entries, most)
    for (const entry of array) if (Array.isArray(entry)) walk(entry, depth + 1)
  }
  if (Array.isArray(value)) walk(value, 1)
}

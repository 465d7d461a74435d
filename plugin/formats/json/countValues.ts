// One pass over JSON text, for what would fill the memory inside `JSON.parse`.
import { enforceLimit, MAX_ENTITIES, MAX_NESTING } from '../../../core/numeric/limits'
import { enforceMemory } from '../memory'
import { enforceSize } from '../size'

const [QUOTE, BACKSLASH, COMMA, OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [...'"\\,[]{}'].map(
  (character) => character.charCodeAt(0),
)

/** The file is level 1, and its list of entities level 2. */
const ENTITY_LEVEL = 3

/** Enough for the most segments as cubics in space, with their weights. */
const MAX_VALUES = 100_000_000

/** The parsed file and the checked shapes are in memory at once. Measured on lines and cubics. */
const BYTES = { container: 150, value: 16 }

/** Returns the memory that parsing will take. */
export function enforceJsonLimits(text: string, memory: number): number {
  let [level, entities, objects, arrays, values] = [0, 0, 0, 0, 0]
  for (let at = 0; at < text.length; at++) {
    const character = text.charCodeAt(at)
    if (character === QUOTE) {
      while (++at < text.length && text.charCodeAt(at) !== QUOTE) if (text.charCodeAt(at) === BACKSLASH) at++
    } else if (character === COMMA) values++
    else if (character === CLOSE_ARRAY || character === CLOSE_OBJECT) level--
    else if (character === OPEN_ARRAY || character === OPEN_OBJECT) {
      enforceLimit('the nesting of arrays and objects', ++level, MAX_NESTING)
      if (character === OPEN_ARRAY) arrays++
      else if (level === ENTITY_LEVEL) enforceLimit('the number of entities', ++entities, MAX_ENTITIES)
      else objects++
    }
  }
  enforceLimit('the number of values', values, MAX_VALUES)
  // An entity has at most two objects that are no segments, and a segment two arrays that are no points.
  const segments = Math.max(objects - 2 * entities - 1, 0)
  enforceSize({ entities, segments, points: Math.max(arrays - 2 * (objects + entities), 0) }, 'in the file')
  const needed = text.length + BYTES.container * (entities + objects + arrays) + BYTES.value * values
  enforceMemory(needed, memory)
  return needed
}

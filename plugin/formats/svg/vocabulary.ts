// What the writer and the reader must agree on.
import type { Color } from '../../../core/shapes/types'
import { isNearlyWhite } from '../paint'

export const SVG_NAMESPACE = 'http://www.w3.org/2000/svg'
export const INKSCAPE_NAMESPACE = 'http://www.inkscape.org/namespaces/inkscape'

/** On the root: the drawing's origin is that of the user units, not the corner of the page. */
export const KEEPS_ORIGIN = 'data-keeps-origin'
/** On a layer: its name as a JSON string, where XML cannot hold the name itself. */
export const EXACT_LAYER = 'data-exact-layer'
/** On a path: its colour as JSON, where the stroke shows another. */
export const EXACT_COLOR = 'data-exact-color'

/** The stroke that stands for a colour: opaque, in eight bits, and black for white or none. */
export function strokeFor(color: Color | null): Color {
  if (!color || isNearlyWhite(color)) return [0, 0, 0, 1]
  const [red, green, blue] = color.map((channel) => Math.round(255 * channel) / 255)
  return [red, green, blue, 1]
}

export const sameColor = (a: Color | null, b: Color | null): boolean =>
  a && b ? a.every((channel, index) => channel === b[index]) : a === b

/** The value of one of the JSON attributes above; `undefined` if it is absent or damaged. */
export function parseExact(text: string | undefined): unknown {
  try {
    return text === undefined ? undefined : JSON.parse(text)
  } catch {
    return undefined
  }
}

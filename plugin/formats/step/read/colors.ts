// The colours of bodies, shells and faces, from the presentation styles of ISO 10303-46.
import { RationalError } from '../../../../core/numeric/errors'
import { clamp } from '../../../../core/numeric/vectors'
import type { Color } from '../../../../core/shapes/types'
import type { Warning } from '../../warning'
import type { StepFile } from './file'
import type { Instance } from './instance'

/** By the bits of red, green and blue. */
const PREDEFINED = ['black', 'blue', 'green', 'cyan', 'red', 'magenta', 'yellow', 'white']

function rgbOf(colour: Instance): number[] | undefined {
  if (colour.is('COLOUR_RGB'))
    return [0, 1, 2].map((k) => clamp(colour.part('COLOUR_RGB', 1).number(k), 0, 1))
  const bits = PREDEFINED.indexOf(colour.text(0).toLowerCase())
  return bits < 0 ? undefined : [4, 2, 1].map((bit) => Math.sign(bits & bit))
}

function colorOfUsage(usage: Instance): Color | undefined {
  let [fill, shade, alpha]: [number[]?, number[]?, number?] = []
  for (const style of usage.ref(1).refsAmong(1)) {
    if (style.is('SURFACE_STYLE_FILL_AREA')) {
      const plain = style
        .ref(0)
        .refsAmong(1)
        .find((each) => each.is('FILL_AREA_STYLE_COLOUR'))
      fill = plain && rgbOf(plain.ref(1))
    } else if (style.type.startsWith('SURFACE_STYLE_RENDERING')) {
      shade = style.optionalRef(1) && rgbOf(style.ref(1))
      const clear = style.refsAmong(2).find((each) => each.is('SURFACE_STYLE_TRANSPARENT'))
      alpha = clear && clamp(1 - clear.number(0), 0, 1)
    }
  }
  const rgb = fill ?? shade
  return rgb && Object.freeze([rgb[0], rgb[1], rgb[2], alpha ?? 1] as const)
}

const MOST_DAMAGED = 32

/** By the number of the item. A damaged style costs only its colour. */
export function colorsOf(file: StepFile, warn: (warning: Warning) => void): Map<number, Color> {
  const [colors, ofAssignment] = [new Map<number, Color>(), new Map<number, Color | undefined>()]
  const colorOf = (assignment: Instance): Color | undefined => {
    if (!ofAssignment.has(assignment.id)) {
      const usages = assignment.refsAmong(0).filter((style) => style.is('SURFACE_STYLE_USAGE'))
      ofAssignment.set(assignment.id, usages.map(colorOfUsage).find(Boolean))
    }
    return ofAssignment.get(assignment.id)
  }
  let [first, damaged]: [string | undefined, number] = [undefined, 0]
  for (const styled of [...file.all('STYLED_ITEM'), ...file.all('OVER_RIDING_STYLED_ITEM')]) {
    try {
      const own = styled.part('STYLED_ITEM', 1)
      const color = own.refsAmong(0).map(colorOf).find(Boolean)
      if (color) colors.set(own.idAt(1), color)
    } catch (error) {
      if (!(error instanceof RationalError)) throw error
      first ??= error.message
      // Finding the line of each would take a pass through the file.
      if (++damaged === MOST_DAMAGED) break
    }
  }
  const count = damaged === MOST_DAMAGED ? `all but ${colors.size}` : damaged
  if (first)
    warn({
      code: 'damaged-style',
      message: `left out ${count} of the colours, the first because of ${first}`,
    })
  return colors
}

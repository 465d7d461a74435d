// How `viewBox`, `preserveAspectRatio`, `width` and `height` place user units.
import { describe } from '../../../core/numeric/checks'
import type { Warning } from '../warning'
import { compose, IDENTITY, scaling, type Affine } from './affine'
import type { Dictionary } from './document'
import {
  DEFAULT_FONT_SIZE,
  isAutomatic,
  MILLIMETRES_PER_PIXEL,
  parseFontSize,
  parseQuantity,
  toMillimetres,
  type Measures,
} from './lengths'
import { malformed } from './malformed'
import { parseNumbers } from './scanner'
import { transformOf } from './transforms'
import { KEEPS_ORIGIN } from './vocabulary'

/** A system of user units: its map to the one outside, and what percentages in it refer to. */
export interface Frame {
  matrix: Affine
  viewport: Measures['viewport']
}

/** The size in pixels that CSS gives to a picture without one. */
const DEFAULT_PAGE = [300, 150]

const ALIGNMENT = /^(?:defer\s+)?(?:none|x(Min|Mid|Max)Y(Min|Mid|Max))(?:\s+(meet|slice))?$/
const SHARE_OF_SLACK: Record<string, number> = { Min: 0, Mid: 0.5, Max: 1 }

function parseViewBox({ viewBox }: Dictionary): number[] | null {
  if (!viewBox?.trim() || viewBox === 'none') return null
  const box = parseNumbers('viewBox', viewBox)
  if (box.length === 4 && box[2] >= 0 && box[3] >= 0) return box
  return malformed(
    `viewBox must be x, y, a width and a height, none of these two negative, but is ${describe(viewBox)}`,
  )
}

function fitViewBox(box: number[], [width, height]: readonly number[], attributes: Dictionary): Affine {
  if (box[2] === 0 || box[3] === 0) return scaling(0, 0)
  const text = attributes.preserveAspectRatio?.trim() || 'xMidYMid'
  const [, alignX, alignY, mode] =
    ALIGNMENT.exec(text) ?? malformed(`preserveAspectRatio cannot be ${describe(text)}`)
  const [scaleX, scaleY] = [width / box[2], height / box[3]]
  if (!alignX) return [scaleX, 0, 0, scaleY, -box[0] * scaleX, -box[1] * scaleY]
  const scale = mode === 'slice' ? Math.max(scaleX, scaleY) : Math.min(scaleX, scaleY)
  const x = SHARE_OF_SLACK[alignX] * (scaleX - scale) * box[2] - box[0] * scale
  const y = SHARE_OF_SLACK[alignY] * (scaleY - scale) * box[3] - box[1] * scale
  return [scale, 0, 0, scale, x, y]
}

/** The user units inside a nested `svg` or a `symbol` of that size. */
export function innerFrame(attributes: Dictionary, size: Measures['viewport']): Frame {
  const box = parseViewBox(attributes)
  if (!box) return { matrix: IDENTITY, viewport: size }
  return { matrix: fitViewBox(box, size(), attributes), viewport: () => box.slice(2) }
}

/** In millimetres; `undefined` where it is left to the window. */
function pageSide(name: string, text: string | undefined, measures: Measures): number | undefined {
  if (isAutomatic(text)) return undefined
  const length = parseQuantity(name, text)
  if (length.value <= 0) malformed(`${name} must be positive, but is ${describe(text)}`)
  return ['%', 'vw', 'vh'].includes(length.unit) ? undefined : toMillimetres(name, length, measures)
}

/**
 * The root's user units, mapped to millimetres with y up. The origin is the page's top left corner. `size` is that of
 * the page in millimetres, if the file's author chose one.
 */
export function pageFrame(
  attributes: Dictionary,
  style: Dictionary,
  warn: (warning: Warning) => void,
): Frame & { size: number[] | null } {
  const box = parseViewBox(attributes)
  if (box && box[2] * box[3] === 0) malformed('viewBox has no area')
  const fontSize = parseFontSize(style['font-size'] ?? attributes['font-size'], DEFAULT_FONT_SIZE)
  const [width, height] = ['width', 'height'].map(
    (name) =>
      pageSide(name, style[name], { fontSize, viewport: () => DEFAULT_PAGE }) ??
      pageSide(name, attributes[name], { fontSize, viewport: () => DEFAULT_PAGE }),
  )
  const assume = (message: string): void => warn({ code: 'assumed-size', message })

  let page = [width, height]
  let matrix = scaling(MILLIMETRES_PER_PIXEL, MILLIMETRES_PER_PIXEL)
  if (box) {
    if (!width && !height)
      assume('the SVG has no physical width or height: its units count as pixels, 96 to the inch')
    const scale = width ? width / box[2] : height ? height / box[3] : MILLIMETRES_PER_PIXEL
    const size = [width ?? scale * box[2], height ?? scale * box[3]]
    matrix = fitViewBox(box, size, attributes)
    if (attributes[KEEPS_ORIGIN] === 'true') matrix = scaling(matrix[0], matrix[3])
    page = size
  }
  const pageInPixels = (): number[] =>
    page.map((side, axis) => {
      if (!side) assume('the SVG has no size: percentages refer to a page of 300 by 150 pixels')
      return side ? side / MILLIMETRES_PER_PIXEL : DEFAULT_PAGE[axis]
    })

  // The root's own transform acts on the whole page, in pixels, and about its centre.
  const centred = { ...attributes, 'transform-origin': attributes['transform-origin'] ?? 'center' }
  const [a, b, c, d, x, y] = transformOf(centred, style, { fontSize, viewport: pageInPixels })
  const onPage = compose([a, b, c, d, x * MILLIMETRES_PER_PIXEL, y * MILLIMETRES_PER_PIXEL], matrix)
  const size = page[0] && page[1] && attributes[KEEPS_ORIGIN] !== 'true' ? [page[0], page[1]] : null
  return { matrix: compose(scaling(1, -1), onPage), viewport: box ? () => box.slice(2) : pageInPixels, size }
}

// The attributes of the root: the size, the view and the pen.
import { tightBox } from '../../../core/curves/bounds'
import { boxAround, boxDiagonal, boxMagnitude, padBox, type Box } from '../../../core/numeric/boxes'
import { clamp } from '../../../core/numeric/vectors'
import { segmentsOf } from '../../../core/shapes/parts'
import { fixedDecimal } from '../decimals'
import type { Artwork, Entity, Output } from '../drawing'
import { millimetresPer } from '../units'
import { holds } from './holes'
import { KEEPS_ORIGIN } from './vocabulary'
import { significant } from './writePaint'

/** About one pixel at the true size. */
const HAIRLINE_MILLIMETRES = 0.25

function boxOnPage(entities: readonly Entity[]): Box {
  if (entities.length === 0) return boxAround([[0, 0]])
  return tightBox(entities.flatMap(({ shape }) => segmentsOf(shape)))
}

/** The page of the file that was read, unless the curves have since been moved off it. */
function keptPage(box: Box, { artwork, tolerance, warn }: Output): Artwork['page'] {
  if (!artwork?.page) return null
  const [width, height] = artwork.page
  const room = boxAround([[0, -height], [width, 0], ...(artwork.extent ?? [])])
  const sides = artwork.page.map((side) => significant(side))
  const hasArea = !sides.includes('0')
  if (hasArea && holds(padBox(room, 2 * tolerance), box)) return artwork.page
  const reason = hasArea ? 'the curves have left it' : 'it has no area'
  const message = `the page of ${sides.join(' by ')} mm is not kept, since ${reason}: the new one is fitted to them, at their true size`
  warn({ code: 'page-dropped', message })
  return null
}

/** How far the widest stroke can reach from its curve. */
const reachOf = (entities: readonly Entity[]): number =>
  entities.reduce((most, { paint }) => {
    if (!paint?.stroke) return most
    const { width, join, miterLimit } = paint.stroke
    return Math.max(most, (width / 2) * Math.max(Math.SQRT2, join === 'miter' ? miterLimit : 1))
  }, 0)

/** `rounding` is how far writing moved a coordinate at most. */
export function pageAttributes(entities: readonly Entity[], rounding: number, output: Output): string {
  const units = output.units ?? 'mm'
  const box = boxOnPage(entities)
  const size = boxDiagonal(box) || 1
  const millimetres = millimetresPer(units)
  const strokeWidth = clamp(HAIRLINE_MILLIMETRES / millimetres, size / 1000, size / 100)
  // Two digits of the stroke width, so that rounding the view takes little from the margin.
  const decimals = 1 - Math.floor(Math.log10(strokeWidth))
  const margin = strokeWidth + reachOf(entities) + rounding + 4 * Number.EPSILON * boxMagnitude(box)
  const [min, max] = box
  const view = [min[0] - margin, -max[1] - margin, max[0] - min[0] + 2 * margin, max[1] - min[1] + 2 * margin]
  const page = keptPage(box, output)
  const viewBox = page
    ? [0, 0, ...page].map((value) => significant(value, 12))
    : view.map((value) => fixedDecimal(value, decimals))
  const [width, height] = viewBox.slice(2).map((side) => {
    if (['mm', 'cm', 'in'].includes(units)) return side + units
    const length = Number(side) * millimetres
    return `${fixedDecimal(length, 14 - Math.floor(Math.log10(length)))}mm`
  })
  const pen = `fill="none" fill-rule="evenodd" stroke-width="${fixedDecimal(strokeWidth, decimals)}" stroke-linecap="round" stroke-linejoin="round"`
  const origin = page ? '' : ` ${KEEPS_ORIGIN}="true"`
  return `width="${width}" height="${height}" viewBox="${viewBox.join(' ')}" ${pen}${origin}`
}

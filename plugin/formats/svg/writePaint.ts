// The attributes that give a <path> its looks.
import type { Color } from '../../../core/shapes/types'
import { fixedDecimal } from '../decimals'
import { colorOf, type Entity } from '../drawing'
import type { Fill, Paint, Stroke } from '../paint'
import { EXACT_COLOR, sameColor, strokeFor } from './vocabulary'

/** Plain decimal text with that many significant digits at most. */
export const significant = (value: number, digits = 6): string =>
  value === 0 ? '0' : fixedDecimal(value, Math.max(0, digits - 1 - Math.floor(Math.log10(Math.abs(value)))))

const hexOf = (color: Color): string =>
  `#${color
    .slice(0, 3)
    .map((channel) =>
      Math.round(255 * channel)
        .toString(16)
        .padStart(2, '0'),
    )
    .join('')}`

function hairline(color: Color | null): string {
  const stroke = strokeFor(color)
  return `stroke="${hexOf(stroke)}"${sameColor(stroke, color) ? '' : ` ${EXACT_COLOR}="${JSON.stringify(color)}"`}`
}

const colored = (name: string, color: Color): string =>
  `${name}="${hexOf(color)}"${color[3] < 1 ? ` ${name}-opacity="${significant(color[3])}"` : ''}`

const fillAttributes = ({ color, rule }: Fill): string => `${colored('fill', color)} fill-rule="${rule}"`

function strokeAttributes({ color, width, cap, join, miterLimit, dashes, dashOffset }: Stroke): string {
  const attributes = [
    colored('stroke', color),
    `stroke-width="${significant(width)}" stroke-linecap="${cap}" stroke-linejoin="${join}"`,
  ]
  if (miterLimit !== 4) attributes.push(`stroke-miterlimit="${significant(miterLimit)}"`)
  if (dashes.length > 0)
    attributes.push(`stroke-dasharray="${dashes.map((dash) => significant(dash)).join(' ')}"`)
  if (dashOffset !== 0) attributes.push(`stroke-dashoffset="${significant(dashOffset)}"`)
  return attributes.join(' ')
}

/** An entity is read with the colour of its stroke or fill. If a program has given it another, that one holds. */
function recolored({ fill, stroke }: Paint, color: Color | null): Pick<Paint, 'fill' | 'stroke'> {
  if (!color || color[3] === 0 || [fill, stroke].some((part) => part && sameColor(part.color, color)))
    return { fill, stroke }
  return stroke ? { fill, stroke: { ...stroke, color } } : { fill: fill && { ...fill, color }, stroke }
}

/** As the entity was painted or, if it comes from no SVG file, a thin line in its colour. */
export function paintAttributes(entity: Entity): string {
  if (!entity.paint) return hairline(colorOf(entity))
  const { fill, stroke } = recolored(entity.paint, colorOf(entity))
  const pen = stroke ? strokeAttributes(stroke) : 'stroke="none"'
  return fill ? `${fillAttributes(fill)} ${pen}` : pen
}

import { tightBox } from '../../../core/curves/bounds'
import { boxDiagonal, boxMagnitude, boxAround, type Box } from '../../../core/numeric/boxes'
import { clamp } from '../../../core/numeric/vectors'
import { pathsOf, segmentsOf } from '../../../core/shapes/parts'
import type { Color } from '../../../core/shapes/types'
import { fixedDecimal } from '../decimals'
import { colorOf, groupBy, type Entity, type Output } from '../drawing'
import { projectEntities } from '../heights'
import { joinTexts } from '../joinTexts'
import { arcTest, type ArcTest } from '../moves'
import { millimetresPer } from '../units'
import { escapeAttribute, NOT_XML } from '../xml'
import {
  EXACT_COLOR,
  EXACT_LAYER,
  INKSCAPE_NAMESPACE,
  KEEPS_ORIGIN,
  sameColor,
  strokeFor,
  SVG_NAMESPACE,
} from './vocabulary'
import { gatherHoles } from './holes'
import { pathData } from './writePath'

/** About one pixel at the true size. */
const HAIRLINE_MILLIMETRES = 0.25

function colorAttributes(color: Color | null): string {
  const stroke = strokeFor(color)
  const digits = stroke.slice(0, 3).map((channel) =>
    Math.round(255 * channel)
      .toString(16)
      .padStart(2, '0'),
  )
  return `stroke="#${digits.join('')}"${sameColor(stroke, color) ? '' : ` ${EXACT_COLOR}="${JSON.stringify(color)}"`}`
}

function pathElement(entity: Entity, isArc: ArcTest, format: Output['formatCoordinate']): string {
  const data = pathsOf(entity.shape).map((path) => pathData(path, isArc, format))
  return `    <path ${colorAttributes(colorOf(entity))} d="${data.join(' ')}"/>`
}

/** The name itself is the id where it is a valid one. Other ids start with `_`, so the two cannot clash. */
function layerAttributes(name: string, index: number): string {
  const id = /^[A-Za-z0-9][\w.-]*$/.test(name) ? name : `_${index}_${name.replace(/[^\w.-]+/g, '_')}`
  const label = name.replace(NOT_XML, '\ufffd')
  const attributes = `id="${id}" inkscape:groupmode="layer" inkscape:label="${escapeAttribute(label)}"`
  if (label === name) return attributes
  const exact = JSON.stringify(name).replace(
    NOT_XML,
    (character) => `\\u${character.charCodeAt(0).toString(16)}`,
  )
  return `${attributes} ${EXACT_LAYER}="${escapeAttribute(exact)}"`
}

/** The size, the view and the pen. `rounding` is how far writing moved a coordinate at most. */
function pageAttributes(box: Box, rounding: number, units: string): string {
  const size = boxDiagonal(box) || 1
  const millimetres = millimetresPer(units)
  const strokeWidth = clamp(HAIRLINE_MILLIMETRES / millimetres, size / 1000, size / 100)
  // Two digits of the stroke width, so that rounding the view takes little from the margin.
  const decimals = 1 - Math.floor(Math.log10(strokeWidth))
  const margin = strokeWidth + rounding + 4 * Number.EPSILON * boxMagnitude(box)
  const [min, max] = box
  const view = [min[0] - margin, -max[1] - margin, max[0] - min[0] + 2 * margin, max[1] - min[1] + 2 * margin]
  const viewBox = view.map((value) => fixedDecimal(value, decimals))
  const [width, height] = viewBox.slice(2).map((side) => {
    if (['mm', 'cm', 'in'].includes(units)) return side + units
    const length = Number(side) * millimetres
    return `${fixedDecimal(length, 14 - Math.floor(Math.log10(length)))}mm`
  })
  const pen = `fill="none" fill-rule="evenodd" stroke-width="${fixedDecimal(strokeWidth, decimals)}" stroke-linecap="round" stroke-linejoin="round"`
  return `width="${width}" height="${height}" viewBox="${viewBox.join(' ')}" ${pen}`
}

function boxOnPage(entities: readonly Entity[]): Box {
  if (entities.length === 0) return boxAround([[0, 0]])
  return tightBox(entities.flatMap(({ shape }) => segmentsOf(shape)))
}

/** Writes polynomial curves or arcs as SVG at their true size: a group for each layer, a path for each part. */
export function writeSvg(output: Output): string {
  const { units, entities, tolerance, formatCoordinate, warn } = output
  const isArc = arcTest(output)
  const drawn = projectEntities(entities, warn).filter(({ shape }) => pathsOf(shape).length > 0)

  let rounding = 0
  const format = (value: number): string => {
    const text = formatCoordinate(value)
    rounding = Math.max(rounding, Math.abs(Number(text) - value))
    return text
  }
  const groups = [...groupBy(drawn, ({ layer }) => layer)].map(([name, members], index) => {
    // A hole that touches its outline may stick out by the errors of both fits.
    const parts = gatherHoles(members, 2 * tolerance, warn)
    const paths = joinTexts(parts, (entity) => pathElement(entity, isArc, format), '\n')
    return `  <g ${layerAttributes(name, index)}>\n${paths}\n  </g>`
  })

  const page = pageAttributes(boxOnPage(drawn), rounding, units ?? 'mm')
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<svg xmlns="${SVG_NAMESPACE}" xmlns:inkscape="${INKSCAPE_NAMESPACE}" ${page} ${KEEPS_ORIGIN}="true">`,
    ...groups,
    '</svg>\n',
  ].join('\n')
}

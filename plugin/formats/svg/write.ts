import { tightBox } from '../../../core/curves/bounds'
import { boxDiagonal, boxMagnitude, boxAround, type Box } from '../../../core/numeric/boxes'
import { RationalError } from '../../../core/numeric/errors'
import { clamp, zOf, type Vector } from '../../../core/numeric/vectors'
import { curveDegree, isPolynomial, pathsOf, segmentsOf, startOf } from '../../../core/shapes/parts'
import type { BezierCurve, BezierPath, Color } from '../../../core/shapes/types'
import type { Entity, Output } from '../drawing'
import { millimetresPer } from '../units'
import {
  EXACT_COLOR,
  EXACT_LAYER,
  INKSCAPE_NAMESPACE,
  KEEPS_ORIGIN,
  sameColor,
  strokeFor,
  SVG_NAMESPACE,
} from './vocabulary'

/** About one pixel at the true size. */
const HAIRLINE_MILLIMETRES = 0.25

/** What XML cannot hold in any spelling: most control characters, lone surrogates, U+FFFE and U+FFFF. */
const NOT_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu

const ESCAPES: Record<string, string | undefined> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }

/** Tabs and line breaks would come back as spaces unless they are escaped too. */
const escapeAttribute = (text: string): string =>
  text.replace(/[&<>"\t\n\r]/g, (character) => ESCAPES[character] ?? `&#${character.charCodeAt(0)};`)

function commandFor(segment: BezierCurve): string {
  const command = 'LQC'.charAt(curveDegree(segment) - 1)
  if (command && isPolynomial(segment)) return command
  throw new RationalError('not-applicable', 'SVG holds only polynomial curves of degree 3 or less')
}

function pathData({ segments, closed }: BezierPath, format: Output['formatCoordinate']): string {
  const pair = (point: Vector): string => `${format(point[0])} ${format(0 - point[1])}`
  const commands = segments.map(
    (segment) => commandFor(segment) + segment.controlPoints.slice(1).map(pair).join(' '),
  )
  if (closed && curveDegree(segments[segments.length - 1]) === 1) commands.pop()
  return `M${pair(startOf(segments[0]))} ${commands.join(' ')}${closed ? ' Z' : ''}`
}

function colorAttributes(color: Color | null): string {
  const stroke = strokeFor(color)
  const digits = stroke.slice(0, 3).map((channel) =>
    Math.round(255 * channel)
      .toString(16)
      .padStart(2, '0'),
  )
  return `stroke="#${digits.join('')}"${sameColor(stroke, color) ? '' : ` ${EXACT_COLOR}="${JSON.stringify(color)}"`}`
}

function pathElement({ shape, color }: Entity, format: Output['formatCoordinate']): string {
  const data = pathsOf(shape).map((path) => pathData(path, format))
  return `    <path ${colorAttributes(color ?? shape.color ?? null)} d="${data.join(' ')}"/>`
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

const plainDecimal = (value: number, decimals: number): string =>
  value.toFixed(clamp(decimals, 0, 100)).replace(/(\.\d*[1-9])0+$|\.0+$/, '$1')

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
  const viewBox = view.map((value) => plainDecimal(value, decimals))
  const [width, height] = viewBox.slice(2).map((side) => {
    if (['mm', 'cm', 'in'].includes(units)) return side + units
    const length = Number(side) * millimetres
    return `${plainDecimal(length, 14 - Math.floor(Math.log10(length)))}mm`
  })
  const pen = `fill="none" stroke-width="${plainDecimal(strokeWidth, decimals)}" stroke-linecap="round" stroke-linejoin="round"`
  return `width="${width}" height="${height}" viewBox="${viewBox.join(' ')}" ${pen}`
}

function boxOnPage(entities: readonly Entity[]): Box {
  if (entities.length === 0) return boxAround([[0, 0]])
  const corners = entities.flatMap(({ shape }) => tightBox(segmentsOf(shape)))
  return boxAround(corners.map((corner) => corner.slice(0, 2)))
}

const leavesPlane = ({ shape }: Entity): boolean =>
  segmentsOf(shape).some(({ controlPoints }) => controlPoints.some((point) => zOf(point) !== 0))

/**
 * Writes polynomial curves as SVG at their true size: a group for each layer, a path for each entity.
 *
 * @example
 * const text = writeSvg({ units: 'mm', curves: 'cubic', entities, formatCoordinate: String, warn: console.warn })
 */
export function writeSvg({ units, entities, formatCoordinate, warn }: Output): string {
  const drawn = entities.filter(({ shape }) => pathsOf(shape).length > 0)
  const projected = drawn.filter(leavesPlane).length
  if (projected > 0) {
    const curves = projected === 1 ? '1 space curve was' : `${projected} space curves were`
    warn({ code: 'projected-curves', message: `${curves} projected onto the XY plane` })
  }

  let rounding = 0
  const format = (value: number): string => {
    const text = formatCoordinate(value)
    rounding = Math.max(rounding, Math.abs(Number(text) - value))
    return text
  }
  const layers = new Map<string, string[]>()
  for (const entity of drawn) {
    const paths = layers.get(entity.layer) ?? []
    paths.push(pathElement(entity, format))
    layers.set(entity.layer, paths)
  }

  const page = pageAttributes(boxOnPage(drawn), rounding, units ?? 'mm')
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<svg xmlns="${SVG_NAMESPACE}" xmlns:inkscape="${INKSCAPE_NAMESPACE}" ${page} ${KEEPS_ORIGIN}="true">`,
    ...[...layers].map(
      ([name, paths], index) => `  <g ${layerAttributes(name, index)}>\n${paths.join('\n')}\n  </g>`,
    ),
    '</svg>\n',
  ].join('\n')
}

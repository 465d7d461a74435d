// The outlines of `path` and the basic shapes. Each starts and runs as the SVG specification lays down.
import { describe } from '../../../core/numeric/checks'
import { enforceLimit, MAX_COORDINATE, MAX_OUTPUT } from '../../../core/numeric/limits'
import { samePoint, type Vector } from '../../../core/numeric/vectors'
import { makeCurve, makePath } from '../../../core/shapes/make'
import { endOf, isPoint, startOf } from '../../../core/shapes/parts'
import type { BezierPath } from '../../../core/shapes/types'
import type { Size } from '../size'
import { applyAffine, type Affine } from './affine'
import type { Dictionary, SvgElement } from './document'
import { parseCoordinate, parseSize, type Direction, type Measures } from './lengths'
import { malformed } from './malformed'
import { countPathData, drawPathData } from './pathData'
import { Pen, type Piece } from './pen'
import { numbersIn, parseNumbers } from './scanner'

export const SHAPES = new Set(['path', 'rect', 'circle', 'ellipse', 'line', 'polyline', 'polygon'])

function pathDataOf(attributes: Dictionary, style: Dictionary): string {
  const data = style.d ?? attributes.d ?? 'none'
  if (data === 'none') return ''
  if (style.d === undefined) return data
  return (
    /^path\(\s*(["'])([^"']*)\1\s*\)$/.exec(data)?.[2] ??
    malformed(`d in a style cannot be ${describe(data)}`)
  )
}

function drawPoints(text: string, closed: boolean, pen: Pen): void {
  const numbers = parseNumbers('points', text)
  if (numbers.length % 2 === 1) malformed(`points must come in pairs, but has ${numbers.length} numbers`)
  if (numbers.length === 0) return
  pen.moveTo(numbers.slice(0, 2))
  for (let index = 2; index < numbers.length; index += 2) pen.curveTo(numbers.slice(index, index + 2))
  if (closed) pen.close()
}

/** Each corner of the box is cut by a quarter ellipse. Where two of them meet, no line lies between. */
function drawRoundedBox(xs: number[], ys: number[], pen: Pen, firstCorner: number): void {
  const [left, innerLeft, innerRight, right] = xs
  const [top, innerTop, innerBottom, bottom] = ys
  // prettier-ignore
  const corners = [
    [[innerRight, top], [right, top], [right, innerTop]],
    [[right, innerBottom], [right, bottom], [innerRight, bottom]],
    [[innerLeft, bottom], [left, bottom], [left, innerBottom]],
    [[left, innerTop], [left, top], [innerLeft, top]],
  ]
  pen.moveTo(corners[(firstCorner + 3) % 4][2])
  for (let index = 0; index < 4; index++) {
    const [start, apex, end] = corners[(firstCorner + index) % 4]
    pen.curveTo(start)
    pen.quarterTo(apex, end)
  }
}

/** The outer and inner bounds of a rectangle along one axis. */
function rectangleStops(low: number, size: number, radius: number): number[] {
  const high = low + size
  return 2 * radius < size
    ? [low, low + radius, high - radius, high]
    : [low, low + size / 2, low + size / 2, high]
}

/** The subpaths in the element's own user units; none if it has no size. */
export function outlineOf(
  { name, attributes }: SvgElement,
  style: Dictionary,
  measures: Measures,
): Piece[][] {
  const pen = new Pen()
  const point = (x: string, y: string): Vector => [
    parseCoordinate(x, style[x] ?? attributes[x], 'x', measures),
    parseCoordinate(y, style[y] ?? attributes[y], 'y', measures),
  ]
  const size = (key: string, direction: Direction): number | undefined =>
    parseSize(key, style[key] ?? attributes[key], direction, measures)
  const radii = (): number[] => {
    const [rx, ry] = name === 'circle' ? [size('r', 'diagonal')] : [size('rx', 'x'), size('ry', 'y')]
    return [rx ?? ry ?? 0, ry ?? rx ?? 0]
  }

  if (name === 'path') drawPathData(pathDataOf(attributes, style), pen)
  else if (name === 'polyline' || name === 'polygon')
    drawPoints(attributes.points ?? '', name === 'polygon', pen)
  else if (name === 'line') {
    pen.moveTo(point('x1', 'y1'))
    pen.curveTo(point('x2', 'y2'))
  } else if (name === 'rect') {
    const [[x, y], width, height, given] = [point('x', 'y'), size('width', 'x'), size('height', 'y'), radii()]
    const [rx, ry] = given.includes(0) ? [0, 0] : given
    if (width && height) drawRoundedBox(rectangleStops(x, width, rx), rectangleStops(y, height, ry), pen, 0)
  } else {
    const [[x, y], [rx, ry]] = [point('cx', 'cy'), radii()]
    if (rx && ry) drawRoundedBox([x - rx, x, x, x + rx], [y - ry, y, y, y + ry], pen, 1)
  }
  return pen.finish()
}

function countSides(points: string): number {
  let count = 0
  const numbers = numbersIn('points', points)
  while (!numbers.next().done) enforceLimit('the number of segments', ++count / 2 - 1, MAX_OUTPUT)
  return Math.max(Math.floor(count / 2) - 1, 0)
}

/** About how much `outlineOf` would build. */
export function countOutline({ name, attributes }: SvgElement, style: Dictionary): Size {
  if (name === 'path') return countPathData(pathDataOf(attributes, style))
  const segments = name.startsWith('poly') ? countSides(attributes.points ?? '') : name === 'line' ? 1 : 4
  return { entities: 1, segments, points: segments * (name === 'circle' || name === 'ellipse' ? 3 : 2) }
}

function placePoint(matrix: Affine, point: Vector): Vector {
  const placed = applyAffine(matrix, point)
  const magnitude = Math.max(Math.abs(placed[0]), Math.abs(placed[1]))
  enforceLimit(
    'the magnitude of a coordinate',
    Number.isNaN(magnitude) ? Infinity : magnitude,
    MAX_COORDINATE,
  )
  return placed
}

/** The subpath under `matrix`, without its pieces of no length; `null` if those are all. */
export function placeSubpath(pieces: readonly Piece[], matrix: Affine): BezierPath | null {
  // Neighbours go on sharing the point where they meet, which saves memory.
  let last: { given: Vector; placed: Vector } | undefined
  const place = (given: Vector): Vector =>
    (last = given === last?.given ? last : { given, placed: placePoint(matrix, given) }).placed
  const segments = pieces
    .map(({ controlPoints, weights }) => makeCurve(controlPoints.map(place), weights))
    .filter((segment) => !isPoint(segment))
  if (segments.length === 0) return null
  return makePath(segments, samePoint(startOf(segments[0]), endOf(segments[segments.length - 1])))
}

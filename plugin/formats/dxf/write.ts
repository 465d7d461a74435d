import { controlBox, pathsOf } from '../../../core/shapes/parts'
import type { BezierPath, Color } from '../../../core/shapes/types'
import { colorOf, type Entity, type Output } from '../drawing'
import { joinTexts } from '../joinTexts'
import { EXPLICIT_OPACITY, FOREGROUND, nearestColorIndex, toTrueColor } from './colors'
import { legalLayerNames } from './layerNames'
import { pathDegree, writeArcs, writePath, type Pen } from './pathEntities'
import { groupsToText, Handles, wrapEntities, type Group } from './skeleton'
import { splitForWeights } from './weights'

/** The highest degree of a spline in AutoCAD's geometry library. */
const MAX_CAD_DEGREE = 25

function colorGroups(rgb: number | null): Group[] {
  if (rgb === null) return []
  return [
    [62, nearestColorIndex(rgb)],
    [420, rgb],
  ]
}

const opacityGroups = (color: Color | null): Group[] =>
  color && color[3] < 1 ? [[440, EXPLICIT_OPACITY | Math.round(255 * color[3])]] : []

/** A layer has a colour where all on it agree, so an entity without one never inherits any. */
function layerColors(entities: readonly Entity[]): Map<string, number | null> {
  const colors = new Map<string, number | null>()
  for (const entity of entities) {
    const color = colorOf(entity)
    const rgb = color && toTrueColor(color)
    colors.set(entity.layer, !colors.has(entity.layer) || colors.get(entity.layer) === rgb ? rgb : null)
  }
  return colors.has('0') ? colors : new Map([['0', null], ...colors])
}

function warnOfDegree(paths: readonly BezierPath[], warn: Output['warn']): void {
  const degree = paths.reduce((highest, path) => Math.max(highest, pathDegree(path)), 0)
  if (degree <= MAX_CAD_DEGREE) return
  const message = `wrote a spline of degree ${degree}; many CAD programs read none above ${MAX_CAD_DEGREE}`
  warn({ code: 'high-degree', message })
}

/** A DXF 2007 file with one entity for each path. */
export function writeDxf(output: Output): string {
  const { units, curves, entities, formatCoordinate, arcSlack = 0, warn, onSegments } = output
  const colors = layerColors(entities)
  const names = legalLayerNames([...colors.keys()], warn)
  const handles = new Handles()
  let count = 0
  let splitPaths = 0
  const piecesOf = (path: BezierPath): BezierPath[] => {
    const pieces = curves === 'exact' ? splitForWeights(path) : [path]
    if (pieces.length > 1) splitPaths++
    return pieces
  }
  const write = (path: BezierPath, pen: Pen): string => {
    const { text, segments } =
      curves === 'arcs'
        ? writeArcs(path, pen, arcSlack)
        : { text: writePath(path, pen), segments: path.segments.length }
    count += segments
    return text
  }
  const body = joinTexts(entities, (entity) => {
    const color = colorOf(entity)
    const pen: Pen = {
      handles,
      formatCoordinate,
      rational: curves === 'exact',
      style: groupsToText([
        [8, names.get(entity.layer) ?? '0'],
        ...colorGroups(color && toTrueColor(color)),
        ...opacityGroups(color),
      ]),
    }
    return joinTexts(pathsOf(entity.shape).flatMap(piecesOf), (path) => write(path, pen))
  })
  onSegments?.(count)
  if (splitPaths > 0) {
    const message = `paths whose weights are too far apart for one spline were written segment by segment: ${splitPaths}`
    warn({ code: 'paths-split', message })
  }
  const shapes = entities.map(({ shape }) => shape)
  warnOfDegree(shapes.flatMap(pathsOf), warn)
  const layers = [...colors].map(([layer, rgb]) => ({
    name: names.get(layer) ?? '0',
    color: rgb === null ? [[62, FOREGROUND] as const] : colorGroups(rgb),
  }))
  return wrapEntities(body, { units, layers, box: count > 0 ? controlBox(shapes) : null }, handles)
}

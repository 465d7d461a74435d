import { controlBox, pathsOf } from '../../../core/shapes/parts'
import type { BezierPath, Color } from '../../../core/shapes/types'
import { colorOf, type Output } from '../drawing'
import { joinTexts } from '../joinTexts'
import { isLevel } from '../heights'
import { arcTest } from '../moves'
import { formatForJoints, splitAtArcs, writeLooseArcs } from './arcEntities'
import { Cautions } from './cautions'
import { EXPLICIT_OPACITY, FOREGROUND, nearestColorIndex, toTrueColor } from './colors'
import { legalLayerNames } from './layerNames'
import { layerColors } from './layers'
import { writeArcs, writePath, type PathPen, type Written } from './pathEntities'
import { groupsToText, Handles, wrapEntities, type Group } from './skeleton'
import { splitForWeights } from './weights'

function colorGroups(rgb: number | null): Group[] {
  if (rgb === null) return []
  return [
    [62, nearestColorIndex(rgb)],
    [420, rgb],
  ]
}

const opacityGroups = (color: Color | null): Group[] =>
  color && color[3] < 1 ? [[440, EXPLICIT_OPACITY | Math.round(255 * color[3])]] : []

/** A DXF 2007 file with one entity for each path, but for the circular arcs that are kept among other curves. */
export function writeDxf(output: Output): string {
  const { units, curves, keepCircles, entities, arcSlack = 0, warn, onSegments } = output
  const shapes = entities.map(({ shape }) => shape)
  const hasLooseArcs = keepCircles && curves !== 'arcs'
  const formatCoordinate =
    hasLooseArcs && curves !== 'exact' ? formatForJoints(shapes, arcSlack) : output.formatCoordinate
  const colors = layerColors(entities)
  const names = legalLayerNames([...colors.keys()], warn)
  const handles = new Handles()
  const cautions = new Cautions()
  const isArc = arcTest(output)
  let count = 0
  let splitPaths = 0

  const writeWhole = (path: BezierPath, pen: PathPen): Written => {
    const pieces = curves === 'exact' ? splitForWeights(path) : [path]
    if (pieces.length > 1) splitPaths++
    return { text: joinTexts(pieces, (piece) => writePath(piece, pen)), segments: path.segments.length }
  }
  const write = (path: BezierPath, pen: PathPen): Written[] => {
    if (curves === 'arcs') return [writeArcs(path, pen, arcSlack)]
    if (!hasLooseArcs || !isLevel(path)) return [writeWhole(path, pen)]
    return splitAtArcs(path, isArc).map((piece) => {
      if (!isArc(piece.segments[0])) return writeWhole(piece, pen)
      const texts = writeLooseArcs(piece, pen, arcSlack)
      return { text: texts.join(''), segments: texts.length }
    })
  }
  const body = joinTexts(entities, (entity) => {
    const color = colorOf(entity)
    const pen: PathPen = {
      handles,
      formatCoordinate,
      cautions,
      leastDegree: curves === 'quadratic' ? 2 : 3,
      style: groupsToText([
        [8, names.get(entity.layer) ?? '0'],
        ...colorGroups(color && toTrueColor(color)),
        ...opacityGroups(color),
      ]),
    }
    return joinTexts(pathsOf(entity.shape), (path) =>
      joinTexts(write(path, pen), ({ text, segments }) => {
        count += segments
        return text
      }),
    )
  })
  onSegments?.(count)
  if (splitPaths > 0) {
    const message = `paths whose weights are too far apart for one spline were written segment by segment: ${splitPaths}`
    warn({ code: 'paths-split', message })
  }
  for (const warning of cautions.toWarnings()) warn(warning)
  const unplotted = new Set(output.nonPlotting)
  const layers = [...colors].map(([layer, rgb]) => ({
    name: names.get(layer) ?? '0',
    groups: [
      ...(rgb === null ? [[62, FOREGROUND] as const] : colorGroups(rgb)),
      ...(unplotted.has(layer) ? [[290, 0] as const] : []),
    ],
  }))
  return wrapEntities(body, { units, layers, box: count > 0 ? controlBox(shapes) : null }, handles)
}

// JSCAD's `offset` and `expand` of plane shapes, with its defaults and its sides.
import { reversePath } from '../../../../core/curves/edit'
import { frameAt } from '../../../../core/curves/frame'
import { defaultTolerance } from '../../../../core/numeric/tolerances'
import { distance, type Vector } from '../../../../core/numeric/vectors'
import { nestingOf } from '../../../../core/planar/nesting'
import { subtract, union } from '../../../../core/regions/booleans'
import { loopsOf } from '../../../../core/regions/loops'
import { MITRE_LIMIT } from '../../../../core/regions/offset/joins'
import { offset } from '../../../../core/regions/offset/offset'
import { toRight, turnBetween } from '../../../../core/regions/offset/pieces'
import { CORNERS, type Corners } from '../../../../core/regions/offset/settings'
import { stroke } from '../../../../core/regions/offset/stroke'
import { makePath, makeRegion } from '../../../../core/shapes/make'
import { controlBox, endOf, pathsOf, startOf } from '../../../../core/shapes/parts'
import type { BezierCurve, BezierPath, BezierRegion, Shape } from '../../../../core/shapes/types'
import type { Host } from '../host'
import { pathOperand, planeOperand, regionOperand } from './operands'
import { asksForPolygon, exactOnPolygons, inexact, numberOf, onEach, type Options } from './operation'
import { isEmpty, kindOf } from './polygons'
import { isFaceted } from './wrapper'

interface Expansion {
  delta: number
  corners: Corners
}

function expansionOf({ delta = 1, corners = 'edge', segments }: Options, item: unknown): Expansion {
  if (!CORNERS.includes(corners as Corners)) inexact('corners is unknown')
  if (corners === 'round' && asksForPolygon(segments) && !isFaceted(item))
    exactOnPolygons('so few segments ask for a polygon')
  return { delta: numberOf('delta', delta), corners: corners as Corners }
}

const tangentOf = (segment: BezierCurve, t: number): Vector => frameAt(segment, t)?.tangent ?? [0, 0]

/** Our corners are cut off where JSCAD's run on to a point. `side` is the sign of the turns that open; 0 for both. */
function enforceWholeCorners(paths: readonly BezierPath[], corners: Corners, side: number): void {
  if (corners !== 'edge') return
  for (const { segments, closed } of paths) {
    for (let k = closed ? 0 : 1; k < segments.length; k++) {
      const turn = turnBetween(tangentOf(segments.at(k - 1)!, 1), tangentOf(segments[k], 0))
      if (turn * side >= 0 && MITRE_LIMIT * Math.cos(turn / 2) < 1)
        exactOnPolygons('a corner is too sharp to be drawn out exactly')
    }
  }
}

function offsetRegion(region: BezierRegion, { delta, corners }: Expansion): BezierRegion {
  enforceWholeCorners(loopsOf(region), corners, delta)
  return offset({ delta, corners }, region)
}

/** JSCAD's `expand` grows every outline, so a hole grows too. */
function expandRegion(region: BezierRegion, expansion: Expansion): BezierRegion {
  const levels: BezierPath[][] = [[]]
  nestingOf(region).forEach(({ depth }, k) => (levels[depth] ??= []).push(region.paths[k]))
  return levels
    .map((paths) => offsetRegion(makeRegion(paths, region.color), expansion))
    .reduce((result, level, depth) => (depth % 2 === 1 ? subtract(result, level) : union(result, level)))
}

/** What lies within `delta` of a path or of a region's outlines. */
export function strokeOf(host: Host, options: Options, item: unknown): BezierRegion {
  const { delta, corners } = expansionOf(options, item)
  const shape = planeOperand(host, item)
  if (delta <= 0 || isEmpty(shape)) inexact('it has no width')
  enforceWholeCorners(pathsOf(shape), corners, 0)
  return stroke({ width: 2 * delta, corners, ends: corners === 'round' ? 'round' : 'flat' }, shape)
}

/** The parallel path on the right: the stretch of a stroke's outline from beside the start to beside the end. */
function parallelTo(path: BezierPath, { delta, corners }: Expansion): BezierPath {
  enforceWholeCorners([path], corners, 1)
  const [first, last] = [path.segments[0], path.segments[path.segments.length - 1]]
  const from = toRight(startOf(first), tangentOf(first, 0), delta)
  const to = toRight(endOf(last), tangentOf(last, 1), delta)
  const band = stroke({ width: 2 * delta, corners, ends: 'flat' }, path)
  const gap = 2 * defaultTolerance(controlBox([band]))
  const segments = band.paths.length === 1 ? loopsOf(band)[0].segments : []
  const start = segments.findIndex((segment) => distance(startOf(segment), from) <= gap)
  const ring = [...segments.slice(start), ...segments.slice(0, start)]
  const end = ring.findIndex((segment) => distance(endOf(segment), to) <= gap)
  if (start < 0 || end < 0) exactOnPolygons('the path comes back to within the offset of itself')
  return makePath(ring.slice(0, end + 1), false, path.color)
}

function offsetPath(host: Host, options: Options, item: unknown): Shape {
  const [path, expansion] = [pathOperand(host, item), expansionOf(options, item)]
  const { delta, corners } = expansion
  if (options.closed !== undefined && options.closed !== path.closed)
    exactOnPolygons('closed differs from the path')
  if (delta === 0) return path
  if (corners !== 'round' && !isFaceted(item)) exactOnPolygons('the path is straight')
  if (!path.closed) {
    if (delta > 0) return parallelTo(path, expansion)
    return reversePath(parallelTo(reversePath(path), { delta: -delta, corners }))
  }
  const { paths } = offsetRegion(regionOperand(host, item), expansion)
  if (paths.length !== 1) exactOnPolygons('the offset is not one closed path')
  const isClockwise = nestingOf(makeRegion([path]))[0].signedArea < 0
  return isClockwise ? reversePath(paths[0]) : paths[0]
}

export const EXPANSIONS = {
  offset: onEach(['geom2', 'path2'], (host, options, item) =>
    kindOf(item) === 'path2'
      ? offsetPath(host, options, item)
      : offsetRegion(regionOperand(host, item), expansionOf(options, item)),
  ),
  expand: onEach(['geom2', 'geom3', 'path2'], (host, options, item) => {
    if (kindOf(item) === 'geom3') inexact('only 2D shapes are expanded exactly')
    return kindOf(item) === 'path2'
      ? strokeOf(host, options, item)
      : expandRegion(regionOperand(host, item), expansionOf(options, item))
  }),
}

// Outlines are filled in two dimensions. This file finds the plane that those in space share, and maps to and from it.
import { curveInSpace } from '../../../core/curves/edit'
import { RationalError } from '../../../core/numeric/errors'
import type { Vector } from '../../../core/numeric/vectors'
import { fromPlane, toPlane } from '../../../core/planar/plane'
import {
  areCoplanar,
  controlPointsOf,
  flatnessTolerance,
  heightAbove,
  planeThrough,
} from '../../../core/shapes/flatness'
import { makeCurve, makeRegion } from '../../../core/shapes/make'
import { mapSegments } from '../../../core/shapes/map'
import { dimensionOf } from '../../../core/shapes/parts'
import { readRegion } from '../../../core/shapes/read'
import type { BezierPath } from '../../../core/shapes/types'
import { sizeOf } from './repeats'
import { showLength, type Report } from './report'

export interface CommonPlane {
  /** The outlines that do not lie in it. */
  outside: ReadonlySet<BezierPath>
  /** Any path as seen along the normal. */
  flatten: (path: BezierPath) => BezierPath
  /** Back again. What was in the plane and has not changed is the very path that was given. */
  restore: (path: BezierPath) => BezierPath
  restorePoint: (point: Vector) => number[]
}

const movedPath = (path: BezierPath, change: (point: Vector) => Vector): BezierPath =>
  mapSegments(path, ({ controlPoints, weights, color }) =>
    makeCurve(controlPoints.map(change), weights, color),
  )

const inSpace = (path: BezierPath): BezierPath =>
  dimensionOf(path) === 3 ? path : mapSegments(path, curveInSpace)

const planeXY = (outside: ReadonlySet<BezierPath>): CommonPlane => ({
  outside,
  flatten: (path) => (dimensionOf(path) === 2 ? path : movedPath(path, ([x, y]) => [x, y])),
  restore: (path) => path,
  restorePoint: (point) => point.slice(),
})

/** Why the outlines make no region together, with the place. */
function whyNotFlat(outlines: readonly BezierPath[]): string {
  try {
    readRegion('', { paths: outlines.map(inSpace) })
    return 'they share no plane'
  } catch (error) {
    if (error instanceof RationalError) return error.message
    throw error
  }
}

/** If they share none, it is that of the largest flat outline. What is off it by less than the gap is laid into it. */
export function commonPlane(outlines: readonly BezierPath[], report: Report): CommonPlane {
  if (outlines.every((path) => dimensionOf(path) === 2)) return planeXY(new Set())
  const pointsOf = (paths: readonly BezierPath[]): Vector[] => controlPointsOf(makeRegion(paths.map(inSpace)))
  const all = pointsOf(outlines)
  const noise = flatnessTolerance(all)
  const isExact = areCoplanar(all, noise)
  const reach = Math.max(noise, report.tolerances.gap)
  const largestWithin = (tolerance: number): BezierPath | undefined =>
    outlines
      .filter((path) => areCoplanar(pointsOf([path]), tolerance))
      .map((path) => ({ path, size: sizeOf(path) }))
      .sort((a, b) => b.size - a.size)[0]?.path
  const isNearXY = !isExact && all.every((point) => Math.abs(point[2]) <= reach)
  const model = isExact || isNearXY ? undefined : (largestWithin(noise) ?? largestWithin(reach))
  const isXY = !isExact && (!model || dimensionOf(model) === 2)
  const plane = planeThrough(
    isXY
      ? [
          [0, 0, 0],
          [1, 0, 0],
          [0, 1, 0],
        ]
      : model
        ? pointsOf([model])
        : all,
  )

  const outside = new Set<BezierPath>()
  let largestMove = 0
  for (const path of isExact ? [] : outlines) {
    const height = pointsOf([path]).reduce(
      (most, point) => Math.max(most, Math.abs(heightAbove(plane, point))),
      0,
    )
    if (height > reach) outside.add(path)
    else largestMove = Math.max(largestMove, height)
  }
  if (outside.size > 0) report.fault('not-planar', `outlines leave the plane (${whyNotFlat(outlines)})`)
  if (largestMove > noise)
    report.note('levelled', `points up to ${showLength(largestMove)} off the plane were moved into it`)
  if (isXY) return planeXY(outside)

  const originals = new Map<BezierPath, BezierPath>()
  const restorePoint = (point: Vector): number[] => fromPlane(plane, point)
  return {
    outside,
    flatten: (path) => {
      const given = inSpace(path)
      const flat = movedPath(given, (point) => toPlane(plane, point))
      if (isExact) originals.set(flat, given)
      return flat
    },
    restore: (path) => originals.get(path) ?? movedPath(path, restorePoint),
    restorePoint,
  }
}

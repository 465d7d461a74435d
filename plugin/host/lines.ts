// JSCAD's plane geometry as exact shapes of straight segments. It needs no JSCAD, and bakes no transforms.
import type { Geom2, Path2 } from '@jscad/modeling/src/geometries/types.js'
import { checkArray, checkNumbers, checkPoint, refuse } from '../../core/numeric/checks'
import { samePoint, type Vector } from '../../core/numeric/vectors'
import { makeCurve, makePath, makeRegion } from '../../core/shapes/make'
import type { BezierPath, Color, CurveShape } from '../../core/shapes/types'
import { checkColor } from '../../core/shapes/validate'

/** Puts a point where JSCAD draws it: in space, if `transforms` lifts the geometry out of the plane z = 0. */
function placer(transforms: unknown): (point: unknown) => Vector {
  const m = checkNumbers('transforms', transforms)
  if (m.length !== 16) refuse('transforms', 'a matrix of 16 numbers', transforms)
  const axes = m[2] === 0 && m[6] === 0 && m[14] === 0 ? [0, 1] : [0, 1, 2]
  return (point) => {
    const [x, y] = checkPoint('point', point)
    return checkPoint(
      'point',
      axes.map((k) => m[k] * x + m[4 + k] * y + m[12 + k]),
    )
  }
}

/** None, if the points are all the same. */
function polyline(points: readonly Vector[], color: Color | undefined): BezierPath[] {
  const corners = points.filter((point, k) => k === 0 || !samePoint(point, points[k - 1]))
  if (corners.length < 2) return []
  const segments = corners.slice(1).map((point, k) => makeCurve([corners[k], point]))
  return [makePath(segments, samePoint(corners[0], corners[corners.length - 1]), color)]
}

/** Follows the sides, and cuts off a loop whenever a corner comes again: outlines that touch stay apart. */
function chains(sides: readonly Vector[][]): Vector[][] {
  const exits = new Map<string, Vector[]>()
  for (const [from] of sides) exits.set(from.join(), [])
  for (const [from, to] of sides) exits.get(from.join())?.push(to)
  const found: Vector[][] = []
  for (const [start] of sides) {
    const trail = [start]
    const positions = new Map([[start.join(), 0]])
    let next: Vector | undefined
    while ((next = exits.get(trail[trail.length - 1].join())?.pop())) {
      const position = positions.get(next.join())
      if (position === undefined) {
        positions.set(next.join(), trail.push(next) - 1)
        continue
      }
      const loop = trail.splice(position + 1)
      for (const point of loop) positions.delete(point.join())
      found.push([trail[position], ...loop, next])
    }
    if (trail.length > 1) found.push(trail)
  }
  return found
}

export function linesOfPath2({ points, isClosed, transforms, color }: Path2): BezierPath[] {
  const placed = points.map(placer(transforms))
  return polyline(isClosed ? [...placed, ...placed.slice(0, 1)] : placed, checkColor('color', color))
}

/** A region, and an open path for each run of sides that does not close, as JSCAD's booleans can leave. */
export function linesOfGeom2(geometry: Geom2): CurveShape[] {
  const place = placer(geometry.transforms)
  const color = checkColor('color', geometry.color)
  const sides = geometry.sides.map((side) => [0, 1].map((end) => place(checkArray('side', side)[end])))
  const paths = chains(sides).flatMap((points) => polyline(points, color))
  const outlines = paths.filter(({ closed }) => closed)
  return [
    ...(outlines.length > 0 ? [makeRegion(outlines, color)] : []),
    ...paths.filter(({ closed }) => !closed),
  ]
}

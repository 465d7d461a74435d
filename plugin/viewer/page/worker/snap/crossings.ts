// Crossings are found under the cursor only: a drawing may have far too many to list.
import { curveInSpace } from '../../../../../core/curves/edit'
import { boxAround } from '../../../../../core/numeric/boxes'
import { cross, dot, perpendicularTo, subtract, type Vector } from '../../../../../core/numeric/vectors'
import {
  curveIntersections,
  selfIntersections,
} from '../../../../../core/queries/intersections/intersections'
import type { Ray } from '../../../../../core/queries/intersections/raycast'
import type { Intersection } from '../../../../../core/queries/intersections/types'
import { closestPoint } from '../../../../../core/queries/points/closestPoint'
import { makeCurve } from '../../../../../core/shapes/make'
import { curveDegree } from '../../../../../core/shapes/parts'
import type { BezierCurve } from '../../../../../core/shapes/types'
import { BoxTree } from '../../../../../core/spatial/boxTree'
import { Slabs } from '../../../../../core/spatial/slabs'
import { unlessRefused } from './refusals'
import { tidied } from './snapPoints'

export interface Segment {
  entity: number
  curve: BezierCurve
}

/** Only this many of the segments nearest the cursor are intersected. The eye can tell no more apart. */
const MOST_SEGMENTS = 8

const isAtEnd = ({ t }: { t: number }): boolean => Math.min(t, 1 - t) < 1e-9

function crossingsOf(a: Segment, b: Segment): Intersection[] {
  if (a === b) return curveDegree(a.curve) > 2 ? selfIntersections({}, a.curve).points : []
  const { points } = curveIntersections({}, curveInSpace(a.curve), curveInSpace(b.curve))
  // Neighbours in a path touch at their joint.
  return points.filter((hit) => a.entity !== b.entity || !isAtEnd(hit.a) || !isAtEnd(hit.b))
}

export class Crossings {
  private readonly tree: BoxTree

  constructor(private readonly segments: readonly Segment[]) {
    this.tree = new BoxTree(segments.map(({ curve }) => boxAround(curve.controlPoints)))
  }

  /** Those of the segments that pass within `radius` of the ray; the points themselves may lie further out. */
  near(ray: Ray, radius: number): { entity: number; point: Vector }[] {
    const near = this.segmentsNear(ray, radius)
    return near.flatMap((a, k) =>
      near
        .slice(k)
        .flatMap((b) =>
          (unlessRefused(() => crossingsOf(a, b)) ?? [])
            .filter(({ kind }) => kind === 'crossing')
            .map(({ point }) => ({ entity: a.entity, point: tidied(point, a.curve) })),
        ),
    )
  }

  private segmentsNear({ origin, direction }: Ray, radius: number): Segment[] {
    const right = perpendicularTo(direction)
    const axes = [right, cross(direction, right)]
    const project = (point: Vector): number[] => axes.map((axis) => dot(subtract(point, origin), axis))
    const found: { segment: Segment; gap: number }[] = []
    this.tree.along(new Slabs(origin, direction, radius, Infinity), (index) => {
      const segment = this.segments[index]
      const image = makeCurve(segment.curve.controlPoints.map(project), segment.curve.weights)
      const gap = closestPoint({ point: [0, 0] }, image).distance
      if (gap <= radius) found.push({ segment, gap })
    })
    return found
      .sort((a, b) => a.gap - b.gap)
      .slice(0, MOST_SEGMENTS)
      .map(({ segment }) => segment)
  }
}

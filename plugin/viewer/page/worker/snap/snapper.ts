// Snapping: of the marked points near a ray, the nearest one that can be seen.
import { dot, norm, rejection, subtract } from '../../../../../core/numeric/vectors'
import type { Vector } from '../../../../../core/numeric/vectors'
import type { Ray } from '../../../../../core/queries/intersections/raycast'
import { isCurveShape, segmentsOf } from '../../../../../core/shapes/parts'
import type { Shape } from '../../../../../core/shapes/types'
import { BoxTree } from '../../../../../core/spatial/boxTree'
import { Slabs } from '../../../../../core/spatial/slabs'
import type { Probe, Snap } from '../../../readout/types'
import { Crossings } from './crossings'
import { unlessRefused } from './refusals'
import { snapPointsOf, type SnapPoint } from './snapPoints'

/** A snap point of an exact shape, or a vertex of JSCAD's geometry, which comes with its read-out. */
export type Candidate = SnapPoint & ({ entity: number } | { probe: Probe })

/** Of several names for one point, the first is given. */
const NAMES: readonly Snap[] = ['corner', 'end', 'vertex', 'centre', 'quadrant', 'crossing']

/** As a share of the radius: points this close together count as equally near. */
const TIE = 1e-4

export class Snapper {
  private readonly points: Candidate[]
  private readonly tree: BoxTree
  private readonly crossings: Crossings

  constructor(shapes: readonly { entity: number; shape: Shape }[]) {
    this.points = shapes.flatMap(({ entity, shape }) =>
      (unlessRefused(() => snapPointsOf(shape)) ?? []).map((point) => ({ ...point, entity })),
    )
    this.tree = new BoxTree(this.points.map(({ point }) => [point, point]))
    this.crossings = new Crossings(
      shapes.flatMap(({ entity, shape }) =>
        isCurveShape(shape) ? segmentsOf(shape).map((curve) => ({ entity, curve })) : [],
      ),
    )
  }

  /** `others` compete with the shapes' own points. */
  find(
    ray: Ray,
    radius: number,
    others: Candidate[],
    isVisible: (point: Vector) => boolean,
  ): Candidate | null {
    const tie = TIE * radius
    const nearest = (
      candidates: Candidate[],
      reach: number,
    ): { candidate: Candidate; gap: number } | undefined =>
      candidates
        .map((candidate) => {
          const offset = subtract(candidate.point, ray.origin)
          const gap = norm(rejection(offset, ray.direction))
          return { candidate, gap, depth: dot(offset, ray.direction), rank: NAMES.indexOf(candidate.snap) }
        })
        .filter(({ gap, depth }) => gap <= reach && depth >= 0)
        .sort((a, b) => [a.gap - b.gap, a.depth - b.depth].find((d) => Math.abs(d) > tie) ?? a.rank - b.rank)
        .find(({ candidate: { point, isValid } }) => (!isValid || unlessRefused(isValid)) && isVisible(point))

    const near = [...others]
    this.tree.along(new Slabs(ray.origin, ray.direction, radius, Infinity), (k) => near.push(this.points[k]))
    const best = nearest(near, radius)
    const reach = best ? best.gap - tie : radius
    const crossings = reach > 0 ? this.crossings.near(ray, reach) : []
    const crossing = nearest(
      crossings.map((found) => ({ ...found, snap: 'crossing' })),
      reach,
    )
    return (crossing ?? best)?.candidate ?? null
  }
}

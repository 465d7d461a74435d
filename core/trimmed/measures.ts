// The area and the tight box of a solid, from its trimmed faces.
import { hodograph } from '../bernstein/homogeneous'
import { DU, DV, toNet, vectorIn } from '../bernstein/net'
import { signChanges } from '../bernstein/roots'
import { tightBox } from '../curves/bounds'
import { pointOn } from '../curves/edit'
import { growBox, type Box } from '../numeric/boxes'
import { cross, norm } from '../numeric/vectors'
import { boundingPatches } from '../shapes/carriers'
import { homogeneousOf, segmentsOf, startOf } from '../shapes/parts'
import type { BezierCurve, BezierPatch, BezierSolid } from '../shapes/types'
import { faceArea } from '../surfaces/area'
import { innerPeak, tightSurfaceBox } from '../surfaces/bounds'
import { sidesOf } from '../surfaces/edit'
import { lengthOf } from './chart'
import { domainArea, domainHolds, domainOf, type Domain } from './domain'
import { integrateOver, type SurfaceIntegrand } from './integral'

const AREA: SurfaceIntegrand = {
  overPatch: faceArea,
  densityFrom: () => (jet) => norm(cross(vectorIn(jet, DU), vectorIn(jet, DV))),
  aroundAxisOf: () => (meridian, angle) =>
    angle * meridian.radius * lengthOf(meridian.outward, meridian.upward),
  scaleOn: () => 1,
}

const trimmedArea = (domain: Domain): number =>
  'plane' in domain ? domainArea(domain) : integrateOver(domain, AREA)

export const solidArea = (solid: BezierSolid): number =>
  solid.faces.reduce((sum, _, face) => sum + trimmedArea(domainOf(solid, face)), 0)

/** A patch, and unless it belongs to its face whole, which of its own parameters do. */
export interface CoveredPatch {
  readonly patch: BezierPatch
  readonly holds?: (u: number, v: number) => boolean
}

/** The patches on which a point of the solid may lie further out, in some direction, than its edges do. */
export function bulgingPatches(solid: BezierSolid): CoveredPatch[] {
  return solid.faces.flatMap(({ carrier }, face) => {
    const domain = boundingPatches(carrier).length > 0 && domainOf(solid, face)
    if (!domain || 'plane' in domain) return []
    return domain.grid.patches.flatMap(({ shape: patch, index, corner: [i, j] }): CoveredPatch[] => {
      if (domain.covers[index] === 'none') return []
      if (domain.covers[index] === 'whole') return [{ patch }]
      return [{ patch, holds: (u, v) => domainHolds(domain, i + u, j + v) }]
    })
  })
}

const turningPoints = (curve: BezierCurve, axis: number): number[] =>
  signChanges(hodograph(homogeneousOf(curve, startOf(curve)))[axis])

/** The greater of `best` and the furthest that the covered part reaches along an axis, away from its edges. */
export function furthestOn({ patch, holds }: CoveredPatch, axis: number, sign: number, best: number): number {
  if (!holds) return Math.max(best, sign * tightSurfaceBox(patch)[Number(sign > 0)][axis])
  const origin = patch.controlPoints[0][0]
  const [net, offset] = [toNet(patch.controlPoints, patch.weights, origin), sign * origin[axis]]
  const peak = innerPeak(net, { axis, sign }, best - offset, holds)
  best = peak > best - offset ? peak + offset : best
  // At a crease between patches, or at an apex, a face can peak although it has a slope.
  sidesOf(patch).forEach((side, k) => {
    for (const t of [0, ...turningPoints(side, axis), 1]) {
      const height = sign * pointOn(side, t)[axis]
      if (height > best && (k % 2 === 0 ? holds(t, k / 2) : holds(Number(k === 1), t))) best = height
    }
  })
  return best
}

export function tightSolidBox(solid: BezierSolid): Box {
  const box = tightBox(solid.edges.flatMap(({ path }) => segmentsOf(path)))
  for (const covered of bulgingPatches(solid)) {
    if (!covered.holds) growBox(box, tightSurfaceBox(covered.patch))
    else
      for (const [end, sign] of [-1, 1].entries())
        for (const axis of [0, 1, 2])
          box[end][axis] = sign * furthestOn(covered, axis, sign, sign * box[end][axis])
  }
  return box
}

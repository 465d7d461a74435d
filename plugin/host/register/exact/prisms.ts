// Whether a solid is a prism, whatever made it.
import { reversePath } from '../../../../core/curves/edit'
import { defaultTolerance, FRAME_ROUNDING } from '../../../../core/numeric/tolerances'
import { cross, dot, norm, unit, type Vector } from '../../../../core/numeric/vectors'
import { fillPaths } from '../../../../core/regions/fillPaths'
import { chainSegments } from '../../../../core/shapes/chain'
import { withoutZ } from '../../../../core/shapes/map'
import { controlBox } from '../../../../core/shapes/parts'
import type { BezierRegion, BezierSolid, Carrier, SolidFace } from '../../../../core/shapes/types'

interface Prism {
  /** Its ends, as distances along the axis. */
  readonly bottom: number
  readonly top: number
  /** The faces at the bottom. */
  readonly base: readonly SolidFace[]
}

/** The normal of a plane, or the direction of the lines on a cylinder or an extrusion. */
export function directionOf(carrier: Carrier): Vector | undefined {
  if (carrier.kind === 'plane' || carrier.kind === 'cylinder') return carrier.axis
  return carrier.kind === 'extrusion' ? unit(carrier.direction)! : undefined
}

/** The solid as a prism along the unit `axis`: every face is at one of two ends, or runs along the axis. */
export function asPrism(solid: BezierSolid, axis: Vector): Prism | undefined {
  const ends: { face: SolidFace; height: number }[] = []
  for (const face of solid.faces) {
    const { carrier } = face
    const direction = directionOf(carrier)
    if (!direction) return undefined
    const isAlong = norm(cross(direction, axis)) <= FRAME_ROUNDING
    if (carrier.kind === 'plane' && isAlong) ends.push({ face, height: dot(carrier.origin, axis) })
    else if (carrier.kind === 'plane' ? Math.abs(dot(direction, axis)) > FRAME_ROUNDING : !isAlong)
      return undefined
  }
  ends.sort((a, b) => a.height - b.height)
  if (ends.length < 2) return undefined
  const [bottom, top] = [ends[0].height, ends[ends.length - 1].height]
  const tolerance = defaultTolerance(controlBox([solid]))
  if (ends.some(({ height }) => Math.min(height - bottom, top - height) > tolerance)) return undefined
  return {
    bottom,
    top,
    base: ends.filter(({ height }) => height - bottom <= tolerance).map(({ face }) => face),
  }
}

/** The region over which the solid stands, if it is a prism along Z. */
export function baseOf(solid: BezierSolid): BezierRegion | undefined {
  const prism = asPrism(solid, [0, 0, 1])
  if (!prism) return undefined
  const gap = 2 * defaultTolerance(controlBox([solid]))
  const outlines = prism.base
    .flatMap(({ loops }) => loops)
    .map((loop) => {
      const edges = loop.map(({ edge, isForward }) => ({ ...solid.edges[edge], isForward }))
      const segments = edges.flatMap(({ path, isForward }) => (isForward ? path : reversePath(path)).segments)
      const tolerance = edges.reduce((most, edge) => Math.max(most, gap + 2 * edge.tolerance), 0)
      return withoutZ(chainSegments(segments, { tolerance, closed: true }))
    })
  return fillPaths({}, outlines)
}

// A region as a sheet of plane faces: one for each outline, with its holes.
import { curveInSpace } from '../../../core/curves/edit'
import { recognitionTolerance } from '../../../core/numeric/tolerances'
import { inDimension, type Vector } from '../../../core/numeric/vectors'
import { nestingOf } from '../../../core/planar/nesting'
import { planeOf } from '../../../core/planar/plane'
import { controlPointsOf, heightAbove } from '../../../core/shapes/flatness'
import { makePath, makeSolid } from '../../../core/shapes/make'
import { controlBox, isPoint, startOf } from '../../../core/shapes/parts'
import type { BezierRegion, BezierSolid, SolidCoedge, SolidEdge } from '../../../core/shapes/types'
import { joinEdges } from '../../../core/solids/joinEdges'

/** Its outlines must not cross. */
export function sheetOfRegion(region: BezierRegion): BezierSolid {
  const plane = planeOf(region)
  const [origin, axis, xAxis] = [plane.origin, plane.normal, plane.axisU].map((own) => inDimension(own, 3))
  const tolerance = controlPointsOf(region).reduce(
    (most, point) => Math.max(most, Math.abs(heightAbove(plane, point))),
    0,
  )
  const vertices: Vector[] = []
  const edges: SolidEdge[] = []
  const faces = new Map<number, SolidCoedge[][]>()
  nestingOf(region).forEach(({ depth, parent, signedArea }, index) => {
    const isHole = depth % 2 === 1
    const isForward = signedArea > 0 !== isHole
    const first = vertices.length
    const segments = region.paths[index].segments.filter((segment) => !isPoint(segment)).map(curveInSpace)
    const loop = segments.map((segment, k) => {
      vertices.push(startOf(segment))
      const ends = { start: first + k, end: first + ((k + 1) % segments.length) }
      return { edge: edges.push({ path: makePath([segment], false), ...ends, tolerance }) - 1, isForward }
    })
    const outline = isHole ? parent! : index
    if (!faces.has(outline)) faces.set(outline, [])
    faces.get(outline)!.push(isForward ? loop : loop.reverse())
  })
  const carrier = { kind: 'plane', origin, axis, xAxis } as const
  const parts = {
    vertices,
    edges,
    faces: [...faces.values()].map((loops) => ({ carrier, isReversed: false, loops })),
  }
  return makeSolid(joinEdges(parts, recognitionTolerance(controlBox([region]))), region.color)
}

// The checks of a solid that need its geometry. `readSolid` has seen to what joins what. Faces that pass through each
// other are not looked for.
import { pointOn } from '../curves/edit'
import { RationalError } from '../numeric/errors'
import { add, showPoint } from '../numeric/vectors'
import { nestingOf } from '../planar/nesting'
import { fromPlane } from '../planar/plane'
import type { PreparedSegment } from '../prepared/curveIndex'
import { AS_INPUT, crossingsOf } from '../queries/outlines/crossings'
import { cachedPerShape } from '../shapes/cache'
import type { BezierSolid } from '../shapes/types'
import { domainOf, gapOf, type Domain } from '../trimmed/domain'
import { patchAt } from '../trimmed/grid'
import { PARAMETER_CURVE_SLACK } from '../trimmed/parameterCurves'
import { bodiesOf } from './bodies'

function refuseAt(domain: Domain, face: number, [u, v]: readonly number[], fault: string): never {
  const place = (): readonly number[] => {
    if ('plane' in domain) return fromPlane(domain.plane, [u, v])
    const patch = patchAt(domain.grid, u, v)
    return add(patch.origin, patch.localPointAt(u - patch.corner[0], v - patch.corner[1]))
  }
  throw new RationalError(
    'invalid-shape',
    `faces[${face}] of the solid has ${fault}, at ${showPoint(place())}`,
  )
}

function enforceSoundFace(solid: BezierSolid, face: number): void {
  const domain = domainOf(solid, face)
  const { region, loops } = domain
  // Edges may cross by as much as they may be off the face.
  const errorOf = ({ path, index }: PreparedSegment): number => {
    const own = loops[path!][index]
    const reach = gapOf(solid) + (own.edge ? solid.edges[own.edge.coedge.edge].tolerance : 0)
    if ('plane' in domain) return reach
    return (2 * PARAMETER_CURVE_SLACK * reach) / Math.min(...domain.loops[path!][index].patch.extents)
  }
  const crossing = crossingsOf(region, { ...AS_INPUT, errorOf }).find(({ kind }) => kind === 'crossing')
  if (crossing) refuseAt(domain, face, crossing.a.point, 'loops that cross')
  if (loops.length === 1) return
  const astray = nestingOf(region).findIndex(({ depth, signedArea }) => signedArea < 0 !== (depth % 2 === 1))
  if (astray >= 0)
    refuseAt(
      domain,
      face,
      pointOn(loops[astray][0].curve, 1 / 2),
      'a loop that does not have the face on its left',
    )
}

/** Refuses edges that are off their faces, loops that cross or bound nothing, and bodies that are inside out. */
export const enforceSoundSolid = /* @__PURE__ */ cachedPerShape((solid: BezierSolid): true => {
  solid.faces.forEach((_, face) => enforceSoundFace(solid, face))
  bodiesOf(solid)
  return true
})

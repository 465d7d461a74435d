// The checks of a solid that need its geometry. `readSolid` has seen to what joins what. Faces that pass through each
// other are not looked for.
import { DU, DV, netJetAt, newNetJet, vectorIn } from '../bernstein/net'
import { frameAt } from '../curves/frame'
import { pointOn } from '../curves/edit'
import { RationalError } from '../numeric/errors'
import { GOLDEN_SECTIONS, writtenRounding } from '../numeric/tolerances'
import { add, norm, showPoint, type Vector } from '../numeric/vectors'
import { nestingOf } from '../planar/nesting'
import { fromPlane } from '../planar/plane'
import { cachedPerShape } from '../shapes/cache'
import { controlBox } from '../shapes/parts'
import type { BezierCurve, BezierSolid, SolidEdge } from '../shapes/types'
import type { ParameterCurve } from '../trimmed/border'
import { crossingIn, windingTest, type Leeway } from '../trimmed/crossingLoops'
import { domainOf, faceName, gapOf, type Domain } from '../trimmed/domain'
import { patchAt } from '../trimmed/grid'
import { PARAMETER_CURVE_SLACK } from '../trimmed/parameterCurves'
import { bodiesOf } from './bodies'

function refuseAt(domain: Domain, name: string, [u, v]: readonly number[], fault: string): never {
  const place = (): readonly number[] => {
    if ('plane' in domain) return fromPlane(domain.plane, [u, v])
    const patch = patchAt(domain.grid, u, v)
    return add(patch.origin, patch.localPointAt(u - patch.corner[0], v - patch.corner[1]))
  }
  throw new RationalError('invalid-shape', `${name} has ${fault}, at ${showPoint(place())}`)
}

/** Edges may cross by as much as they may be off the face, and by what the rounding of a file adds. */
function leewayOf(edges: readonly SolidEdge[], gap: number, domain: Domain): Leeway {
  const rounding = writtenRounding(controlBox([domain.region]))
  const reachOf = ({ edge }: ParameterCurve): number => gap + (edge ? edges[edge.coedge.edge].tolerance : 0)
  const reach = domain.loops.flat().reduce((most, curve) => Math.max(most, reachOf(curve)), 0)
  if ('plane' in domain) return { margin: rounding + reach, marginAt: () => rounding + reach }
  const marginFor = (speed: number): number => rounding + (2 * PARAMETER_CURVE_SLACK * reach) / speed
  const margin = marginFor(
    domain.loops.flat().reduce((least, { patch }) => Math.min(least, ...patch.extents), Infinity),
  )
  // Near a pole, a short way in space is a long one in the parameters.
  const marginAt = ([u, v]: Vector): number => {
    const { patches, corner } = patchAt(domain.grid, u, v)
    const jet = netJetAt(patches[0].net, u - corner[0], v - corner[1], newNetJet())
    const speed = Math.min(norm(vectorIn(jet, DU)), norm(vectorIn(jet, DV)))
    return Math.max(margin, Math.min(marginFor(speed), 1))
  }
  return { margin, marginAt }
}

/** Refuses loops that cross, or that have the face on their right. The arguments are as for `deriveDomain`. */
export function enforceSoundDomain(
  edges: readonly SolidEdge[],
  gap: number,
  domain: Domain,
  name: string,
): void {
  const { region } = domain
  const leeway = leewayOf(edges, gap, domain)
  const crossing = crossingIn(region, leeway)
  if (crossing) refuseAt(domain, name, crossing, 'loops that cross')
  if (region.paths.length === 1) return
  const isWrongBeside = windingTest(region, leeway)
  const hasWrongSide = (curve: BezierCurve): boolean => {
    const [t] = GOLDEN_SECTIONS
    const tangent = frameAt(curve, t)?.tangent
    return tangent !== undefined && isWrongBeside(pointOn(curve, t), tangent)
  }
  // Loops that touch all along may be misjudged by their nesting, which therefore only says where to look.
  nestingOf(region).forEach(({ depth, signedArea }, k) => {
    const astray = signedArea < 0 !== (depth % 2 === 1) && region.paths[k].segments.find(hasWrongSide)
    if (astray)
      refuseAt(domain, name, pointOn(astray, 1 / 2), 'a loop that does not have the face on its left')
  })
}

/** Refuses edges that are off their faces, loops that cross or bound nothing, and bodies that are inside out. */
export const enforceSoundSolid = /* @__PURE__ */ cachedPerShape((solid: BezierSolid): true => {
  solid.faces.forEach((_, face) =>
    enforceSoundDomain(solid.edges, gapOf(solid), domainOf(solid, face), faceName(face)),
  )
  bodiesOf(solid)
  return true
})

// A loop of ours may pass a vertex twice, where its face touches itself. A bound of STEP may not, so such a loop is
// parted there, and the parts are sorted into outer bounds and holes. Start at `boundsOf`.
import { signedArea } from '../../../core/curves/area'
import { pointOn } from '../../../core/curves/edit'
import { GOLDEN_SECTIONS } from '../../../core/numeric/tolerances'
import { distance } from '../../../core/numeric/vectors'
import { regionHolds } from '../../../core/planar/winding'
import { makePath, makeRegion } from '../../../core/shapes/make'
import { startOf } from '../../../core/shapes/parts'
import type { BezierSolid } from '../../../core/shapes/types'
import type { ParameterCurve } from '../../../core/trimmed/border'
import type { Domain } from '../../../core/trimmed/domain'

type Loop = readonly ParameterCurve[]

/** Of a patch. A vertex that a loop passes at parameters further apart is on a seam, or at a pole. */
const SAME_CORNER = 1e-4

/** The vertex at which the curve starts, if it starts at one. */
function vertexAt({ edges }: BezierSolid, { edge: part }: ParameterCurve): number | undefined {
  if (!part) return undefined
  const { path, start, end } = edges[part.coedge.edge]
  if (part.from < part.to) return part.segment === 0 && part.from === 0 ? start : undefined
  return part.segment === path.segments.length - 1 && part.from === 1 ? end : undefined
}

function simpleLoopsOf(solid: BezierSolid, domain: Domain, loop: Loop): Loop[] {
  const loops: Loop[] = []
  const walk: ParameterCurve[] = []
  const passes = new Map<number, ParameterCurve[]>()
  for (const own of loop) {
    const vertex = vertexAt(solid, own)
    if (vertex !== undefined) {
      const earlier = passes.get(vertex) ?? []
      const isHere = ({ curve }: ParameterCurve): boolean =>
        'plane' in domain || distance(startOf(curve), startOf(own.curve)) <= SAME_CORNER
      const from = Math.max(-1, ...earlier.filter(isHere).map((other) => walk.lastIndexOf(other)))
      if (from >= 0) loops.push(walk.splice(from))
      passes.set(vertex, [...earlier, own])
    }
    walk.push(own)
  }
  return [walk, ...loops]
}

/** For each part of the domain: its outer loop, then its holes. */
export function boundsOf(solid: BezierSolid, domain: Domain): Loop[][] {
  const loops = domain.loops
    .flatMap((loop) => simpleLoopsOf(solid, domain, loop))
    .map((loop) => {
      const segments = loop.map(({ curve }) => curve)
      return { loop, segments, area: signedArea(segments) }
    })
  const outers = loops.filter(({ area }) => area > 0).sort((a, b) => a.area - b.area)
  const parts = outers.map(({ loop }) => [loop])
  const regions =
    outers.length > 1 ? outers.map(({ segments }) => makeRegion([makePath(segments, true)])) : []
  for (const hole of loops.filter(({ area }) => area <= 0)) {
    // Its vertices may lie on an outer loop.
    const point = pointOn(hole.segments[0], GOLDEN_SECTIONS[0])
    parts.at(regions.findIndex((region) => regionHolds(region, point, 0)))!.push(hole.loop)
  }
  return parts
}

import { DU, DV, netJetAt, newNetJet, vectorIn } from '../bernstein/net'
import { toThird } from '../bernstein/triangle'
import { boxAround, boxDiagonal } from '../numeric/boxes'
import { coordinateRounding } from '../numeric/tolerances'
import { cross, norm } from '../numeric/vectors'
import { cachedPerShape } from '../shapes/cache'
import { facePoints } from '../shapes/parts'
import type { Face } from '../shapes/types'
import { netsOfFace } from './evenNets'
import { expansionAt } from './expansion'
import { leadOf } from './series'

/** Plain derivatives serve where they lose no more than three digits. */
const MAX_LOSS = 1e3

/** `leastWidth` is how wide the parallelogram of ∂u and ∂v must be for that. */
const plainFormOf = /* @__PURE__ */ cachedPerShape((face: Face) => {
  const box = boxAround(facePoints(face))
  const weights = face.weights.flat()
  const unevenness = Math.max(...weights) / Math.min(...weights)
  return {
    nets: netsOfFace(face),
    leastWidth: unevenness * (boxDiagonal(box) / MAX_LOSS + coordinateRounding(box) * MAX_LOSS),
  }
})

const jet = /* @__PURE__ */ newNetJet()

function plainNormal(face: Face, u: number, v: number): number[] | null {
  const { nets, leastWidth } = plainFormOf(face)
  const { third, s, t } = face.type === 'bezierTriangle' ? toThird(u, v) : { third: 0, s: u, t: v }
  netJetAt(nets[third], s, t, jet)
  const [alongU, alongV] = [vectorIn(jet, DU), vectorIn(jet, DV)]
  const normal = cross(alongU, alongV)
  const size = norm(normal)
  const isClear = size > leastWidth * (norm(alongU) + norm(alongV) + leastWidth) && size < Infinity
  return isClear ? normal.map((value) => value / size + 0) : null
}

/** The unit vector along ∂u × ∂v or, where that vanishes, its limit from inside. `null` if the face has no area. */
export const normalOnFace = (face: Face, u: number, v: number): number[] | null =>
  plainNormal(face, u, v) ?? expansionAt(face, u, v)?.normalLead.direction ?? null

/** The unit vectors along ∂u and ∂v, or their limits from inside. `null` if the face has no area. */
export function tangentsOnFace(face: Face, u: number, v: number): [number[], number[]] | null {
  const expansion = expansionAt(face, u, v)
  if (!expansion) return null
  const alongU = leadOf(expansion.derivative(1, 0), expansion.lastOrder)
  const alongV = leadOf(expansion.derivative(0, 1), expansion.lastOrder)
  return alongU && alongV && [alongU.direction, alongV.direction]
}

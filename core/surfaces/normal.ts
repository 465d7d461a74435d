import { DU, DV, netJetAt, newNetJet, toNet, vectorIn } from '../bernstein/net'
import { boxAround, boxDiagonal } from '../numeric/boxes'
import { coordinateRounding } from '../numeric/tolerances'
import { cross, norm } from '../numeric/vectors'
import { cachedPerShape } from '../shapes/cache'
import { facePoints } from '../shapes/parts'
import type { BezierPatch, Face } from '../shapes/types'
import { leadOf } from './series'
import { approachTo } from './taylor'

/** Plain derivatives serve where they lose no more than three digits. */
const MAX_LOSS = 1e3

/** `leastWidth` is how wide the parallelogram of ∂u and ∂v must be for that. */
const plainFormOf = cachedPerShape((patch: BezierPatch) => {
  const box = boxAround(facePoints(patch))
  const weights = patch.weights.flat()
  const unevenness = Math.max(...weights) / Math.min(...weights)
  return {
    net: toNet(patch.controlPoints, patch.weights, patch.controlPoints[0][0]),
    leastWidth: unevenness * (boxDiagonal(box) / MAX_LOSS + coordinateRounding(box) * MAX_LOSS),
  }
})

const jet = newNetJet()

function plainNormal(patch: BezierPatch, u: number, v: number): number[] | null {
  const { net, leastWidth } = plainFormOf(patch)
  netJetAt(net, u, v, jet)
  const [alongU, alongV] = [vectorIn(jet, DU), vectorIn(jet, DV)]
  const normal = cross(alongU, alongV)
  const size = norm(normal)
  const isClear = size > leastWidth * (norm(alongU) + norm(alongV) + leastWidth) && size < Infinity
  return isClear ? normal.map((value) => value / size + 0) : null
}

/** The unit vector along ∂u × ∂v or, where that vanishes, its limit from inside. `null` if the face has no area. */
export const normalOnFace = (face: Face, u: number, v: number): number[] | null =>
  (face.type === 'bezierPatch' ? plainNormal(face, u, v) : null) ??
  approachTo(face, u, v)?.normalLead.direction ??
  null

/** The unit vectors along ∂u and ∂v, or their limits from inside. `null` if the face has no area. */
export function tangentsOnFace(face: Face, u: number, v: number): [number[], number[]] | null {
  const approach = approachTo(face, u, v)
  if (!approach) return null
  const alongU = leadOf(approach.derivative(1, 0), approach.lastOrder)
  const alongV = leadOf(approach.derivative(0, 1), approach.lastOrder)
  return alongU && alongV && [alongU.direction, alongV.direction]
}

// The signed cone from a point to a face. Over a closed surface these add up to the solid.
import { DU, DV, netJetAt, newNetJet } from '../bernstein/net'
import { boxAround, boxDiagonal } from '../numeric/boxes'
import { integrate, QUADRATURE_TOLERANCE } from '../numeric/quadrature'
import { norm, subtract, type Vector } from '../numeric/vectors'
import { faceDegrees, facePoints } from '../shapes/parts'
import type { Face } from '../shapes/types'
import { OUTER_SLACK } from './area'
import { evenNets } from './evenNets'

const jet = newNetJet()

/** With p measured from `apex`: the volume, ∬ p · (∂u × ∂v) / 3, or its first moment along `axis`. */
export function coneIntegral(face: Face, apex: Vector, axis?: number): number {
  const offset = subtract(face.controlPoints[0][0], apex)
  const box = boxAround(facePoints(face))
  const [a, b, c] = subtract(box[1], box[0])
  const [n, m] = faceDegrees(face)
  const reach = norm(offset) + boxDiagonal(box)
  const tolerance =
    QUADRATURE_TOLERANCE * n * m * (a * b + b * c + c * a) * reach ** (axis === undefined ? 1 : 2)
  if (tolerance === 0) return 0
  return evenNets(face).reduce((sum, net) => {
    const density = (u: number, v: number): number => {
      netJetAt(net, u, v, jet)
      const flux =
        (jet[0] + offset[0]) * (jet[DU + 1] * jet[DV + 2] - jet[DU + 2] * jet[DV + 1]) +
        (jet[1] + offset[1]) * (jet[DU + 2] * jet[DV] - jet[DU] * jet[DV + 2]) +
        (jet[2] + offset[2]) * (jet[DU] * jet[DV + 1] - jet[DU + 1] * jet[DV])
      return axis === undefined ? flux / 3 : (flux * (jet[axis] + offset[axis])) / 4
    }
    const strip = (u: number): number => integrate((v) => density(u, v), 0, 1, tolerance)
    return sum + integrate(strip, 0, 1, OUTER_SLACK * tolerance)
  }, 0)
}

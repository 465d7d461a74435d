// What a curve is measured against: another curve or a patch, behind one interface. A curve ignores v.
import { jetAt, newJet, type Homogeneous } from '../bernstein/homogeneous'
import { DU, DV, netJetAt, newNetJet, vectorIn, type Net } from '../bernstein/net'
import { dot, norm, scale, subtract, type Vector } from '../numeric/vectors'
import { footOnCurve } from '../queries/footOnCurve'
import { footOnPatch } from '../queries/footOnSheet'
import { rejection } from '../shapes/flatness'

export interface Projection {
  readonly u: number
  readonly v: number
  readonly distance: number
  /** From the foot to the point. */
  readonly offset: Vector
  /** The offset without its part along the other shape, which only a point beyond an end or edge has. */
  readonly gap: Vector
  /** Orthonormal directions in which the foot follows the point. */
  readonly free: readonly Vector[]
  /** At a pole or a doubled control point, where the derivatives do not show which way is along the other shape. */
  readonly isSingular: boolean
}

/** The foot of a point, by descent from (u, v). */
export type Projector = (point: Vector, u: number, v: number) => Projection

/** A derivative that keeps less than this share, after the earlier ones are taken out, adds no direction. */
const DEPENDENT = 1e-7

/** Gram–Schmidt, leaving out what is no more than `noise`. */
function orthonormal(vectors: readonly Vector[], noise: number): Vector[] {
  const basis: Vector[] = []
  for (const vector of vectors) {
    const rest = basis.reduce(rejection, vector)
    const length = norm(rest)
    if (length > noise && length > DEPENDENT * norm(vector)) basis.push(scale(rest, 1 / length))
  }
  return basis
}

/** Whether the point pulls the foot against the end of a parameter's range. */
const isHeld = (at: number, offset: Vector, derivative: Vector, noise: number): boolean =>
  (at === 0 ? -1 : at === 1 ? 1 : 0) * dot(offset, derivative) > noise * norm(derivative)

const curveJet = newJet()
const patchJet = newNetJet()

export const curveProjector =
  (h: Homogeneous, noise: number): Projector =>
  (point, start) => {
    const { t, distance } = footOnCurve(h, point, start)
    jetAt(h, t, curveJet)
    const offset = subtract(point, vectorIn(curveJet, 0))
    const velocity = vectorIn(curveJet, 3)
    const tangents = orthonormal([velocity], noise)
    const free = isHeld(t, offset, velocity, noise) ? [] : tangents
    return {
      u: t,
      v: 0,
      distance,
      offset,
      gap: tangents.reduce(rejection, offset),
      free,
      isSingular: tangents.length < 1,
    }
  }

export const patchProjector =
  (net: Net, noise: number): Projector =>
  (point, startU, startV) => {
    const { u, v, distance } = footOnPatch(net, point, startU, startV)
    netJetAt(net, u, v, patchJet)
    const offset = subtract(point, vectorIn(patchJet, 0))
    const derivatives = [vectorIn(patchJet, DU), vectorIn(patchJet, DV)]
    const loose = derivatives.filter((derivative, k) => !isHeld(k === 0 ? u : v, offset, derivative, noise))
    const tangents = orthonormal(derivatives, noise)
    const free = loose.length === 2 ? tangents : orthonormal(loose, noise)
    return {
      u,
      v,
      distance,
      offset,
      gap: tangents.reduce(rejection, offset),
      free,
      isSingular: tangents.length < 2,
    }
  }

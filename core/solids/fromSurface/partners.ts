// In a solid, an edge joins just two faces. Where bodies touch along an edge, a sewn surface has four or more there,
// and each is paired with the next that it comes to by turning about the edge through its own material.
import { pointOn } from '../../curves/edit'
import { frameAt } from '../../curves/frame'
import { TAU } from '../../numeric/angles'
import { boxDiagonal } from '../../numeric/boxes'
import { TANGENCY_REACH, TANGENT_ANGLE } from '../../numeric/tolerances'
import { addScaled, cross, dot, scale, subtract, type Vector } from '../../numeric/vectors'
import { footOnFace } from '../../prepared/surfaceFeet'
import { PreparedFace } from '../../prepared/surfaceIndex'
import { pointOnFace } from '../../surfaces/edit'
import { normalOnFace } from '../../surfaces/normal'
import type { Coedge, Edge, Sense, TrimmedFace } from '../../topology/types'

/** From the middle of an edge to a point a little way into the coedge's face. */
function inwardOf({ edge: { curve }, face: { carrier }, isForward }: Coedge): Vector {
  const point = pointOn(curve, 0.5)
  const along = scale(frameAt(curve, 0.5)!.tangent, isForward ? 1 : -1)
  if (carrier.kind === 'plane') return cross(carrier.plane.normal, along)
  const face = new PreparedFace(carrier.patch, 0)
  const { u, v } = footOnFace(face, face.toLocal(point), 1 / 3, 1 / 3)
  const left = cross(normalOnFace(carrier.patch, u, v) ?? [0, 0, 0], along)
  // Faces that are tangent at the edge have parted here.
  const inner = footOnFace(
    face,
    face.toLocal(addScaled(point, left, TANGENCY_REACH * boxDiagonal(face.box))),
    u,
    v,
  )
  return subtract(pointOnFace(carrier.patch, inner.u, inner.v), point)
}

function pairAround(
  edge: Edge,
  coedges: readonly Coedge[],
  runsForward: (coedge: Coedge) => boolean,
): [Coedge, Coedge][] {
  const [forward, backward] = [true, false].map((way) =>
    coedges.filter((coedge) => runsForward(coedge) === way),
  )
  if (coedges.length === 2)
    return forward.length === 1 && backward.length === 1 ? [[forward[0], backward[0]]] : []
  const axis = frameAt(edge.curve, 0.5)!.tangent
  const inwards = new Map(coedges.map((coedge) => [coedge, inwardOf(coedge)]))
  return forward.flatMap((own): [Coedge, Coedge][] => {
    // The material of a face that runs forward lies clockwise of it. A face that coincides with it comes last.
    const turnTo = (other: Coedge): number => {
      const [from, to] = [own, other].map((coedge) => inwards.get(coedge)!)
      const angle = Math.atan2(dot(cross(to, from), axis), dot(from, to) - dot(from, axis) * dot(to, axis))
      return angle > TANGENT_ANGLE ? angle : angle + TAU
    }
    const [next] = backward.sort((a, b) => turnTo(a) - turnTo(b)).splice(0, 1)
    return next ? [[own, next]] : []
  })
}

/** For each coedge of the faces that have a sense, the one that it joins. */
export function partnersOf(
  edges: readonly Edge[],
  senses: ReadonlyMap<TrimmedFace, Sense>,
): Map<Coedge, Coedge> {
  const partners = new Map<Coedge, Coedge>()
  const runsForward = ({ face, isForward }: Coedge): boolean => isForward === senses.get(face)! > 0
  for (const edge of edges) {
    const coedges = edge.coedges.filter(({ face }) => senses.has(face))
    if (edge.isPole || coedges.length < 2) continue
    for (const [a, b] of pairAround(edge, coedges, runsForward)) partners.set(a, b).set(b, a)
  }
  return partners
}

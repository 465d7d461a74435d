// Faces may be given in any direction. Neighbours agree on a side if they run along their edge in opposite
// directions, so a sense spreads from face to face, and the faces that it reaches make a shell.
import { boxDiagonal } from '../numeric/boxes'
import { LOOSE_CAP_GAP } from '../numeric/tolerances'
import { UnionFind } from '../numeric/unionFind'
import { nestingOf } from '../planar/nesting'
import { planeOf } from '../planar/plane'
import { cachedPerShape } from '../shapes/cache'
import { capsOf, controlBox, facesOf } from '../shapes/parts'
import type { BezierRegion, SurfaceShape } from '../shapes/types'
import { topologyOf } from './topology'
import type { Coedge, Edge, OrientedFace, Sense, Shell, Topology, TrimmedFace } from './types'

const directionOf = ({ isForward }: Coedge): Sense => (isForward ? 1 : -1)

/** The sense in which `to` agrees with `from` in the sense given. */
const agreeingSense = (from: Coedge, sense: number, to: Coedge): Sense =>
  sense * directionOf(from) === directionOf(to) ? -1 : 1

/** The coedges of an edge, less those of a face that only runs to and fro there, as one without area does. */
function joiningCoedges({ coedges }: Edge): readonly Coedge[] {
  if (coedges.length <= 2) return coedges
  const balanceOf = (face: TrimmedFace): number =>
    coedges.reduce((sum, coedge) => sum + (coedge.face === face ? directionOf(coedge) : 0), 0)
  return coedges.filter(({ face }) => balanceOf(face) !== 0)
}

export const isNonManifold = (edge: Edge): boolean => joiningCoedges(edge).length > 2

/** The one other coedge on the edge, unless it is free or more than two faces join there. */
function partnerOf(coedge: Coedge): Coedge | undefined {
  const joining = joiningCoedges(coedge.edge)
  return joining.length === 2 && joining.includes(coedge) ? joining[1 - joining.indexOf(coedge)] : undefined
}

/** The side from which the largest outline runs anticlockwise. */
function outlineSense(region: BezierRegion): Sense {
  const areas = nestingOf(region).map(({ signedArea }) => signedArea)
  return areas.reduce((most, area) => (Math.abs(area) > Math.abs(most) ? area : most), 0) < 0 ? -1 : 1
}

/**
 * 1 for each patch, and for each cap the sense that agrees with the patches around it; caps that touch only caps
 * take it from those. Where neighbours disagree, as where solids touch, the cap's outline decides. 0 if it has none.
 */
function sensesFromPatches({ faces }: Topology): number[] {
  const senses = faces.map(({ carrier }): number => Number(carrier.kind !== 'plane'))
  const neighboursOf = ({ loops }: TrimmedFace): Coedge[] => loops.flat().flatMap(({ edge }) => edge.coedges)
  for (let next = faces.filter(({ index }) => senses[index] === 0); next.length > 0;) {
    const found = next.flatMap((face) => {
      const offers = face.loops
        .flat()
        .flatMap((own) =>
          own.edge.coedges
            .filter((other) => senses[other.face.index] !== 0)
            .map((other) => agreeingSense(other, senses[other.face.index], own)),
        )
      if (offers.length === 0 || face.carrier.kind !== 'plane') return []
      const own = outlineSense(face.carrier.region)
      return [{ face, sense: offers.includes(own) ? own : -own }]
    })
    for (const { face, sense } of found) senses[face.index] = sense
    const reached = new Set(found.flatMap(({ face }) => neighboursOf(face)).map(({ face }) => face))
    next = [...reached].filter(({ index }) => senses[index] === 0)
  }
  return senses
}

/** The side of each face that `normalAt` gives. */
export const givenSensesOf = cachedPerShape((surface: SurfaceShape): readonly Sense[] => {
  const topology = topologyOf(surface)
  const senses = sensesFromPatches(topology)
  const lone = capsOf(surface).filter((_, k) => senses[facesOf(surface).length + k] === 0)
  const size = lone.reduce((most, cap) => Math.max(most, boxDiagonal(controlBox([cap]))), 0)
  const isWorthLoosening = size > 0 && facesOf(surface).length > 0
  const loose = isWorthLoosening ? sensesFromPatches(topologyOf(surface, LOOSE_CAP_GAP * size)) : senses
  return topology.faces.map(({ index, carrier }) => {
    const sense = (senses[index] || loose[index]) as Sense | 0
    return sense || (carrier.kind === 'plane' ? outlineSense(carrier.region) : 1)
  })
})

/**
 * The cap's unit normal, on the same side of the surface as the normals of the faces around it, whatever the
 * direction of its paths. A cap that touches nothing faces the side from which its outline runs anticlockwise.
 */
export function capNormal(surface: SurfaceShape, capIndex: number): number[] {
  const sense = givenSensesOf(surface)[facesOf(surface).length + capIndex]
  return planeOf(capsOf(surface)[capIndex]).normal.map((value) => sense * value + 0)
}

export interface Orientation {
  /** By the index of the face. */
  readonly senses: readonly Sense[]
  readonly shells: readonly Shell[]
  /** Where faces that pair up cannot agree, as round a Möbius strip. */
  readonly conflict: Edge | null
  /** That of the topology. */
  readonly gap: number
}

/** Turns faces that are joined two by two to agree, in the sense that most of them were given, and groups them. */
function alignNeighbours({ faces }: Topology, given: readonly Sense[], groups: UnionFind): Sense[] {
  const senses = new Array<Sense>(faces.length)
  for (const first of faces) {
    if (senses[first.index]) continue
    senses[first.index] = given[first.index]
    const reached = [first]
    for (const { index, loops } of reached) {
      for (const coedge of loops.flat()) {
        const partner = partnerOf(coedge)
        if (!partner || senses[partner.face.index]) continue
        senses[partner.face.index] = agreeingSense(coedge, senses[index], partner)
        groups.join(index, partner.face.index)
        reached.push(partner.face)
      }
    }
    if (reached.reduce((votes, { index }) => votes + senses[index] * given[index], 0) >= 0) continue
    for (const { index } of reached) senses[index] *= -1
  }
  return senses
}

function orient(topology: Topology, given: readonly Sense[]): Orientation {
  const groups = new UnionFind(topology.faces.length)
  const senses = alignNeighbours(topology, given, groups)
  const balanceOf = (coedges: readonly Coedge[]): number =>
    coedges.reduce((sum, coedge) => sum + senses[coedge.face.index] * directionOf(coedge), 0)
  // As they are before any is joined to another, so that the order of the edges has no say.
  const sheets = topology.faces.map(({ index }) => groups.find(index))
  const groupOf = ({ face }: Coedge): number => sheets[face.index]
  let conflict: Edge | null = null
  for (const edge of topology.edges) {
    const { coedges } = edge
    if (coedges.length % 2 === 0 && balanceOf(coedges) !== 0) conflict ??= edge
    if (coedges.length <= 2) continue
    const open = coedges.filter((own) => balanceOf(coedges.filter((c) => groupOf(c) === groupOf(own))) !== 0)
    for (const { face } of open) groups.join(open[0].face.index, face.index)
  }
  const shells = new Map<number, { faces: OrientedFace[] }>()
  for (const face of topology.faces) {
    const root = groups.find(face.index)
    if (!shells.has(root)) shells.set(root, { faces: [] })
    shells.get(root)!.faces.push({ face, sense: senses[face.index] })
  }
  return { senses, shells: [...shells.values()], conflict, gap: topology.gap }
}

const orientations = /* @__PURE__ */ new WeakMap<Topology, Orientation>()

/**
 * The shells of the surface, sewn as by `topologyOf`. Two that only touch along an edge stay apart, if each is closed
 * there without the other.
 */
export function orientationOf(surface: SurfaceShape, gap?: number): Orientation {
  const topology = topologyOf(surface, gap)
  if (!orientations.has(topology)) orientations.set(topology, orient(topology, givenSensesOf(surface)))
  return orientations.get(topology)!
}

// Which of a surface's patches and caps make one face of a solid, and the carrier that they lie on. The largest that
// is left starts a group, since it tells its surface best, and takes in the neighbours on that surface.
import { pointOn } from '../../curves/edit'
import { boxDiagonal } from '../../numeric/boxes'
import { GOLDEN_SECTIONS } from '../../numeric/tolerances'
import { cross, distance, dot, norm, rejection, subtract, type Vector } from '../../numeric/vectors'
import { controlPointsOf } from '../../shapes/flatness'
import { controlBox, faceDegrees } from '../../shapes/parts'
import type { BezierPatch, BezierRegion, Carrier, Color } from '../../shapes/types'
import { asPatch } from '../../surfaces/asPatch'
import { pointOnFace } from '../../surfaces/edit'
import { normalOnFace } from '../../surfaces/normal'
import type { Coedge, Edge, OrientedFace, TrimmedFace } from '../../topology/types'
import { carrierOver, offsetFrom, samplesOf } from './analytic'
import { recognise, type AnalyticSurface, type FreeSurface, type Recognised } from './recognise'
import {
  carrierOfRectangle,
  continuesInU,
  growRectangle,
  turned,
  type LaidPatch,
  type Rectangle,
} from './rectangles'

export interface Group {
  readonly members: readonly TrimmedFace[]
  readonly carrier: Carrier
  readonly isReversed: boolean
  /** The edges that lie within the face, and bound nothing. */
  readonly innerEdges: ReadonlySet<Edge>
  readonly color: Color | undefined
}

interface Grouping {
  /** The other coedge of the same solid on its edge. */
  readonly partners: ReadonlyMap<Coedge, Coedge>
  /** How far a control point may be from where a carrier would have it. */
  readonly tolerance: number
  readonly onlyPlanes: boolean
  /** Faces that are each to be a group of their own, on a plane or a spline. */
  readonly apart: ReadonlySet<TrimmedFace>
}

interface Member extends OrientedFace {
  readonly shape: BezierPatch | BezierRegion
  readonly surface: Recognised
  readonly color: Color | undefined
  readonly size: number
}

function memberOf({ face, sense }: OrientedFace, { tolerance, onlyPlanes, apart }: Grouping): Member {
  const { carrier } = face
  const given = carrier.kind === 'plane' ? carrier.region : carrier.patch
  const common = { face, sense, color: given.color, size: boxDiagonal(controlBox([given])) }
  if (carrier.kind === 'plane') {
    const { origin, normal: axis, axisU: xAxis } = carrier.plane
    return { ...common, shape: carrier.region, surface: { kind: 'plane', origin, axis, xAxis } }
  }
  const shape = asPatch(carrier.patch)
  return { ...common, shape, surface: recognise(shape, tolerance, onlyPlanes || apart.has(face)) }
}

/** Whether the member looks against the normal of a surface that it lies on. */
export function isReversedOn(
  surface: AnalyticSurface,
  { shape, surface: own, sense }: Pick<Member, 'shape' | 'surface' | 'sense'>,
): boolean {
  if (shape.type === 'bezierRegion') return sense * dot((own as AnalyticSurface).axis, surface.axis) < 0
  const [u, v] = GOLDEN_SECTIONS
  return (
    sense *
      dot(normalOnFace(shape, u, v) ?? [0, 0, 0], offsetFrom(surface, pointOnFace(shape, u, v)).normal) <
    0
  )
}

function liesOn(surface: AnalyticSurface, { shape, surface: own }: Member, tolerance: number): boolean {
  if (own.kind !== surface.kind) return false
  const points = own.kind === 'plane' ? controlPointsOf(shape) : samplesOf(shape as BezierPatch).flat()
  return points.every((point) => Math.abs(offsetFrom(surface, point).height) <= tolerance)
}

/** Whether the member may join a rectangle that grows from the seed. Part of a spline may well be flat or straight. */
function suitsRectangle(seed: Member, surface: FreeSurface, other: Member, tolerance: number): boolean {
  const { shape, surface: own } = other
  if (shape.type === 'bezierRegion') return false
  const areParallel = (a: Vector, b: Vector): boolean => norm(cross(a, b)) * other.size <= tolerance
  if (surface.kind === 'extrusion')
    return own.kind === 'extrusion' && areParallel(surface.direction, own.direction)
  if (surface.kind === 'revolve') {
    const offAxis =
      own.kind === 'revolve' ? norm(rejection(subtract(own.origin, surface.origin), surface.axis)) : Infinity
    return own.kind === 'revolve' && offAxis <= tolerance && areParallel(surface.axis, own.axis)
  }
  const degreesOf = (patch: BezierPatch): string => faceDegrees(patch).sort().join()
  const isAlike = degreesOf(shape) === degreesOf(seed.shape as BezierPatch)
  return own.kind === 'spline' || (isAlike && (own.kind === 'plane' || 'patch' in own))
}

/** The edges between the rectangle's patches; and those of its seam, if it closes smoothly all along. */
function edgesWithin(whole: Rectangle<Member>, { partners, tolerance }: Grouping): Edge[] {
  return [whole, turned(whole)].flatMap((rectangle) =>
    rectangle.flatMap((column, i) => {
      const next = rectangle[(i + 1) % rectangle.length]
      const isLast = i + 1 === rectangle.length
      if (isLast && !column.every(({ patch }, j) => continuesInU(patch, next[j].patch, tolerance))) return []
      return column.flatMap(({ face: { face }, patch }, j) => {
        const middle = pointOnFace(patch, 1, 0.5)
        const isOnSide = (coedge: Coedge): boolean =>
          partners.get(coedge)?.face === next[j].face.face &&
          distance(pointOn(coedge.edge.curve, 0.5), middle) <= 2 * tolerance
        return face.loops[0].filter(isOnSide).map(({ edge }) => edge)
      })
    }),
  )
}

/** In the order of their first members. */
export function groupFaces(faces: readonly OrientedFace[], grouping: Grouping): Group[] {
  const { partners, tolerance, apart } = grouping
  const left = new Map(faces.map((each) => [each.face, memberOf(each, grouping)]))
  const neighboursOf = ({ face, color }: Member): Member[] =>
    [...new Set(face.loops.flat().map((coedge) => partners.get(coedge)?.face))].flatMap((other) => {
      const member = other && !apart.has(face) && !apart.has(other) ? left.get(other) : undefined
      return member && member.color?.join() === color?.join() ? [member] : []
    })

  const analyticGroup = (seed: Member, surface: AnalyticSurface): Group => {
    const isReversed = isReversedOn(surface, seed)
    const members = [seed]
    left.delete(seed.face)
    for (const member of members) {
      for (const other of neighboursOf(member)) {
        if (!liesOn(surface, other, tolerance) || isReversedOn(surface, other) !== isReversed) continue
        left.delete(other.face)
        members.push(other)
      }
    }
    const own = new Set(members.map(({ face }) => face))
    const inner = [...own]
      .flatMap(({ loops }) => loops.flat())
      .filter((coedge) => own.has(partners.get(coedge)?.face as TrimmedFace))
    const patches = members.map(({ shape, surface }) => ({
      patch: shape as BezierPatch,
      surface: surface as AnalyticSurface,
    }))
    const carrier = carrierOver(surface, patches, tolerance)
    return {
      members: [...own],
      carrier,
      isReversed,
      innerEdges: new Set(inner.map(({ edge }) => edge)),
      color: seed.color,
    }
  }

  const freeGroup = (seed: Member, surface: FreeSurface): Group => {
    const candidatesOf = (member: Member): LaidPatch<Member>[] =>
      neighboursOf(member)
        .filter((other) => suitsRectangle(seed, surface, other, tolerance))
        .map((other) => ({ face: other, patch: other.shape as BezierPatch }))
    const rectangle = growRectangle({ face: seed, patch: surface.patch }, candidatesOf, tolerance)
    const members = rectangle.flat().map(({ face }) => face.face)
    for (const face of members) left.delete(face)
    const sweeps = rectangle.map(([{ face }]) => ('sweep' in face.surface ? face.surface.sweep : 0))
    const patches = rectangle.map((column) => column.map(({ patch }) => patch))
    return {
      members,
      carrier: carrierOfRectangle(surface, patches, sweeps, tolerance),
      isReversed: seed.sense < 0 !== surface.isTransposed,
      innerEdges: new Set(apart.has(seed.face) ? [] : edgesWithin(rectangle, grouping)),
      color: seed.color,
    }
  }

  const groups: Group[] = []
  const rankOf = ({ surface }: Member): number => Number(surface.kind === 'spline')
  // Sizes that differ by rounding alone leave the order as it was given.
  const seeds = [...left.values()].sort(
    (a, b) => rankOf(b) - rankOf(a) || Math.fround(b.size) - Math.fround(a.size),
  )
  for (const seed of seeds) {
    if (!left.has(seed.face)) continue
    groups.push('patch' in seed.surface ? freeGroup(seed, seed.surface) : analyticGroup(seed, seed.surface))
  }
  const firsts = new Map(
    groups.map((group) => [
      group,
      group.members.reduce((least, { index }) => Math.min(least, index), Infinity),
    ]),
  )
  return groups.sort((a, b) => firsts.get(a)! - firsts.get(b)!)
}

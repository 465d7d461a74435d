// The boundary of a face as rings of chords in a plane: how they are kept from tangling, and filled with triangles.
import { RationalError } from '../../numeric/errors'
import { addScaled, distance, dot, lerpPoint, showPoint, subtract, type Vector } from '../../numeric/vectors'
import type { Domain } from '../../trimmed/domain'
import { outlineArea } from '../../trimmed/outlines'
import { meetingChords, meetingPairs, tangledChords, type Chord } from '../chords'
import { heightOf } from '../triangles'
import { triangulate } from '../triangulate'

/** A point of the mesh, as one face has it. One on a seam, or at a pole, is several nodes. */
export interface FaceNode {
  /** Among the mesh's points; −1 until a triangle needs it. */
  id: number
  /** In the plane in which the face is triangulated. */
  place: Vector
}

/** A side of a ring, with the face on its left. */
export interface RingChord<N extends FaceNode> extends Chord {
  readonly start: N
  readonly end: N
  /** How far its edge is from it, in space. */
  readonly sag: () => number
  /** Adds a point between its ends, if there is room. */
  readonly halve: () => boolean
  /** Adds a point across from a node, if that is between its ends and within `reach`. Returns whether it did. */
  cutAcrossFrom(node: N, reach: number): boolean
}

export type Ring<N extends FaceNode> = readonly RingChord<N>[]

const turnOf = (ring: Ring<FaceNode>): number => {
  const [x, y] = ring[0]?.from ?? [0, 0]
  return ring.reduce(
    (sum, { from, to }) => sum + (from[0] - x) * (to[1] - y) - (from[1] - y) * (to[0] - x),
    0,
  )
}

/**
 * Divides the chords that may not lie to each other as their edges do, down to a sag of `finest`, and those that meet
 * down to a quarter of the `gap`. Returns whether any got a point.
 */
export function untangle(
  rings: readonly Ring<FaceNode>[],
  domain: Domain,
  finest: number,
  gap: number,
): boolean {
  if (rings.every((ring) => ring.length > 2 && ring.every(({ error }) => error === 0))) return false
  const senses = domain.region.paths.map((path) => outlineArea(path))
  const tangled = tangledChords(rings.flat(), () => 0)
  const pairs = meetingPairs([...tangled])
  const meeting = new Set(pairs.flat())
  const halveAll = (chords: readonly RingChord<FaceNode>[], sag: number): boolean =>
    chords.filter((chord) => chord.sag() > sag && chord.halve()).length > 0
  const collapsed = rings.filter((ring, k) => ring.length < 3 || turnOf(ring) * senses[k] <= 0)
  if (halveAll(collapsed.flat(), gap / 4)) return true
  const near = [...tangled].filter((chord) => !meeting.has(chord))
  const wereNear = halveAll(near, finest)
  // Edges that run side by side have parallel chords once their points are across from each other.
  const aligned = pairs
    .flatMap(([a, b]) => [
      [a, b],
      [b, a],
    ])
    .flatMap(([own, other]) => [other.start, other.end].filter((node) => own.cutAcrossFrom(node, own.sag())))
  if (aligned.length > 0) return true
  // Where two circles touch, halving both chords would leave them on each other for ever.
  const coarser = new Set(pairs.map(([chord]) => chord))
  return halveAll([...coarser], gap / 4) || wereNear || halveAll([...meeting], gap / 4)
}

export type Side<N> = readonly [N, N]

/** Sides that come twice bound nothing. */
function fill<N extends FaceNode>(sides: readonly Side<N>[], inner: readonly N[]): N[] | null {
  const indices = new Map<N, number>()
  const indexOf = (node: N): number => indices.get(node) ?? indices.set(node, indices.size).size - 1
  const pairs = new Map<number, [number, number]>()
  for (const [start, end] of sides) {
    const [a, b] = [indexOf(start), indexOf(end)]
    const key = Math.min(a, b) * 2 * sides.length + Math.max(a, b)
    if (a !== b && !pairs.delete(key)) pairs.set(key, [a, b])
  }
  if (pairs.size === 0) return []
  inner.forEach(indexOf)
  const nodes = [...indices.keys()]
  const coordinates: number[] = []
  for (const { place } of nodes) coordinates.push(place[0], place[1])
  return triangulate(coordinates, [...pairs.values()])?.map((index) => nodes[index]) ?? null
}

const sidesOfRings = <N>(rings: readonly (readonly N[])[]): Side<N>[] =>
  rings.flatMap((ring) => ring.map((node, k): Side<N> => [node, ring[(k + 1) % ring.length]]))

/** The nodes that have the same place as another. */
function coincidentNodes<N extends FaceNode>(rings: readonly (readonly N[])[]): Set<N> {
  const found = new Set<N>()
  const byPlace = new Map<string, N>()
  for (const node of rings.flat()) {
    const other = byPlace.get(node.place.join()) ?? node
    if (other !== node) found.add(other).add(node)
    byPlace.set(node.place.join(), node)
  }
  return found
}

/** Those, and the nodes of chords that meet. */
function faultyNodes<N extends FaceNode>(rings: readonly (readonly N[])[]): Set<N> {
  const chords = sidesOfRings(rings).map((side) => {
    return { side, from: side[0].place, to: side[1].place, outline: 0, error: Number.MIN_VALUE }
  })
  return new Set([...[...meetingChords(chords)].flatMap(({ side }) => side), ...coincidentNodes(rings)])
}

/** The nodes at which a ring turns by more than a right angle. At one of them it may run back over itself. */
const spikesOf = <N extends FaceNode>(rings: readonly (readonly N[])[]): Set<N> =>
  new Set(
    rings.flatMap((ring) =>
      ring.filter(
        ({ place }, k) =>
          dot(subtract(ring.at(k - 1)!.place, place), subtract(ring[(k + 1) % ring.length].place, place)) >=
          0,
      ),
    ),
  )

/** Of the way to its neighbours: far above rounding, and too little to turn a triangle over. */
const PINCH_SHARE = 1e-6

/** Where a face touches itself it may have two vertices in one place. Each moves into its own corner, in the plane only. */
function openPinches(rings: readonly (readonly FaceNode[])[]): boolean {
  const pinched = coincidentNodes(rings)
  for (const ring of rings) {
    ring.forEach((node, k) => {
      const between = lerpPoint(ring.at(k - 1)!.place, ring[(k + 1) % ring.length].place, 1 / 2)
      if (pinched.has(node)) node.place = lerpPoint(node.place, between, PINCH_SHARE)
    })
  }
  return pinched.size > 0
}

/** Of the distance between a node's neighbours. A triangle that these turn over is far thinner than any chord sags. */
const WIDENINGS = [1, -1, 100, -100].map((factor) => factor * PINCH_SHARE)

/**
 * Where a face, or a gap in it, is narrower than rounding, its edges lie on each other. So all nodes move outward, or
 * else inward, in the plane only, until `attempt` succeeds.
 */
function widened<N extends FaceNode>(
  rings: readonly (readonly N[])[],
  attempt: () => N[] | null,
): N[] | null {
  const moves = rings.flatMap((ring) =>
    ring.map((node, k) => {
      const [x, y] = subtract(ring[(k + 1) % ring.length].place, ring.at(k - 1)!.place)
      return { node, place: node.place, outward: [y, -x] }
    }),
  )
  for (const share of WIDENINGS) {
    for (const { node, place, outward } of moves) node.place = addScaled(place, outward, share)
    const triangles = attempt()
    if (triangles) return triangles
  }
  for (const { node, place } of moves) node.place = place
  return null
}

export interface Filling {
  readonly points: readonly Vector[]
  readonly face: number
  /** How far edges may cross, by their gaps. */
  readonly slack: number
}

/**
 * Anticlockwise triangles, three nodes each, within the rings and outside `holes`, that have the `inner` nodes too.
 * Edges that touch, or cross within their gaps, have chords that no refining parts. There the smallest corners are cut
 * off as `ears`, so that every chord is still a side of one triangle.
 */
export function fillRings<N extends FaceNode>(
  { points, face, slack }: Filling,
  chords: readonly Ring<N>[],
  holes: readonly Side<N>[] = [],
  inner: readonly N[] = [],
): { triangles: N[]; ears: N[] } {
  const rings = chords.map((ring) => ring.map(({ start }) => start))
  const ears: N[] = []
  const attempt = (): N[] | null => fill([...sidesOfRings(rings), ...holes], inner)
  for (let tries = 0; ; tries++) {
    const triangles = attempt()
    if (triangles) return { triangles, ears }
    if (tries === 0 && openPinches(rings)) continue
    // Ears would eat a slit, whose two edges lie on each other all along, and its chords would be halved without end.
    const opened = ears.length === 0 && widened(rings, attempt)
    if (opened) return { triangles: opened, ears }
    let faulty = faultyNodes(rings)
    if (faulty.size === 0) faulty = spikesOf(rings)
    do {
      const corners = rings.flatMap((ring) =>
        ring.flatMap((node, k) => {
          if (!faulty.has(node) || ring.length < 3) return []
          const ear = [ring.at(k - 1)!, node, ring[(k + 1) % ring.length]]
          const [a, b, c] = ear.map(({ id }) => points[id])
          const height = heightOf(a, b, c)
          return { ring, k, ear, height, area: height * Math.max(distance(a, b), distance(b, c)) }
        }),
      )
      const [least] = corners.filter(({ height }) => height <= slack).sort((a, b) => a.area - b.area)
      if (!least) {
        const { id } = corners[0]?.ear[1] ?? rings.flat()[0]
        return { triangles: widened(rings, attempt) ?? refuseCrossing(face, points[id]), ears }
      }
      ears.push(...least.ear)
      least.ring.splice(least.k, 1)
      faulty = faultyNodes(rings)
    } while (faulty.size > 0)
  }
}

function refuseCrossing(face: number, point: Vector): never {
  throw new RationalError(
    'invalid-shape',
    `faces[${face}] of the solid has loops that cross, near ${showPoint(point)}`,
  )
}

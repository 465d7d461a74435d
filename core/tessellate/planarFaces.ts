// Caps, and flat patches that never fold, need no point inside. Their edges take the points of the faces around them,
// and more where the polygon needs them; then the polygon is triangulated.
import {
  controlPoint,
  degreeOf,
  sliceHomogeneous,
  splitHomogeneous,
  STRIDE,
  WEIGHT,
  type Homogeneous,
} from '../bernstein/homogeneous'
import { EVEN_WEIGHT_RATIO } from '../curves/subCurves'
import { boxDiagonal } from '../numeric/boxes'
import { RationalError } from '../numeric/errors'
import { clamp, distance, lerp, showPoint, subtract, unit, type Vector } from '../numeric/vectors'
import { toPlane } from '../planar/plane'
import type { Plane } from '../shapes/flatness'
import { controlBox, homogeneousOf, startOf } from '../shapes/parts'
import type { BezierCurve } from '../shapes/types'
import type { TrimmedFace } from '../topology/types'
import type { Accuracy } from './accuracy'
import { crossingChords, meetingChords, tangledChords, type Chord } from './chords'
import type { EdgeSamples, SampledCurve } from './edgeSamples'
import { limitTriangles } from './mesh'
import { triangulate } from './triangulate'

export interface PlanarFace {
  readonly face: TrimmedFace
  /** Its normal is that of the face's carrier. */
  readonly plane: Plane
  readonly tolerance: number
}

interface EdgeChord extends Chord {
  sampled: SampledCurve
  /** It runs from this sample to the next. */
  sample: number
}

/** Outlines that touch are refined down to this share of the face's size. */
export const FINEST = 1e-6

/** The edges of each loop. One that the face runs along twice has the same on both sides, and bounds nothing. */
const outlinesOf = (face: TrimmedFace, edges: EdgeSamples): SampledCurve[][] =>
  face.loops.map((loop) =>
    loop.flatMap((coedge) => {
      const own = coedge.edge.coedges.filter((other) => other.face === face)
      return own.length % 2 === 1 && own[0] === coedge ? (edges.along(coedge.edge) ?? []) : []
    }),
  )

const halves = (h: Homogeneous): Homogeneous[] => splitHomogeneous(h, 0.5)

/** A bound on the distance of a part of the edge from its chord. */
export function chordError(h: Homogeneous, from: number, to: number): number {
  if (degreeOf(h) === 1) return 0
  const part = sliceHomogeneous(h, from, to)
  const [start, end] = [controlPoint(part, 0), controlPoint(part, degreeOf(h))]
  const [ax, ay, az] = unit(subtract(end, start)) ?? [0, 0, 0]
  const length = distance(start, end)
  if (degreeOf(h) === 2) {
    // A conic over its chord is furthest from it at its shoulder.
    const [x, y, z] = subtract(controlPoint(part, 1), start)
    const along = x * ax + y * ay + z * az
    const weight = part[STRIDE + WEIGHT] / Math.sqrt(part[WEIGHT] * part[2 * STRIDE + WEIGHT])
    const height = Math.sqrt((x - along * ax) ** 2 + (y - along * ay) ** 2 + (z - along * az) ** 2)
    if (along >= 0 && along <= length) return (height * weight) / (1 + weight)
  }
  let square = 0
  for (const half of halves(part)) {
    for (const quarter of halves(half)) {
      for (let at = 0; at < quarter.length; at += STRIDE) {
        const x = quarter[at] / quarter[at + WEIGHT] - start[0]
        const y = quarter[at + 1] / quarter[at + WEIGHT] - start[1]
        const z = quarter[at + 2] / quarter[at + WEIGHT] - start[2]
        const along = clamp(x * ax + y * ay + z * az, 0, length)
        square = Math.max(square, (x - along * ax) ** 2 + (y - along * ay) ** 2 + (z - along * az) ** 2)
      }
    }
  }
  return Math.sqrt(square)
}

const chordsOf = ({ face, plane }: PlanarFace, edges: EdgeSamples): EdgeChord[] =>
  outlinesOf(face, edges).flatMap((loop, outline) =>
    loop.flatMap((sampled) => {
      const { curve, samples } = sampled
      const h = homogeneousOf(curve, startOf(curve))
      const flat = samples.map(({ id }) => toPlane(plane, edges.points[id]))
      return flat.slice(1).map((to, sample) => {
        const error = chordError(h, samples[sample].t, samples[sample + 1].t)
        return { from: flat[sample], to, outline, error, sampled, sample }
      })
    }),
  )

/** A chord's error falls with the square of its length, unless uneven weights crowd the curve into a part of it. */
export function partsFor({ weights }: BezierCurve, error: number, tolerance: number): number {
  if (Math.max(...weights) > EVEN_WEIGHT_RATIO * Math.min(...weights)) return 2
  return Math.max(Math.ceil(Math.sqrt(error / tolerance)), 2)
}

function refuseCrossing(point: Vector): never {
  throw new RationalError(
    'invalid-shape',
    `surface has a cap whose outline crosses itself or another, on the edge from ${showPoint(point)}`,
  )
}

/** Divides the chords that are too far from their curve, or that may tangle. */
function refineFace(planar: PlanarFace, edges: EdgeSamples, accuracy: Accuracy): void {
  const { gap, reach } = accuracy
  const { tolerance } = planar
  const curves = planar.face.loops.flat().map(({ edge }) => edge.curve)
  const finest = Math.max(FINEST * boxDiagonal(controlBox(curves)), 16 * gap)
  const chords = chordsOf(planar, edges)
  const tangled = tangledChords(chords, () => finest)
  // Near a point of contact, chords cross or not by chance, so a few more rounds part them.
  const meeting = meetingChords([...tangled])
  const coarse = chords.filter(
    (chord) =>
      (meeting.has(chord) && chord.error > gap / 4) ||
      chord.error > (tangled.has(chord) ? Math.min(finest, tolerance) : tolerance),
  )
  if (coarse.length === 0) {
    for (const { sampled, sample } of crossingChords([...meeting]))
      refuseCrossing(edges.points[sampled.samples[sample].id])
    return
  }
  const needed = coarse.reduce(
    (count, chord) => count + partsFor(chord.sampled.curve, chord.error, tolerance),
    edges.points.length,
  )
  // A watertight mesh has two triangles for each point, and thickening doubles the points.
  limitTriangles((reach > 0 ? 4 : 2) * needed, accuracy)
  const parameters = new Map<SampledCurve, number[]>(coarse.map(({ sampled }) => [sampled, []]))
  for (const chord of coarse) {
    const { sampled, sample } = chord
    const count = partsFor(chord.sampled.curve, chord.error, tolerance)
    for (let k = 1; k < count; k++) {
      const t = lerp(sampled.samples[sample].t, sampled.samples[sample + 1].t, k / count)
      if (t > 0 && t < 1) parameters.get(sampled)!.push(t)
    }
  }
  for (const [sampled, list] of parameters) edges.divide(sampled, list)
  edges.share()
}

/** Adds points to the faces' edges, and so to their neighbours, until each is a simple polygon within the tolerance. */
export function refinePlanarFaces(
  faces: readonly PlanarFace[],
  edges: EdgeSamples,
  accuracy: Accuracy,
): void {
  // A face is looked at again only if its edges have gained points since.
  const checked = faces.map(() => -1)
  for (let changed = true; changed;) {
    changed = false
    faces.forEach((planar, k) => {
      const count = outlinesOf(planar.face, edges)
        .flat()
        .reduce((sum, { samples }) => sum + samples.length, 0)
      if (count === checked[k]) return
      checked[k] = count
      refineFace(planar, edges, accuracy)
      changed = true
    })
  }
}

/** The face's triangles, as indices into the mesh's points, anticlockwise about the normal of its plane. */
export function fillPlanarFace({ face, plane }: PlanarFace, edges: EdgeSamples): number[] {
  const { points } = edges
  // Where outlines touch, two edges can have a chord in common, which then bounds nothing either.
  const chords = new Map<number, [number, number]>()
  for (const { samples } of outlinesOf(face, edges).flat()) {
    for (let k = 1; k < samples.length; k++) {
      const [a, b] = [samples[k - 1].id, samples[k].id]
      const key = Math.min(a, b) * points.length + Math.max(a, b)
      if (a !== b && !chords.delete(key)) chords.set(key, [a, b])
    }
  }
  if (chords.size === 0) return []
  const ids = [...new Set([...chords.values()].flat())]
  const indices = new Map(ids.map((id, index) => [id, index]))
  const triangles = triangulate(
    ids.flatMap((id) => toPlane(plane, points[id])),
    [...chords.values()].map(([a, b]) => [indices.get(a)!, indices.get(b)!]),
  )
  return triangles?.map((index) => ids[index]) ?? refuseCrossing(points[ids[0]])
}

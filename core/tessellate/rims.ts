// The rims of caps and flat faces take the points of the faces around them, and more where they need them.
import {
  controlPoints,
  sliceHomogeneous,
  splitHomogeneous,
  STRIDE,
  WEIGHT,
  type Homogeneous,
} from '../bernstein/homogeneous'
import { pointOn } from '../curves/edit'
import { EVEN_WEIGHT_RATIO } from '../curves/subCurves'
import { boxDiagonal } from '../numeric/boxes'
import { RationalError } from '../numeric/errors'
import { lerp, showPoint, subtract, unit, type Vector } from '../numeric/vectors'
import { planeOf, toPlane } from '../planar/plane'
import { areCollinear } from '../shapes/flatness'
import { controlBox, endOf, homogeneousOf, startOf } from '../shapes/parts'
import type { BezierRegion } from '../shapes/types'
import type { Accuracy } from './accuracy'
import { conflictingChords, type Chord } from './chords'
import { limitTriangles } from './mesh'
import type { Border, Seams } from './seams'

export interface Rim {
  cap: BezierRegion
  /** For each path, a border for each segment. */
  loops: Border[][]
}

interface RimChord extends Chord {
  border: Border
  /** It runs from this stop to the next. */
  stop: number
}

/** Outlines that touch are refined down to this share of the cap's size. */
const FINEST = 1e-6

export function addRim(cap: BezierRegion, seams: Seams): Rim {
  const loops = cap.paths.map(({ segments }) =>
    segments.map((curve) => ({
      curve,
      stops: [startOf(curve), endOf(curve)].map((point, t) => ({ t, id: seams.weld([...point]) })),
    })),
  )
  for (const border of loops.flat()) seams.add(border)
  return { cap, loops }
}

const halves = (h: Homogeneous): Homogeneous[] => splitHomogeneous(h, 0.5)

/** A bound on the distance of a part of the border from its chord. */
function chordError({ curve, stops }: Border, stop: number): number {
  if (curve.controlPoints.length === 2) return 0
  const part = sliceHomogeneous(homogeneousOf(curve, startOf(curve)), stops[stop].t, stops[stop + 1].t)
  const points = controlPoints(part)
  const [start, end] = [points[0], points[points.length - 1]]
  const [ax, ay, az] = unit(subtract(end, start)) ?? [0, 0, 0]
  let square = 0
  for (const half of halves(part)) {
    for (const h of halves(half)) {
      for (let at = 0; at < h.length; at += STRIDE) {
        const x = h[at] / h[at + WEIGHT] - start[0]
        const y = h[at + 1] / h[at + WEIGHT] - start[1]
        const z = h[at + 2] / h[at + WEIGHT] - start[2]
        const along = x * ax + y * ay + z * az
        square = Math.max(square, (x - along * ax) ** 2 + (y - along * ay) ** 2 + (z - along * az) ** 2)
      }
    }
  }
  return Math.sqrt(square)
}

function chordsOf({ cap, loops }: Rim, points: readonly Vector[]): RimChord[] {
  const plane = planeOf(cap)
  return loops.flatMap((loop, outline) =>
    loop.flatMap((border) => {
      const flat = border.stops.map(({ id }) => toPlane(plane, points[id]))
      return flat
        .slice(1)
        .map((to, stop) => ({ from: flat[stop], to, outline, error: chordError(border, stop), border, stop }))
    }),
  )
}

/** A chord's error falls with the square of its length, unless uneven weights crowd the curve into a part of it. */
function partsFor({ error, border }: RimChord, tolerance: number): number {
  const { weights } = border.curve
  if (Math.max(...weights) > EVEN_WEIGHT_RATIO * Math.min(...weights)) return 2
  return Math.max(Math.ceil(Math.sqrt(error / tolerance)), 2)
}

function refuseCrossing(point: Vector): never {
  throw new RationalError(
    'invalid-shape',
    `surface has a cap whose outline crosses itself or another, on the edge from ${showPoint(point)}`,
  )
}

/** Divides the chords that are too far from their curve, or that may tangle or collapse an outline. */
function refineRim(rim: Rim, seams: Seams, { tolerance, reach }: Accuracy): boolean {
  const finest = Math.max(FINEST * boxDiagonal(controlBox([rim.cap])), 16 * seams.gap)
  const chords = chordsOf(rim, seams.points)
  const doubtful = conflictingChords(chords)
  // Near a point of contact, chords cross or not by chance, so a few more rounds part them.
  const crossing = conflictingChords([...doubtful].map((chord) => ({ ...chord, error: 0, chord })))
  const crossed = new Set([...crossing].map(({ chord }) => chord))
  const corners = rim.loops.map((): Vector[] => [])
  for (const { from, outline } of chords) corners[outline].push(from)
  const isCollapsed = corners.map((loop) => areCollinear(loop, finest))
  const coarse = chords.filter((chord) => {
    if (crossed.has(chord) && chord.error > seams.gap / 4) return true
    const isDoubtful = doubtful.has(chord) || isCollapsed[chord.outline]
    return chord.error > (isDoubtful ? Math.min(finest, tolerance) : tolerance)
  })
  if (coarse.length === 0) {
    for (const { border, stop } of crossed) refuseCrossing(seams.points[border.stops[stop].id])
    return false
  }
  const needed = coarse.reduce((count, chord) => count + partsFor(chord, tolerance), seams.points.length)
  // A watertight mesh has two triangles for each point, and thickening doubles the points.
  limitTriangles((reach > 0 ? 4 : 2) * needed)
  const before = seams.points.length
  for (const chord of coarse) {
    const { curve, stops } = chord.border
    const count = partsFor(chord, tolerance)
    for (let k = 1; k < count; k++) {
      const t = lerp(stops[chord.stop].t, stops[chord.stop + 1].t, k / count)
      if (t > 0 && t < 1) stops.push({ t, id: seams.weld(pointOn(curve, t)) })
    }
  }
  seams.share(coarse.map(({ border }) => border))
  return seams.points.length > before
}

/** Adds points to the rims, and so to their neighbours, until each is a sound polygon within the tolerance. */
export function refineRims(rims: readonly Rim[], seams: Seams, accuracy: Accuracy): void {
  for (let changed = true; changed;)
    changed = rims.filter((rim) => refineRim(rim, seams, accuracy)).length > 0
}

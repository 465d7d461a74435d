// A distance bound alone lets a coarse polygon collapse, or a thin ring's hole cross its outline. This finds the
// chords of closed plane polylines that may not lie to each other as their curves do, so that they can be refined.
import { TANGENT_ANGLE } from '../numeric/tolerances'
import { clamp, type Vector } from '../numeric/vectors'
import { areCollinear } from '../shapes/flatness'

export interface Chord {
  from: Vector
  to: Vector
  /** Which outline it belongs to. */
  outline: number
  /** How far its curve may be from it. */
  error: number
}

/** Positive to the left of the chord. */
const sideOf = ({ from, to }: Chord, [x, y]: Vector): number =>
  (to[0] - from[0]) * (y - from[1]) - (to[1] - from[1]) * (x - from[0])

const straddles = (a: Chord, b: Chord): boolean => sideOf(a, b.from) * sideOf(a, b.to) < 0

const areCrossed = (a: Chord, b: Chord): boolean => straddles(a, b) && straddles(b, a)

/** Whether the point is inside a chord that stands for a curve, as where a drawing's coordinates have few digits. */
function liesWithin(chord: Chord, point: Vector): boolean {
  const { from, to, error } = chord
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]]
  return (
    error > 0 &&
    Math.abs(sideOf(chord, point)) <= TANGENT_ANGLE * (dx * dx + dy * dy) &&
    (point[0] - from[0]) * dx + (point[1] - from[1]) * dy > 0 &&
    (point[0] - to[0]) * dx + (point[1] - to[1]) * dy < 0
  )
}

const areMeeting = (a: Chord, b: Chord): boolean =>
  areCrossed(a, b) ||
  liesWithin(a, b.from) ||
  liesWithin(a, b.to) ||
  liesWithin(b, a.from) ||
  liesWithin(b, a.to)

export function distanceTo({ from, to }: Chord, point: Vector): number {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]]
  const [x, y] = [point[0] - from[0], point[1] - from[1]]
  const along = clamp((x * dx + y * dy) / (dx * dx + dy * dy || 1), 0, 1)
  return Math.hypot(x - along * dx, y - along * dy)
}

/**
 * Outlines that are farther apart than their errors nest as their curves do. Neighbours on one outline
 * always touch, so there only a crossing counts, or an end inside a chord.
 */
function conflict(a: Chord, b: Chord): boolean {
  if (areMeeting(a, b)) return true
  if (a.outline === b.outline) return false
  const gap = Math.min(distanceTo(a, b.from), distanceTo(a, b.to), distanceTo(b, a.from), distanceTo(b, a.to))
  return gap < a.error + b.error
}

const lowOf = ({ from, to, error }: Chord, axis: number): number => Math.min(from[axis], to[axis]) - error

const highOf = ({ from, to, error }: Chord, axis: number): number => Math.max(from[axis], to[axis]) + error

function rangeOf(chords: readonly Chord[], axis: number): { least: number; extent: number } {
  let [least, most] = [Infinity, -Infinity]
  for (const chord of chords) {
    least = Math.min(least, lowOf(chord, axis))
    most = Math.max(most, highOf(chord, axis))
  }
  return { least, extent: most - least }
}

/** For n chords there are √n over this many bands, so that a sweep meets few of them at a time. */
const CHORDS_ACROSS_BAND = 4

/** A sweep along the longer side, in bands, so that only chords which are near each other are compared. */
function chordsWhere<T extends Chord>(chords: readonly T[], test: (a: T, b: T) => boolean): Set<T> {
  const ranges = [rangeOf(chords, 0), rangeOf(chords, 1)]
  const along = ranges[0].extent >= ranges[1].extent ? 0 : 1
  const { least, extent } = ranges[1 - along]
  const width = (CHORDS_ACROSS_BAND * extent) / Math.sqrt(chords.length) || 1
  const boxes = chords.map((chord) => ({
    chord,
    start: lowOf(chord, along),
    end: highOf(chord, along),
    low: lowOf(chord, 1 - along),
    high: highOf(chord, 1 - along),
  }))
  const bands: (typeof boxes)[] = []
  for (const box of boxes.sort((a, b) => a.start - b.start))
    for (let band = Math.floor((box.low - least) / width); band <= (box.high - least) / width; band++)
      (bands[band] ??= []).push(box)
  const found = new Set<T>()
  bands.forEach((band) =>
    band.forEach((a, index) => {
      for (let next = index + 1; next < band.length && band[next].start <= a.end; next++) {
        const b = band[next]
        if (b.low <= a.high && a.low <= b.high && test(a.chord, b.chord)) found.add(a.chord).add(b.chord)
      }
    }),
  )
  return found
}

export const crossingChords = <T extends Chord>(chords: readonly T[]): Set<T> =>
  chordsWhere(chords, areCrossed)

/** Those that cross, or of which one ends inside the other. */
export const meetingChords = <T extends Chord>(chords: readonly T[]): Set<T> =>
  chordsWhere(chords, areMeeting)

/** Each two that meet, with the one that is further from its curve first. */
export function meetingPairs<T extends Chord>(chords: readonly T[]): [T, T][] {
  const pairs: [T, T][] = []
  chordsWhere(chords, (a, b) => areMeeting(a, b) && pairs.push(a.error < b.error ? [b, a] : [a, b]) > 0)
  return pairs
}

/** Those in conflict with another, and all of an outline that lies within its `finest` of one line. */
export function tangledChords<T extends Chord>(
  chords: readonly T[],
  finest: (outline: number) => number,
): Set<T> {
  const corners: Vector[][] = []
  for (const { from, to, outline } of chords) (corners[outline] ??= []).push(from, to)
  const isCollapsed = corners.map((points, outline) => areCollinear(points, finest(outline)))
  const tangled = chordsWhere(chords, conflict)
  for (const chord of chords) if (isCollapsed[chord.outline]) tangled.add(chord)
  return tangled
}

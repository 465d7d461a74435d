// Outlines are simple if they at most touch. This folder finds where they cross or are coincident instead. Start
// with `crossingsOf`, at the end of this file. Convex outlines that are clear of the others need no search
// (suspects.ts), nor do two that only share a joint (sharedJoint.ts). At each self-intersection of the rest,
// branches.ts tells a crossing from a touch, and overshoots.ts then drops the crossings that are no deeper than
// rounding. simple.ts refuses the regions that are left with any.
import { signedArea } from '../../curves/area'
import { tightBox } from '../../curves/bounds'
import { boxDiagonal } from '../../numeric/boxes'
import { coordinateRounding, defaultTolerance, writtenRounding } from '../../numeric/tolerances'
import { distance } from '../../numeric/vectors'
import { convexSense } from '../../planar/convex'
import { nestingOf } from '../../planar/nesting'
import { flatRegionOf } from '../../planar/plane'
import {
  indexSegments,
  prepareSegments,
  type CurveParameter,
  type PreparedSegment,
} from '../../prepared/curveIndex'
import { makeRegion } from '../../shapes/make'
import { controlBox, startOf } from '../../shapes/parts'
import type { BezierPath, BezierRegion, CurveLocation } from '../../shapes/types'
import { BoxTree } from '../../spatial/boxTree'
import { isShallow, pointOf, type Contact, type IntersectionSettings } from '../intersections/pairing'
import { selfIntersect, type PathFilter } from '../intersections/selfIntersect'
import { areInterleaved } from './branches'
import { withoutOvershoots, type ParameterPair } from './overshoots'
import { soleSharedJoint } from './sharedJoint'
import { suspectsAmong } from './suspects'

export interface Crossing {
  /** `'overlap'` where an interval is run through twice. */
  readonly kind: 'crossing' | 'overlap'
  /** The two locations; `path` counts in the region that was given. */
  readonly a: CurveLocation
  readonly b: CurveLocation
}

/** How far outlines may pass through each other and still count as touching. */
export interface Leeway {
  /** In multiples of `writtenRounding` of the two outlines. */
  readonly roundings: number
  /** For outlines that may be fits: how far the segment can be from what it stands for. */
  readonly errorOf?: (segment: PreparedSegment) => number
}

/** Each of two outlines is rounded, and an arc magnifies that. */
export const AS_INPUT: Leeway = { roundings: 2 }

/** What we make stays well within what we take, so that it passes also when it is turned, or rounded in a file. */
export const AS_RESULT: Leeway = { roundings: 1 / 4 }

interface Findings {
  readonly crossings: Contact<CurveParameter>[]
  readonly touches: Contact<CurveParameter>[]
  /** The start of each. */
  readonly overlaps: Contact<CurveParameter>[]
  readonly settings: IntersectionSettings
}

/** Searches the `wanted` pairs of paths, at that `share` of their default tolerance. */
function search(paths: readonly BezierPath[], share: number, wanted?: PathFilter): Findings {
  const box = controlBox(paths)
  const rounding = coordinateRounding(box)
  const tolerance = Math.max(share * defaultTolerance(box), rounding)
  const settings: IntersectionSettings = { tolerance, rounding, method: 'auto' }
  const { points, overlaps } = selfIntersect(
    indexSegments(prepareSegments(makeRegion(paths)), box, 2),
    settings,
    wanted,
  )
  const findings: Findings = {
    crossings: [],
    touches: [],
    overlaps: overlaps.map(([from]) => from),
    settings,
  }
  const centers = points.map(({ contact }) => pointOf(contact.a))
  const tree = new BoxTree(centers.map((center) => [center, center]))
  points.forEach(({ contact }, k) => {
    const neighbour = tree.nearest(
      centers[k],
      Infinity,
      (other) => distance(centers[other], centers[k]) > 1000 * tolerance,
    )
    const clearance = neighbour < 0 ? Infinity : distance(centers[neighbour], centers[k]) / 2
    findings[areInterleaved(contact.a, contact.b, clearance, tolerance) ? 'crossings' : 'touches'].push(
      contact,
    )
  })
  return findings
}

const locate = ({ segment, t }: CurveParameter, indices: readonly number[]): CurveLocation => ({
  ...segment.locationAt(t),
  path: indices[segment.path!],
})

/**
 * A feature of just about the tolerance can look like a crossing or an overlap, but not at this share of it as well.
 * So a fault counts only if both searches find one.
 */
const CLOSER_LOOK = 1 / 32

/** Whether two 2D paths have one box and one area, but for a band of that width round them. */
export function areNearCopies(first: BezierPath, second: BezierPath, width: number): boolean {
  const [box, otherBox] = [first, second].map(({ segments }) => tightBox(segments).flat())
  if (box.some((value, k) => Math.abs(value - otherBox[k]) > width)) return false
  const [area, otherArea] = [first, second].map(({ segments }) => Math.abs(signedArea(segments)))
  return Math.abs(area - otherArea) <= 4 * width * boxDiagonal(controlBox([first]))
}

/** In tolerances. A hit this far from every end is not one that a closer look could place beyond it. */
const CLEAR_OF_ENDS = 1000

/** Whether two segments pass through each other at an angle, which they then do at any tolerance. */
function isPlain(contact: Contact<CurveParameter>): boolean {
  const { a, b, point, distance, pairing } = contact
  const { tolerance } = pairing.settings
  const isClear = ({ segment }: CurveParameter): boolean =>
    !segment.hasEndNear(segment.toLocal(point), CLEAR_OF_ENDS * tolerance)
  return !isShallow(contact) && distance <= CLOSER_LOOK * tolerance && isClear(a) && isClear(b)
}

/** Whether one path, or two, that seem to cross or overlap do so beyond the leeway. */
function isFault(paths: readonly BezierPath[], found: Findings, { roundings, errorOf }: Leeway): boolean {
  const depth = roundings * writtenRounding(controlBox(paths))
  const holds = ({ crossings, overlaps, settings }: Findings): boolean =>
    overlaps.length > 0 ||
    withoutOvershoots(crossings, settings, (segment) => depth + (errorOf?.(segment) ?? 0)).length > 0
  // A near copy weaves about its original, never far from it, and is no touch for that.
  if (paths.length === 2 && areNearCopies(paths[0], paths[1], depth)) return true
  if (!holds(found)) return false
  if (found.touches.length + found.overlaps.length === 0 && found.crossings.every(isPlain)) return true
  return holds(search(paths, CLOSER_LOOK, (first, second) => paths.length === 1 || first !== second))
}

export interface Survey {
  /** As `crossingsOf` gives them. */
  readonly faults: Crossing[]
  /** Where the outlines touch or cross, on both of them. */
  readonly hits: CurveLocation[]
}

const jointOf = (paths: readonly BezierPath[], path: number, index: number): CurveLocation => ({
  path,
  index,
  t: 0,
  point: startOf(paths[path].segments[index]).slice(),
})

function surveyAmong(
  paths: readonly BezierPath[],
  indices: readonly number[],
  leeway: Leeway,
  wanted?: PathFilter,
): Survey {
  const members = indices.map((k) => paths[k])
  const suspects = suspectsAmong(members, defaultTolerance(controlBox(members))).map((k) => indices[k])
  if (suspects.length === 0) return { faults: [], hits: [] }
  const joints: CurveLocation[] = []
  const needsSearch = (j: number, k: number): boolean => {
    if (wanted?.(j, k) === false) return false
    if (j === k) return convexSense(paths[j]) === 0
    const shared = soleSharedJoint(paths[j], paths[k])
    if (shared) joints.push(jointOf(paths, j, shared[0]), jointOf(paths, k, shared[1]))
    return !shared
  }
  const all = search(
    suspects.map((k) => paths[k]),
    1,
    (first, second) => needsSearch(suspects[first], suspects[second]),
  )
  const { crossings, touches, overlaps, settings } = all
  const keyOf = ({ a, b }: ParameterPair): number => a.segment.path! * suspects.length + b.segment.path!
  const byPaths = new Map<number, Findings>()
  for (const kind of ['crossings', 'overlaps'] as const) {
    for (const pair of all[kind]) {
      if (!byPaths.has(keyOf(pair)))
        byPaths.set(keyOf(pair), { crossings: [], touches: [], overlaps: [], settings })
      byPaths.get(keyOf(pair))![kind].push(pair)
    }
  }
  for (const pair of touches) byPaths.get(keyOf(pair))?.touches.push(pair)
  for (const [key, found] of byPaths) {
    const involved = new Set([Math.floor(key / suspects.length), key % suspects.length])
    const own = [...involved].map((k) => paths[suspects[k]])
    if (!isFault(own, found, leeway)) byPaths.delete(key)
  }
  const report = (kind: Crossing['kind'], pairs: ParameterPair[]): Crossing[] =>
    pairs
      .filter((pair) => byPaths.has(keyOf(pair)))
      .map(({ a, b }) => ({ kind, a: locate(a, suspects), b: locate(b, suspects) }))
  return {
    faults: [...report('crossing', crossings), ...report('overlap', overlaps)],
    hits: [...touches, ...crossings]
      .flatMap(({ a, b }) => [locate(a, suspects), locate(b, suspects)])
      .concat(joints),
  }
}

/** The faults and the touches of a region's outlines, from one search. */
export function surveyOf(region: BezierRegion): Survey {
  const { paths } = flatRegionOf(region)
  return surveyAmong(paths, [...paths.keys()], AS_INPUT)
}

/** Fewer paths are searched at once, however they nest. */
const WORTH_NESTING = 16

/**
 * A path that stays within its parent, clear of its siblings, can cross nothing else. So it is enough to search bands
 * of three depths, each of which starts with the last depth of the one before: the boxes of concentric rings all
 * overlap, and would pair every ring with every other.
 */
function bandsOf(region: BezierRegion): number[][] {
  const bands: number[][] = []
  nestingOf(region).forEach(({ depth }, k) => {
    ;(bands[depth >> 1] ??= []).push(k)
    if (depth > 0 && depth % 2 === 0) (bands[depth / 2 - 1] ??= []).push(k)
  })
  return bands
}

/**
 * Every point where a region's paths cross, or share an interval with, one another or themselves; or only those of the
 * `wanted` pairs.
 */
export function crossingsOf(region: BezierRegion, leeway = AS_INPUT, wanted?: PathFilter): Crossing[] {
  const { paths } = flatRegionOf(region)
  const bands = paths.length < WORTH_NESTING ? [] : bandsOf(region)
  if (bands.length > 2 && bands.every((band) => surveyAmong(paths, band, leeway).faults.length === 0))
    return []
  return surveyAmong(paths, [...paths.keys()], leeway, wanted).faults
}

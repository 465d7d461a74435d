// The sections of a loft, checked and put in step: they run the same way round, and each has its outlines in the
// order of their partners in the section before. Start at `alignedSections`.
import { reversePath } from '../../curves/edit'
import { boxDiagonal } from '../../numeric/boxes'
import { RationalError } from '../../numeric/errors'
import { enforceSize } from '../../numeric/limits'
import { recognitionTolerance } from '../../numeric/tolerances'
import {
  add,
  cross,
  distance,
  dot,
  norm,
  scale,
  showPoint,
  subtract,
  turnedWith,
  unit,
  type Vector,
} from '../../numeric/vectors'
import { nestingOf } from '../../planar/nesting'
import { normalIfFlat, planeOf } from '../../planar/plane'
import { curveIntersections } from '../../queries/intersections/intersections'
import { enforceFillable } from '../../queries/outlines/simple'
import { smoothSegmentsOf } from '../../regions/corners/sides'
import { makeRegion } from '../../shapes/make'
import { controlBox, endOf, pathsOf, startOf } from '../../shapes/parts'
import type { CurveShape } from '../../shapes/types'
import type { Rotation } from './match'
import { Outline } from './outline'

export interface Section {
  /** As in messages: `sections[2]`. */
  readonly name: string
  readonly shape: CurveShape
  readonly outlines: readonly Outline[]
  /** For each outline, the index of the innermost one around it, or `null`. */
  readonly parents: readonly (number | null)[]
  /** Outer outlines run anticlockwise about it, and holes clockwise. An open section has none. */
  readonly normal: Vector | null
  readonly center: Vector
  readonly size: number
}

/** A step between sections tells their sides if it leaves both planes by this share of its length and their size. */
const CLEAR_STEP = 1 / 32

export function unfitSections(cause: string): never {
  throw new RationalError('not-applicable', cause)
}

export function sectionOf(name: string, shape: CurveShape): Section {
  const box = controlBox([shape])
  enforceSize(name, box)
  const tolerance = recognitionTolerance(box)
  const paths = pathsOf(shape)
  if (paths.length === 0) unfitSections(`${name} is an empty region`)
  const speck = paths.find((path) => smoothSegmentsOf(path, tolerance).length === 0)
  if (speck)
    unfitSections(`${name} has an outline without length at ${showPoint(startOf(speck.segments[0]))}`)
  const finish = (outlines: Outline[], parents: Section['parents'], normal: Vector | null): Section => {
    const center = scale(outlines.map((outline) => outline.center).reduce(add), 1 / outlines.length)
    return { name, shape, outlines, parents, normal, center, size: boxDiagonal(box) }
  }
  if (!paths[0].closed || !normalIfFlat(shape)) {
    const outline = new Outline(paths[0], tolerance)
    const { samples, closed } = outline
    const area = samples.map((point, k) => cross(samples.at(k - 1)!, point)).reduce(add)
    return finish([outline], [null], closed ? (unit(area) ?? [0, 0, 1]) : null)
  }
  enforceFillable(name, shape)
  const region = shape.type === 'bezierRegion' ? shape : makeRegion(paths)
  const nests = nestingOf(region)
  const outlines = nests.map(({ signedArea, depth }, k) => {
    if (Math.abs(signedArea) <= tolerance * boxDiagonal(controlBox([paths[k]])))
      unfitSections(`${name} encloses no area at ${showPoint(startOf(paths[k].segments[0]))}`)
    return new Outline(signedArea > 0 === (depth % 2 === 0) ? paths[k] : reversePath(paths[k]), tolerance)
  })
  return finish(
    outlines,
    nests.map(({ parent }) => parent),
    planeOf(region).normal,
  )
}

const reversedSection = (section: Section): Section => ({
  ...section,
  outlines: section.outlines.map((outline) => outline.reversed()),
  normal: section.normal && scale(section.normal, -1),
})

export const turnBetween =
  ({ normal: from }: Section, { normal: to }: Section): Rotation =>
  (vector) =>
    from && to ? turnedWith(vector, from, to) : vector

/** Closed sections should be passed from the same side. Where the step between them cannot tell, their normals do. */
function areOpposed(a: Section, b: Section): boolean {
  if (!a.normal || !b.normal) {
    const [own, other] = [a, b].map(({ outlines }) => outlines[0].samples)
    return own.reduce((sum, point, k) => sum + dot(point, subtract(other[k], other.at(-1 - k)!)), 0) < 0
  }
  const step = subtract(b.center, a.center)
  const [leaving, arriving, alike] = [dot(a.normal, step), dot(b.normal, step), dot(a.normal, b.normal)]
  const least = CLEAR_STEP * Math.abs(alike) * (norm(step) + a.size + b.size)
  return (Math.min(Math.abs(leaving), Math.abs(arriving)) > least ? leaving * arriving : alike) < 0
}

/** For each of the first points the index of one of the second: the nearest first, then exchanged while that shortens them. */
function pairUp(own: readonly Vector[], other: readonly Vector[]): number[] {
  const cost = (i: number, j: number): number => distance(own[i], other[j]) ** 2
  const free = new Set(other.keys())
  const order = own.map((_, i) => {
    const nearest = [...free].reduce((best, j) => (cost(i, j) < cost(i, best) ? j : best))
    free.delete(nearest)
    return nearest
  })
  for (let hasChanged = true; hasChanged;) {
    hasChanged = false
    for (let i = 0; i < order.length; i++) {
      for (let j = 0; j < i; j++) {
        if (!(cost(i, order[j]) + cost(j, order[i]) < cost(i, order[i]) + cost(j, order[j]))) continue
        ;[order[i], order[j], hasChanged] = [order[j], order[i], true]
      }
    }
  }
  return order
}

/** `b` with its outlines in the order of their partners in `a`. Partners lie within partners. */
function inOrderOf(a: Section, b: Section): Section {
  const turn = turnBetween(a, b)
  const order: number[] = []
  const [childrenInA, childrenInB] = [a, b].map(({ parents }) => {
    const children = new Map<number | null, number[]>()
    parents.forEach((parent, k) => children.get(parent)?.push(k) ?? children.set(parent, [k]))
    return children
  })
  /** About their mean, and scaled to one spread. */
  const placesOf = ({ outlines }: Section, indices: number[]): Vector[] => {
    const mean = scale(indices.map((k) => outlines[k].center).reduce(add), 1 / indices.length)
    const offsets = indices.map((k) => subtract(outlines[k].center, mean))
    const spread = offsets.reduce((most, offset) => Math.max(most, norm(offset)), 0)
    return offsets.map((offset) => scale(offset, 1 / (spread || 1)))
  }
  const pairWithin = (inA: number | null, inB: number | null): void => {
    const [own, other] = [childrenInA.get(inA) ?? [], childrenInB.get(inB) ?? []]
    if (own.length !== other.length) {
      const near = showPoint(inB === null ? b.center : b.outlines[inB].center)
      const what = inA === null ? 'separate outlines' : 'holes'
      unfitSections(
        `${a.name} and ${b.name} cannot be matched near ${near}: their numbers of ${what} are ${own.length} and ${other.length}`,
      )
    }
    if (own.length === 0) return
    pairUp(placesOf(a, own).map(turn), placesOf(b, other)).forEach((j, i) => {
      order[own[i]] = other[j]
      pairWithin(own[i], other[j])
    })
  }
  pairWithin(null, null)
  return { ...b, outlines: order.map((k) => b.outlines[k]), parents: a.parents }
}

/** Only open sections may meet, and only at their ends, as the planks of a hull do. */
function enforceApart(a: Section, b: Section): void {
  const { points, overlaps } = curveIntersections({}, a.shape, b.shape)
  if (overlaps.length > 0)
    unfitSections(`${a.name} and ${b.name} coincide from ${showPoint(overlaps[0].a[0].point)}`)
  const { segments, closed } = a.outlines[0].path
  const ends = closed ? [] : [startOf(segments[0]), endOf(segments[segments.length - 1])]
  const gap = 4 * recognitionTolerance(controlBox([a.shape, b.shape]))
  const hit = points.find(({ point }) => ends.every((end) => distance(point, end) > gap))
  if (hit)
    unfitSections(
      `${a.name} and ${b.name} ${hit.kind === 'crossing' ? 'cross' : 'touch'} at ${showPoint(hit.point)}`,
    )
}

/** The first section stays as it is. */
export function alignedSections([first, ...rest]: readonly Section[]): Section[] {
  const aligned = [first]
  for (const section of rest) {
    const before = aligned[aligned.length - 1]
    if (!before.normal !== !section.normal) {
      const [open, closed] = before.normal ? [section, before] : [before, section]
      const end = showPoint(startOf(open.outlines[0].path.segments[0]))
      unfitSections(`${open.name} is open, with an end at ${end}, but ${closed.name} is closed`)
    }
    const next = inOrderOf(before, areOpposed(before, section) ? reversedSection(section) : section)
    enforceApart(before, section)
    aligned.push(next)
  }
  return aligned
}

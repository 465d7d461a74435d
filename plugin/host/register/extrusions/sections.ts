// A slice as closed outlines, and which outline of one slice goes with which of the next.
import { boxAround } from '../../../../core/numeric/boxes'
import { RationalError } from '../../../../core/numeric/errors'
import { defaultTolerance } from '../../../../core/numeric/tolerances'
import { add, cross, dot, scale, showPoint, subtract, type Vector } from '../../../../core/numeric/vectors'
import { Welder } from '../../../../core/spatial/welder'
import { sidesOf, type Edge } from './closed'

export interface Outline {
  readonly points: readonly Vector[]
  /** The indices of the points at which the segments of an exact path start. Empty for the host's own outlines. */
  readonly joints: readonly number[]
}

export interface Section {
  /** Which slice it is, for messages. */
  readonly index: number
  readonly outlines: readonly Outline[]
}

const sum = (vectors: readonly Vector[]): Vector => vectors.reduce(add, [0, 0, 0])

/** Twice the area, along the normal. */
const areaVector = ({ points }: Outline): Vector =>
  sum(sidesOf(points).map(([a, b]) => cross(subtract(a, points[0]), subtract(b, points[0]))))

export const normalOf = ({ outlines }: Section): Vector => sum(outlines.map(areaVector))

function centerOf(points: readonly Vector[]): Vector {
  const [low, high] = boxAround(points)
  return scale(add(low, high), 0.5)
}

/** Follows the edges, which may come in any order. `corners` are where an exact shape's segments start. */
export function sectionOf(index: number, edges: readonly Edge[], corners: readonly Vector[]): Section {
  const box = boxAround(edges.flat())
  const points: Vector[] = []
  const welder = new Welder(points, defaultTolerance(box) || 1, box[0])
  const pairs = edges.map((edge) => edge.map((point) => welder.weld(point))).filter(([a, b]) => a !== b)
  if (pairs.length === 0) return { index, outlines: [{ points, joints: [] }] }
  const isJoint = new Set(corners.map((point) => welder.weld(point)))
  const leaving = points.map((): number[] => [])
  pairs.forEach(([from], k) => leaving[from].push(k))
  const outlines = pairs.flatMap(([start], first): Outline[] => {
    if (!leaving[start].includes(first)) return []
    const ids: number[] = []
    for (let k = first; ;) {
      const [from, to] = pairs[k]
      ids.push(from)
      leaving[from].splice(leaving[from].indexOf(k), 1)
      if (to === start) break
      if (leaving[to].length === 0) {
        throw new RationalError('invalid-shape', `slice ${index} is open at ${showPoint(points[to])}`)
      }
      // Where outlines touch, each keeps to its own edges.
      k = leaving[to].includes(k + 1) ? k + 1 : leaving[to][0]
    }
    return [
      { points: ids.map((id) => points[id]), joints: ids.flatMap((id, k) => (isJoint.has(id) ? k : [])) },
    ]
  })
  return { index, outlines }
}

/** Whether they turn opposite ways about the step from one to the other, so that the walls would cross. */
export function areOpposed(a: Section, b: Section): boolean {
  const [from, to] = [a, b].map(({ outlines }) => centerOf(outlines.flatMap(({ points }) => points)))
  const [m, n, step] = [normalOf(a), normalOf(b), subtract(to, from)]
  return dot(m, n) < 0 && dot(m, step) * dot(n, step) < 0
}

/** Each outline still starts where it did. */
export const turnedRound = ({ index, outlines }: Section): Section => ({
  index,
  outlines: outlines.map(({ points, joints }) => ({
    points: points.map((_, k) => points.at(-k)!),
    joints: joints.map((k) => (points.length - k) % points.length).sort((a, b) => a - b),
  })),
})

function partsAndHoles(section: Section): Outline[][] {
  const normal = normalOf(section)
  const isHole = (outline: Outline): boolean => dot(areaVector(outline), normal) < 0
  return [section.outlines.filter((outline) => !isHole(outline)), section.outlines.filter(isHole)]
}

/** A step between two outlines is reversed if the cosine with its earlier direction is below minus this. */
const REVERSED = 1e-6

/** In their order, but two whose walls would pass each other change partners. Each change shortens the walls. */
function paired(from: readonly Outline[], to: readonly Outline[]): [Outline, Outline][] {
  const [starts, ends] = [from, to].map((outlines) => outlines.map(({ points }) => centerOf(points)))
  const order = [...to.keys()]
  for (let changed = true; changed;) {
    changed = false
    for (let i = 0; i < order.length; i++) {
      for (let j = 0; j < i; j++) {
        const [before, after] = [subtract(starts[i], starts[j]), subtract(ends[order[i]], ends[order[j]])]
        if (!(dot(before, after) < -REVERSED * (dot(before, before) + dot(after, after)))) continue
        ;[order[i], order[j], changed] = [order[j], order[i], true]
      }
    }
  }
  return from.map((outline, k) => [outline, to[order[k]]])
}

/** Parts with parts, and holes with holes. */
export function pairOutlines(a: Section, b: Section): [Outline, Outline][] {
  const [from, to] = [partsAndHoles(a), partsAndHoles(b)]
  if (from.every(({ length }, kind) => length === to[kind].length)) {
    return from.flatMap((outlines, kind) => paired(outlines, to[kind]))
  }
  const counts = ([parts, holes]: Outline[][]): string => `${parts.length} and ${holes.length}`
  throw new RationalError(
    'not-applicable',
    `no walls can join slices ${a.index} and ${b.index}, whose numbers of parts and holes are ` +
      `${counts(from)}, but ${counts(to)}: extrude the outlines apart, and subtract`,
  )
}

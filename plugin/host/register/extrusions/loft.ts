// Walls between sections of any numbers of points, and their caps. Each outline is divided once, for both of its
// neighbours, so that walls and caps share every edge.
import { RationalError } from '../../../../core/numeric/errors'
import { enforceLimit, MAX_OUTPUT } from '../../../../core/numeric/limits'
import { addScaled, distance, lerp, subtract, type Vector } from '../../../../core/numeric/vectors'
import { triangulate } from '../../../../core/tessellate/triangulate'
import { sidesOf, hasThreeCorners, isClosed, numbering, reversed, type Edge, type Polygon } from './closed'
import { normalOf, pairOutlines, type Outline, type Section } from './sections'

/** For each point, and for the first again at the end: how far round it is. Each joint is at a whole number. */
function positionsAlong({ points }: Outline, joints: readonly number[]): number[] {
  const lengths = [0]
  for (const [from, to] of sidesOf(points)) lengths.push(lengths[lengths.length - 1] + distance(from, to))
  const positions = joints.flatMap((first, segment) => {
    const last = joints[segment + 1] ?? points.length
    const whole = lengths[last] - lengths[first] || 1
    return lengths.slice(first, last).map((length) => segment + (length - lengths[first]) / whole)
  })
  return [...positions, joints.length]
}

/** Segment by segment if they have as many, else point by point if they have as many, else by length. */
function correspondence(a: Outline, b: Outline): number[][] {
  const haveSameJoints = a.joints.length === b.joints.length && a.joints[0] === 0 && b.joints[0] === 0
  const isPointwise =
    a.points.length === b.points.length && (!haveSameJoints || a.joints.every((at, k) => at === b.joints[k]))
  return [a, b].map((outline) =>
    isPointwise
      ? [...outline.points.keys(), outline.points.length]
      : positionsAlong(outline, haveSameJoints ? outline.joints : [0]),
  )
}

const middleOf = (positions: readonly number[], edge: number): number =>
  (positions[edge] + positions[edge + 1]) / 2

/** Raises the number of parts of each edge to that of the other outline's edges which lie opposite. */
function divideFor(parts: number[], own: readonly number[], other: readonly number[]): void {
  let next = 0
  parts.forEach((count, edge) => {
    const first = next
    while (next < other.length - 1 && middleOf(other, next) < own[edge + 1]) next++
    parts[edge] = Math.max(count, next - first)
  })
}

/** The start of each part of each edge. */
const divided = <T>(parts: readonly number[], at: (edge: number, share: number) => T): T[] =>
  parts.flatMap((count, edge) => Array.from({ length: count }, (_, k) => at(edge, k / count)))

/** One triangle on each edge of either outline, in the order of their middles. */
function wall([a, b]: Polygon[], [s, t]: number[][]): Polygon[] {
  const triangles: Polygon[] = []
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    const [here, there] = [a[i % a.length], b[j % b.length]]
    const isOnFirst = j === b.length || (i < a.length && middleOf(s, i) < middleOf(t, j))
    triangles.push(isOnFirst ? [here, a[++i % a.length], there] : [here, b[++j % b.length], there])
  }
  return triangles.filter(hasThreeCorners)
}

/** Triangles whose boundary is the edges, which turn about `normal`; `null` if they cross or touch between points. */
export function fillEdges(edges: readonly Edge[], normal: Vector): Polygon[] | null {
  const points: Vector[] = []
  const idOf = numbering(points)
  const pairs = edges.map(([from, to]): [number, number] => [idOf(from), idOf(to)])
  if (points.length < 3) return []
  const sizes = normal.map(Math.abs)
  const axis = sizes.indexOf(Math.max(...sizes))
  const axes = (normal[axis] > 0 ? [1, 2] : [2, 1]).map((k) => (axis + k) % 3)
  const corners = triangulate(
    points.flatMap((point) => axes.map((k) => point[k])),
    pairs,
  )
  if (!corners) return null
  const triangles = Array.from({ length: corners.length / 3 }, (_, k) =>
    corners.slice(3 * k, 3 * k + 3).map((id) => points[id]),
  )
  return isClosed(triangles, edges.map(reversed)) ? triangles : null
}

export function refuseCap(name: string): never {
  throw new RationalError(
    'invalid-shape',
    `${name} cannot be filled: its outlines cross, touch between their points, or run the wrong way round a hole`,
  )
}

/** Walls from each section to the next, and caps where asked. A loop ends with its first section again. */
export function loft(sections: readonly Section[], capStart: boolean, capEnd: boolean): Polygon[] {
  const pairs = sections.slice(1).flatMap((section, k) => pairOutlines(sections[k], section))
  const positions = pairs.map(([a, b]) => correspondence(a, b))
  const parts = new Map(pairs.flat().map((outline) => [outline, outline.points.map(() => 1)]))
  pairs.forEach((pair, k) =>
    pair.forEach((outline, side) =>
      divideFor(parts.get(outline)!, positions[k][side], positions[k][1 - side]),
    ),
  )
  const count = [...parts.values()].flat().reduce((total, value) => total + value, 0)
  enforceLimit('the number of triangles', 2 * count, MAX_OUTPUT)

  const pointsOf = (outline: Outline): Polygon => {
    const edges = sidesOf(outline.points)
    return divided(parts.get(outline)!, (edge, share) => {
      const [from, to] = edges[edge]
      return addScaled(from, subtract(to, from), share)
    })
  }
  const walls = pairs.flatMap((pair, k) =>
    wall(
      pair.map(pointsOf),
      positions[k].map((own, side) => [
        ...divided(parts.get(pair[side])!, (edge, share) => lerp(own[edge], own[edge + 1], share)),
        own[own.length - 1],
      ]),
    ),
  )
  const capOf = (section: Section): Polygon[] =>
    fillEdges(section.outlines.map(pointsOf).flatMap(sidesOf), normalOf(section)) ??
    refuseCap(`slice ${section.index}`)
  return [
    ...walls,
    ...(capEnd ? capOf(sections[sections.length - 1]) : []),
    ...(capStart ? capOf(sections[0]).map((triangle) => triangle.toReversed()) : []),
  ]
}

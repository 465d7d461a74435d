// The winding numbers of the faces. Across an edge they change by its counts, so within one connected component they
// follow from those of any face. That they agree along every way, and Euler's formula, check the arrangement.
import { padBox, type Box } from '../../numeric/boxes'
import type { Vector } from '../../numeric/vectors'
import { BoxTree } from '../../spatial/boxTree'
import { boxOfLoop, type LoopIndex } from '../loops'
import type { MonotoneCurve } from './monotone'
import { nextInFace } from './order'
import type { Conflict, Edge, HalfEdge, SourceLoop, Vertex } from './types'

interface Component {
  /** One half-edge of each face. */
  readonly faces: readonly HalfEdge[]
  readonly vertices: ReadonlySet<Vertex>
}

/** Numbers the faces that are connected with the half-edge, relative to its own. */
function walkComponent(first: HalfEdge): Component | Conflict {
  const faces: HalfEdge[] = []
  const vertices = new Set<Vertex>()
  const addFace = (start: HalfEdge, windings: number[]): void => {
    faces.push(start)
    for (let half = start; !half.windings; half = nextInFace(half)) half.windings = windings
  }
  addFace(
    first,
    first.edge.counts.map(() => 0),
  )
  let halves = 0
  for (const start of faces) {
    let half = start
    do {
      const { twin, edge, tail } = half
      const [left, sign] = [half.windings!, half.isForward ? 1 : -1]
      if (!twin.windings)
        addFace(
          twin,
          left.map((winding, k) => winding - sign * edge.counts[k]),
        )
      else if (twin.windings.some((winding, k) => winding !== left[k] - sign * edge.counts[k]))
        return { conflictAt: tail.point }
      vertices.add(tail)
      halves++
      half = nextInFace(half)
    } while (half !== start)
  }
  return vertices.size - halves / 2 + faces.length === 2
    ? { faces, vertices }
    : { conflictAt: first.tail.point }
}

/** What must be added to the relative winding numbers of a component; `null` if they cannot be right. */
type Anchor = (component: Component) => number[] | null

export function numberFaces(edges: readonly Edge[], anchor: Anchor): Conflict | undefined {
  for (const { forward } of edges) {
    if (forward.windings) continue
    const component = walkComponent(forward)
    if ('conflictAt' in component) return component
    const shifts = anchor(component)
    if (!shifts) return { conflictAt: forward.tail.point }
    for (const { windings } of component.faces) shifts.forEach((shift, k) => (windings![k] += shift))
  }
  return undefined
}

/** How the curve crosses the ray from the point along +x: 1 upward, −1 downward. */
function crossingOf(curve: MonotoneCurve, point: Vector): number {
  const rise = Number(curve.start[1] <= point[1]) - Number(curve.end[1] <= point[1])
  if (rise === 0 || curve.box[1][0] < point[0]) return 0
  return curve.box[0][0] > point[0] || rise * curve.offsetOf(point) > 0 ? rise : 0
}

/** Below this many curves a tree costs more than it saves. */
const TREE_THRESHOLD = 64

/** The outer face of a component lies to the left of its leftmost vertex, where only the other loops wind. */
export function anchorByRays(loops: readonly SourceLoop[], operands: number): Anchor {
  const loopTree = new BoxTree(loops.map(({ path }) => boxOfLoop(path)))
  const curveTrees = new Map<SourceLoop, BoxTree>()
  const curvesNear = (loop: SourceLoop, ray: Box): readonly MonotoneCurve[] => {
    if (loop.curves.length < TREE_THRESHOLD) return loop.curves
    if (!curveTrees.has(loop)) curveTrees.set(loop, new BoxTree(loop.curves.map(({ box }) => box)))
    return curveTrees
      .get(loop)!
      .overlapping(ray)
      .map((k) => loop.curves[k])
  }
  return ({ vertices }) => {
    const { point, exits } = [...vertices].reduce((best, next) =>
      next.point[0] < best.point[0] ? next : best,
    )
    const windings = new Array<number>(operands).fill(0)
    const ray = padBox([point, [Infinity, point[1]]], 0)
    for (const k of loopTree.overlapping(padBox([point, point], 0))) {
      const loop = loops[k]
      if (!loop.vertex || vertices.has(loop.vertex)) continue
      for (const curve of curvesNear(loop, ray)) windings[loop.operand] += crossingOf(curve, point)
    }
    return exits[exits.length - 1].windings!.map((relative, k) => windings[k] - relative)
  }
}

/** A simple operand has 0 on the right of each of its edges. One that has no edge in a component is asked for a point. */
export function anchorBySides(operands: readonly LoopIndex[], rounding: number): Anchor {
  const shiftOf = ({ faces, vertices }: Component, k: number): number | null => {
    let [least, greatest] = [Infinity, -Infinity]
    for (const { windings } of faces) {
      least = Math.min(least, windings![k])
      greatest = Math.max(greatest, windings![k])
    }
    if (least < greatest) return greatest - least === 1 ? -least : null
    for (const { point } of vertices) {
      const isInside = operands[k].contains(point, rounding)
      if (isInside !== null) return Number(isInside) - least
    }
    return null
  }
  return (component) => {
    const shifts = operands.map((_, k) => shiftOf(component, k))
    return shifts.every((shift) => shift !== null) ? shifts : null
  }
}

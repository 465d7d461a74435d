// Each vertex is made once, before any edge is cut. One point is often found several times, and some of those ways place
// it badly: an edge that grazes a face stays within the tolerance for long. So the best are taken first.
import { boxAtPoint, type Box } from '../../numeric/boxes'
import { distance, type Vector } from '../../numeric/vectors'
import { BoxList } from '../../spatial/boxList'
import type { Vertex } from './graph'

/** A point at which there must be a vertex. */
export interface Claim {
  readonly vertex: Vertex
  /** How far off it may be. An operand's own vertex has 0. */
  readonly spread: number
  /** Whether a vertex within the spread, but beyond the reach, serves as well. */
  readonly isMetBy?: (vertex: Vertex) => boolean
}

export class Vertices {
  private readonly list: BoxList
  /** For each claim, the vertex that meets it. */
  private readonly chosen: Vertex[] = []
  private readonly replacements = new Map<Vertex, Vertex>()
  /** Those that stand for a claim besides their own. */
  readonly shared = new Set<Vertex>()
  private readonly added: Vertex[] = []

  constructor(
    private readonly claims: Claim[],
    private readonly reach: number,
  ) {
    claims.sort((a, b) => a.spread - b.spread)
    this.list = new BoxList(claims.map(({ vertex }) => boxAtPoint(vertex.point, vertex.reach)))
    for (const { vertex, spread, isMetBy } of claims) {
      const { point } = vertex
      const away = (other: Vertex): number => distance(other.point, point)
      // The ends of a short edge stay apart, however wide its tolerance.
      const isSame = (other: Vertex): boolean =>
        away(other) <= (spread === 0 ? reach : Math.max(other.reach, vertex.reach)) ||
        (isMetBy?.(other) ?? false)
      const found = this.within(boxAtPoint(point, Math.max(spread, vertex.reach)))
        .sort((a, b) => away(a) - away(b))
        .find(isSame)
      if (found) {
        this.replacements.set(vertex, found)
        this.shared.add(found)
        found.reach = Math.max(found.reach, vertex.reach)
      }
      this.chosen.push(found ?? vertex)
    }
  }

  /** The vertex that stands for a claimed one. */
  replacementOf(vertex: Vertex): Vertex {
    return this.replacements.get(vertex) ?? vertex
  }

  /** Those that come within their reach of the box. */
  within(box: Box): Vertex[] {
    const isInBox = ({ point, reach }: Vertex): boolean =>
      point.every((value, axis) => value >= box[0][axis] - reach && value <= box[1][axis] + reach)
    const claimed = this.list.overlapping(box).filter((k) => this.chosen[k] === this.claims[k].vertex)
    return [...claimed.map((k) => this.chosen[k]), ...this.added.filter(isInBox)]
  }

  /** The vertex at a point that no claim foresaw: on a closed curve, or where curves branch. */
  at(point: Vector): Vertex {
    const known = this.within(boxAtPoint(point, 0)).find(
      (other) => distance(other.point, point) <= other.reach,
    )
    if (known) return known
    this.added.push({ point, reach: this.reach })
    return this.added[this.added.length - 1]
  }

  /** A vertex for a closed curve that meets nothing, and so cuts nothing. */
  lone(point: Vector): Vertex {
    return { point, reach: this.reach }
  }
}

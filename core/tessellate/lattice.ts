// The points of one sheet, kept along its lines of constant u and v, so that each cell finds all those on its sides.
import { controlPoints, STRIDE, WEIGHT } from '../bernstein/homogeneous'
import type { Net } from '../bernstein/net'
import { add, type Vector } from '../numeric/vectors'
import { makeCurve } from '../shapes/make'
import type { Cell } from './cells'
import { byParameter, type Seams, type Stop } from './seams'

/** A point of the mesh on the border of a cell. */
export interface Node {
  id: number
  u: number
  v: number
}

type Lines = Map<number, Stop[]>

function lineAt(lines: Lines, at: number): Stop[] {
  let line = lines.get(at)
  if (!line) lines.set(at, (line = []))
  return line
}

/** The index of the first stop at or after `t`. */
function search(line: readonly Stop[], t: number): number {
  let low = 0
  for (let high = line.length; low < high;) {
    const middle = (low + high) >> 1
    if (line[middle].t < t) low = middle + 1
    else high = middle
  }
  return low
}

export class Lattice {
  /** By their v, and by their u. */
  private readonly alongU: Lines = new Map()
  private readonly alongV: Lines = new Map()

  /** Adds the cells' corners to the mesh, through `place`, and the net's four borders to the seams. */
  constructor(
    readonly net: Net,
    readonly cells: readonly Cell[],
    origin: Vector,
    place: (local: Vector) => Vector,
    seams: Seams,
  ) {
    const note = (u: number, v: number, local: Vector): void => {
      const line = lineAt(this.alongV, u)
      const at = search(line, v)
      if (at < line.length && line[at].t === v) return
      const isOnBorder = u === 0 || u === 1 || v === 0 || v === 1
      const id = isOnBorder ? seams.weld(place(local)) : seams.points.push(place(local)) - 1
      if (at === line.length) line.push({ t: v, id })
      else line.splice(at, 0, { t: v, id })
      lineAt(this.alongU, v).push({ t: u, id })
    }
    for (const { u0, u1, v0, v1, corners } of cells) {
      note(u0, v0, corners[0])
      note(u1, v0, corners[1])
      note(u1, v1, corners[2])
      note(u0, v1, corners[3])
    }
    for (const line of this.alongU.values()) line.sort(byParameter)
    const { h, n, m } = net
    const addBorder = (stops: Stop[], first: number, step: number, degree: number): void => {
      const starts = Array.from({ length: degree + 1 }, (_, k) => (first + k * step) * STRIDE)
      const points = controlPoints(starts.flatMap((at) => h.slice(at, at + STRIDE)))
      const weights = starts.map((at) => h[at + WEIGHT])
      const inSpace = points.map((point) => add(point, origin))
      seams.add({ curve: makeCurve(inSpace, weights), stops })
    }
    for (const end of [0, 1]) {
      addBorder(lineAt(this.alongU, end), end * m, m + 1, n)
      addBorder(lineAt(this.alongV, end), end * n * (m + 1), 1, m)
    }
  }

  /** Adds the stops of one side, but for its last. */
  private walk(ring: Node[], isAlongU: boolean, at: number, from: number, to: number): void {
    const line = lineAt(isAlongU ? this.alongU : this.alongV, at)
    const step = from < to ? 1 : -1
    for (let k = search(line, from); step * line[k].t < step * to; k += step) {
      const { t, id } = line[k]
      if (ring.length === 0 || id !== ring[ring.length - 1].id)
        ring.push({ id, u: isAlongU ? t : at, v: isAlongU ? at : t })
    }
  }

  /** Anticlockwise round the cell; a side that is a point gives one node. */
  ringOf({ u0, u1, v0, v1 }: Cell): Node[] {
    const ring: Node[] = []
    this.walk(ring, true, v0, u0, u1)
    this.walk(ring, false, u1, v0, v1)
    this.walk(ring, true, v1, u1, u0)
    this.walk(ring, false, u0, v1, v0)
    if (ring[0].id === ring[ring.length - 1].id) ring.pop()
    return ring
  }
}

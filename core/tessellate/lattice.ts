// The points of one grid, kept along its lines of constant u and v, so that each cell finds all those on its sides.
import { controlPoints, pointAt, STRIDE, WEIGHT, type Homogeneous } from '../bernstein/homogeneous'
import { isoCurve, type Net } from '../bernstein/net'
import { add, type Vector } from '../numeric/vectors'
import { makeCurve } from '../shapes/make'
import type { GridCell } from './cells'
import type { EdgeSamples, Sample } from './edgeSamples'

/** A point of the mesh on the sides of a cell. */
export interface Node {
  id: number
  u: number
  v: number
}

interface Line {
  at: number
  samples: Sample[]
}

/** Lines by their fixed parameter. Cells come strip by strip, so the next one wanted is near the last. */
class Lines {
  private readonly lines: Line[] = []
  private last = 0

  samplesAt(at: number): Sample[] {
    const { lines } = this
    let k = this.last
    while (k > 0 && lines[k - 1].at >= at) k--
    while (k < lines.length && lines[k].at < at) k++
    if (k === lines.length || lines[k].at !== at) lines.splice(k, 0, { at, samples: [] })
    return lines[(this.last = k)].samples
  }
}

/** The index of the first sample at or after `t`. */
function search(line: readonly Sample[], t: number): number {
  // While the lattice grows, the sample wanted is mostly the last, or the next to come.
  const last = line.length - 1
  if (last < 0 || line[last].t < t) return last + 1
  if (line[last].t === t && (last === 0 || line[last - 1].t < t)) return last
  let low = 0
  for (let high = line.length; low < high;) {
    const middle = (low + high) >> 1
    if (line[middle].t < t) low = middle + 1
    else high = middle
  }
  return low
}

function insert(line: Sample[], sample: Sample): void {
  if (line.length === 0 || line[line.length - 1].t < sample.t) line.push(sample)
  else line.splice(search(line, sample.t), 0, sample)
}

export class Lattice {
  /** By their v, and by their u. */
  private readonly alongU = new Lines()
  private readonly alongV = new Lines()

  /** Adds the cells' corners to the mesh, through `place`, and the net's four sides to those of the `face`. */
  constructor(
    readonly net: Net,
    readonly cells: readonly GridCell[],
    origin: Vector,
    private readonly place: (local: Vector) => Vector,
    private readonly edges: EdgeSamples,
    face: number,
  ) {
    const curves = new Map<Sample[], Homogeneous>()
    const note = (line: Sample[], u: number, v: number): void => {
      const at = search(line, v)
      if (at < line.length && line[at].t === v) return
      if (line.length === 0) curves.set(line, isoCurve(net, 'v', u))
      const point = place(pointAt(curves.get(line)!, v))
      const id =
        u === 0 || u === 1 || v === 0 || v === 1 ? edges.weld(face, point) : edges.points.push(point) - 1
      insert(line, { t: v, id })
      insert(this.alongU.samplesAt(v), { t: u, id })
    }
    for (const { u0, u1, v0, v1 } of cells) {
      const left = this.alongV.samplesAt(u0)
      const right = this.alongV.samplesAt(u1)
      note(left, u0, v0)
      note(left, u0, v1)
      note(right, u1, v0)
      note(right, u1, v1)
    }
    const { h, n, m } = net
    const addSide = (samples: Sample[], first: number, step: number, degree: number): void => {
      const starts = Array.from({ length: degree + 1 }, (_, k) => (first + k * step) * STRIDE)
      const points = controlPoints(starts.flatMap((at) => h.slice(at, at + STRIDE)))
      const weights = starts.map((at) => h[at + WEIGHT])
      const inSpace = points.map((point) => add(point, origin))
      edges.addSide(face, { curve: makeCurve(inSpace, weights), samples })
    }
    for (const end of [0, 1]) {
      addSide(this.alongU.samplesAt(end), end * m, m + 1, n)
      addSide(this.alongV.samplesAt(end), end * n * (m + 1), 1, m)
    }
  }

  /** Adds the middle of a cell to the mesh. */
  addMiddle({ u0, u1, v0, v1 }: GridCell): Node {
    const [u, v] = [(u0 + u1) / 2, (v0 + v1) / 2]
    return { id: this.edges.points.push(this.place(pointAt(isoCurve(this.net, 'v', u), v))) - 1, u, v }
  }

  /** Adds the samples of one side, but for its last. */
  private walk(ring: Node[], isAlongU: boolean, at: number, from: number, to: number): void {
    const line = (isAlongU ? this.alongU : this.alongV).samplesAt(at)
    const step = from < to ? 1 : -1
    for (let k = search(line, from); step * line[k].t < step * to; k += step) {
      const { t, id } = line[k]
      if (ring.length === 0 || id !== ring[ring.length - 1].id)
        ring.push({ id, u: isAlongU ? t : at, v: isAlongU ? at : t })
    }
  }

  /** Anticlockwise round the cell; a side that is a point gives one node. */
  ringOf({ u0, u1, v0, v1 }: GridCell): Node[] {
    const ring: Node[] = []
    this.walk(ring, true, v0, u0, u1)
    this.walk(ring, false, u1, v0, v1)
    this.walk(ring, true, v1, u1, u0)
    this.walk(ring, false, u0, v1, v0)
    if (ring[0].id === ring[ring.length - 1].id) ring.pop()
    return ring
  }
}

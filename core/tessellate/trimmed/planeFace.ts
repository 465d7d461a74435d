// A plane face of a solid has points only on its edges.
import { toPlane } from '../../planar/plane'
import type { PlaneDomain } from '../../trimmed/domain'
import type { FaceMesher, FaceSetting } from './faceMesher'
import { fillRings, untangle, type FaceNode, type Ring, type RingChord } from './polygon'

export class PlaneFace implements FaceMesher {
  private triangles: FaceNode[] = []

  constructor(
    private readonly domain: PlaneDomain,
    private readonly setting: FaceSetting,
  ) {}

  private rings(): Ring<FaceNode>[] {
    const { points, edges } = this.setting
    const nodes = new Map<number, FaceNode>()
    const nodeOf = (id: number): FaceNode =>
      nodes.get(id) ?? nodes.set(id, { id, place: toPlane(this.domain.plane, points[id]) }).get(id)!
    return this.domain.loops.map((loop, outline) =>
      loop.flatMap(({ edge }) => {
        const segment = edges[edge!.coedge.edge][edge!.segment]
        const isForward = edge!.from === 0
        const chords = segment.ts.slice(1).map((last, k): RingChord<FaceNode> => {
          const first = segment.ts[k]
          const [start, end] = (isForward ? [k, k + 1] : [k + 1, k]).map((at) => nodeOf(segment.ids[at]))
          const error = segment.errorOf(first, last)
          const halve = (): boolean => segment.add((first + last) / 2)
          const cutAcrossFrom = ({ id }: FaceNode, reach: number): boolean =>
            segment.addFoot(points[id], first, last, reach)
          return {
            start,
            end,
            from: start.place,
            to: end.place,
            outline,
            error,
            sag: () => error,
            halve,
            cutAcrossFrom,
          }
        })
        return isForward ? chords : chords.reverse()
      }),
    )
  }

  refine(): boolean {
    const { finest, accuracy } = this.setting
    const rings = this.rings()
    if (untangle(rings, this.domain, finest, accuracy.gap)) return true
    const { triangles, ears } = fillRings(this.setting, rings)
    this.triangles = triangles.concat(ears)
    return false
  }

  emit(add: Parameters<FaceMesher['emit']>[0]): void {
    for (const { id } of this.triangles) add(id, this.domain.plane.normal)
  }
}

// What the mesh of a solid asks of each face, and gives it.
import type { Vector } from '../../numeric/vectors'
import type { Accuracy } from '../accuracy'
import type { SegmentPoints } from './edgePoints'
import type { Filling } from './polygon'

export interface FaceSetting extends Filling {
  readonly points: Vector[]
  /** By edge and segment. */
  readonly edges: readonly (readonly SegmentPoints[])[]
  /** With the face's own tolerance. */
  readonly accuracy: Accuracy
  /** Chords of outlines that come close are refined down to this sag. */
  readonly finest: number
  /** Hears of new points before they are made, and may throw. */
  readonly spend: (points: number) => void
}

export interface FaceMesher {
  /** Triangulates the face from the points that its edges have now. Returns `true` if it had to add some. */
  refine(): boolean
  /** Gives the corners of its triangles, anticlockwise about the carrier's normal; with that, if the mesh has normals. */
  emit(add: (id: number, normal?: Vector) => void): void
}

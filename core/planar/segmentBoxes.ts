// The segments of a 2D path, found by their boxes.
import type { Box } from '../numeric/boxes'
import { cachedPerShape } from '../shapes/cache'
import type { BezierPath } from '../shapes/types'
import { BoxTree } from '../spatial/boxTree'

/** Building a tree costs about as much as this many scans of the boxes. */
const SCANS_PER_TREE = 64

class SegmentBoxes {
  /** Of each segment in turn: least x and y, then greatest. */
  private readonly bounds: Float64Array
  readonly box: Box
  private tree: BoxTree | undefined = undefined
  private scans = 0

  constructor({ segments }: BezierPath) {
    const bounds = (this.bounds = new Float64Array(4 * segments.length))
    const [min, max] = (this.box = [
      [Infinity, Infinity, 0],
      [-Infinity, -Infinity, 0],
    ])
    for (let k = 0; k < segments.length; k++) {
      const points = segments[k].controlPoints
      for (let axis = 0; axis < 2; axis++) {
        let low = Infinity
        let high = -Infinity
        for (let j = 0; j < points.length; j++) {
          const value = points[j][axis]
          if (value < low) low = value
          if (value > high) high = value
        }
        bounds[4 * k + axis] = low
        bounds[4 * k + 2 + axis] = high
        if (low < min[axis]) min[axis] = low
        if (high > max[axis]) max[axis] = high
      }
    }
  }

  overlapping(box: Box): number[] {
    const { bounds } = this
    if (++this.scans > SCANS_PER_TREE) return (this.tree ??= this.buildTree()).overlapping(box)
    const [[left, bottom], [right, top]] = box
    const found: number[] = []
    for (let at = 0; at < bounds.length; at += 4) {
      if (bounds[at] <= right && bounds[at + 1] <= top && bounds[at + 2] >= left && bounds[at + 3] >= bottom)
        found.push(at / 4)
    }
    return found
  }

  private buildTree(): BoxTree {
    const { bounds } = this
    const corner = (at: number): number[] => [bounds[at], bounds[at + 1]]
    return new BoxTree(
      Array.from({ length: bounds.length / 4 }, (_, k) => [corner(4 * k), corner(4 * k + 2)]),
    )
  }
}

const boxesOf = /* @__PURE__ */ cachedPerShape((path: BezierPath) => new SegmentBoxes(path))

/** The indices of the segments whose control boxes overlap the box, in any order. */
export const segmentsInBox = (path: BezierPath, box: Box): number[] => boxesOf(path).overlapping(box)

/** The box around the path's control points. It is shared, and must not be changed. */
export const boxOfLongPath = (path: BezierPath): Box => boxesOf(path).box

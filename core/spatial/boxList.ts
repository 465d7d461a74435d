import { boxesOverlap, type Box } from '../numeric/boxes'
import { BoxTree } from './boxTree'

/** Building a tree costs about as much as this many passes through its boxes. */
const PASSES_PER_TREE = 32

/** Boxes that may be searched once or very often. They get a tree only when that has come to pay. */
export class BoxList {
  private tree: BoxTree | undefined
  private passes = 0

  constructor(private readonly boxes: readonly Box[]) {}

  /** The items whose boxes overlap this one, ascending. */
  overlapping(box: Box): number[] {
    const { boxes } = this
    if (boxes.length > PASSES_PER_TREE && this.passes++ >= PASSES_PER_TREE)
      return (this.tree ??= new BoxTree(boxes)).overlapping(box).sort((a, b) => a - b)
    const found: number[] = []
    for (let item = 0; item < boxes.length; item++) if (boxesOverlap(boxes[item], box)) found.push(item)
    return found
  }
}

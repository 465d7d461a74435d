// The working form of a region in booleans: closed 2D paths, each with the region on its left.
import { reversePath } from '../curves/edit'
import { emptyBox, growToHold, padBox, type Box } from '../numeric/boxes'
import type { Vector } from '../numeric/vectors'
import { convexSense } from '../planar/convex'
import { nestingOf } from '../planar/nesting'
import { boxOfLongPath } from '../planar/segmentBoxes'
import { windingNumber } from '../planar/winding'
import { cachedPerShape } from '../shapes/cache'
import { makeRegion } from '../shapes/make'
import { controlBox } from '../shapes/parts'
import { knownAs } from '../shapes/simplicity'
import type { BezierPath, BezierRegion, Color } from '../shapes/types'
import { BoxTree } from '../spatial/boxTree'

export type Loops = readonly BezierPath[]

/** From this many segments on, a loop's box is taken from the boxes of its segments, which a boolean needs anyway. */
const LONG_LOOP = 16

export const boxOfLoop = /* @__PURE__ */ cachedPerShape((path: BezierPath): Box =>
  path.segments.length < LONG_LOOP ? controlBox([path]) : boxOfLongPath(path),
)

export const boxOfLoops = (loops: Loops): Box => indexOfLoops(loops).box

/** Results of booleans, whose paths already run the right way. */
const oriented = /* @__PURE__ */ new WeakSet<BezierRegion>()

export function loopsOf(region: BezierRegion): Loops {
  const { paths } = region
  if (oriented.has(region)) return paths
  const sense = paths.length === 1 ? convexSense(paths[0]) : 0
  if (sense !== 0) return sense > 0 ? paths : paths.map(reversePath)
  return nestingOf(region).flatMap(({ depth, signedArea }, k) => {
    if (signedArea === 0) return []
    return [signedArea > 0 === (depth % 2 === 0) ? paths[k] : reversePath(paths[k])]
  })
}

export function regionOf(loops: Loops, color: Color | undefined): BezierRegion {
  const region = knownAs('simple', makeRegion(loops, color))
  oriented.add(region)
  return region
}

/** Below this many look-ups a tree costs more than it saves. */
const TREE_THRESHOLD = 8

const boxesOverlap = (a: Box, b: Box): boolean =>
  a[0][0] <= b[1][0] && b[0][0] <= a[1][0] && a[0][1] <= b[1][1] && b[0][1] <= a[1][1]

/** Finds loops by their boxes. */
export class LoopIndex {
  private tree: BoxTree | undefined
  private lookups = 0
  private whole: Box | undefined

  constructor(
    readonly loops: Loops,
    readonly boxes: readonly Box[] = loops.map(boxOfLoop),
  ) {}

  get box(): Box {
    return (this.whole ??= this.boxes.reduce(growToHold, emptyBox()))
  }

  overlapping(box: Box): BezierPath[] {
    const { loops, boxes } = this
    if (++this.lookups >= TREE_THRESHOLD && loops.length >= TREE_THRESHOLD)
      return (this.tree ??= new BoxTree(boxes)).overlapping(box).map((k) => loops[k])
    const found: BezierPath[] = []
    for (let k = 0; k < boxes.length; k++) if (boxesOverlap(boxes[k], box)) found.push(loops[k])
    return found
  }

  /** The index with each of the `chosen` loops left out, or replaced by one that has the same box. */
  replacing(chosen: ReadonlySet<BezierPath>, replace: (loop: BezierPath) => BezierPath | null): LoopIndex {
    if (chosen.size === 0) return this
    const [loops, boxes] = [[...this.loops], this.boxes.slice()]
    const places =
      chosen.size < TREE_THRESHOLD ? [...chosen].map((loop) => loops.indexOf(loop)) : loops.keys()
    const gone = new Set<number>()
    for (const k of places) {
      const image = chosen.has(loops[k]) ? replace(loops[k]) : loops[k]
      if (image) loops[k] = image
      else gone.add(k)
    }
    if (gone.size >= TREE_THRESHOLD) return new LoopIndex(loops.filter((_, k) => !gone.has(k)))
    for (const k of [...gone].sort((a, b) => b - a)) for (const list of [loops, boxes]) list.splice(k, 1)
    return new LoopIndex(loops, boxes)
  }

  /** Whether the loops contain the point; `null` if it is within `margin` of one, and never if three times as far. */
  contains(point: Vector, margin: number): boolean | null {
    let sum = 0
    for (const loop of this.overlapping(padBox([point, point], margin))) {
      const winding = windingNumber(loop, point, margin)
      if (winding === null) return null
      sum += winding
    }
    return sum !== 0
  }
}

const indices = /* @__PURE__ */ new WeakMap<Loops, LoopIndex>()

export const indexOfLoops = (loops: Loops): LoopIndex =>
  indices.get(loops) ?? indices.set(loops, new LoopIndex(loops)).get(loops)!

/** All their loops in one list, which keeps their boxes. So a run of booleans does not look each loop up again. */
export function joinedLoops(parts: readonly LoopIndex[]): Loops {
  const loops = ([] as BezierPath[]).concat(...parts.map((part) => [...part.loops]))
  indices.set(loops, new LoopIndex(loops, ([] as Box[]).concat(...parts.map(({ boxes }) => boxes))))
  return loops
}

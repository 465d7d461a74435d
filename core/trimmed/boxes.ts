// Boxes round the parts of a solid. A solid that shares most of its parts with another takes their boxes over.
import { emptyBox, growToHold, padBox, type Box } from '../numeric/boxes'
import { cachedPerShape } from '../shapes/cache'
import { boundingPatches } from '../shapes/carriers'
import { controlBox } from '../shapes/parts'
import type { BezierPath, BezierSolid, Carrier, SolidCoedge, SolidEdge } from '../shapes/types'

export interface SolidBoxes {
  /** Each is wider than its path by what the edge may be off. */
  readonly edges: readonly Box[]
  /** By face. */
  readonly loops: readonly (readonly Box[])[]
  readonly faces: readonly Box[]
  readonly whole: Box
  /** The largest tolerance of an edge. */
  readonly widest: number
}

/** Lists with holes. Each box is that of a part which another solid has too. */
export interface KnownBoxes {
  readonly edges: (Box | undefined)[]
  readonly loops: (readonly (Box | undefined)[] | undefined)[]
  /** A face that has one also has the boxes of all its loops. */
  readonly faces: (Box | undefined)[]
}

export const boxOfPath = /* @__PURE__ */ cachedPerShape((path: BezierPath): Box => controlBox([path]))

const boxOfCarrier = /* @__PURE__ */ cachedPerShape((carrier: Carrier) =>
  controlBox(boundingPatches(carrier)),
)

const boxOfEdge = ({ path, tolerance }: SolidEdge): Box =>
  tolerance === 0 ? boxOfPath(path) : padBox(boxOfPath(path), 2 * tolerance)

const cache = new WeakMap<BezierSolid, SolidBoxes>()

/** Makes the solid's boxes, apart from those that are known. */
export function completeBoxes(solid: BezierSolid, known: KnownBoxes): SolidBoxes {
  let widest = 0
  for (let k = 0; k < solid.edges.length; k++) {
    known.edges[k] ??= boxOfEdge(solid.edges[k])
    widest = Math.max(widest, solid.edges[k].tolerance)
  }
  const edges = known.edges as Box[]
  const boxOfLoop = (loop: readonly SolidCoedge[]): Box =>
    loop.length === 1
      ? edges[loop[0].edge]
      : loop.reduce((box, { edge }) => growToHold(box, edges[edge]), emptyBox())
  const whole = emptyBox()
  for (let k = 0; k < solid.faces.length; k++) {
    if (!known.faces[k]) {
      const { carrier, loops } = solid.faces[k]
      const [own, box] = [[...(known.loops[k] ?? [])], growToHold(emptyBox(), boxOfCarrier(carrier))]
      for (let loop = 0; loop < loops.length; loop++) growToHold(box, (own[loop] ??= boxOfLoop(loops[loop])))
      known.loops[k] = own
      known.faces[k] = box
    }
    growToHold(whole, known.faces[k]!)
  }
  const boxes = { ...known, whole, widest } as SolidBoxes
  cache.set(solid, boxes)
  return boxes
}

export const boxesOf = (solid: BezierSolid): SolidBoxes =>
  cache.get(solid) ?? completeBoxes(solid, { edges: [], loops: [], faces: [] })

/** `copy` differs from the solid in its colour alone. */
export function shareBoxes(solid: BezierSolid, copy: BezierSolid): void {
  cache.set(copy, boxesOf(solid))
}

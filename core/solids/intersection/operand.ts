// A solid as an intersection sees it: boxes round its edges and faces, and for each face the test of whether a point of
// its carrier belongs to it. Only the boxes are made for the whole solid.
import { reversePath } from '../../curves/edit'
import { boxAtPoint, boxesOverlap, emptyBox, growBox, padBox, type Box } from '../../numeric/boxes'
import { scale, type Vector } from '../../numeric/vectors'
import { toPlane } from '../../planar/plane'
import { windingNumber } from '../../planar/winding'
import { cachedPerShape } from '../../shapes/cache'
import { boundingPatches } from '../../shapes/carriers'
import { withEnds } from '../../shapes/chain'
import { makePath } from '../../shapes/make'
import { controlBox, endOf } from '../../shapes/parts'
import type {
  BezierPath,
  BezierSolid,
  Carrier,
  PlaneCarrier,
  SolidCoedge,
  SolidEdge,
  SolidFace,
} from '../../shapes/types'
import { BoxList } from '../../spatial/boxList'
import { domainHolds, domainOf, planeOfCarrier } from '../../trimmed/domain'
import { gridParametersOf } from '../../trimmed/grid'
import type { Field, FieldSample } from './field'
import { fieldOf } from './fieldOf'
import { boxOfPath, footOnPath, mapPath } from './paths'
import type { Precision } from './precision'

/** Where a point of a face's carrier is. `'boundary'` is within reach of one of its edges. */
export type Place = 'inside' | 'boundary' | 'outside'

interface Boxes {
  /** Each is wider than its path by what the edge may be off. */
  readonly edges: readonly Box[]
  readonly faces: readonly Box[]
  readonly whole: Box
}

const boxOfCarrier = /* @__PURE__ */ cachedPerShape((carrier: Carrier) =>
  controlBox(boundingPatches(carrier)),
)

const boxOfEdge = ({ path, tolerance }: SolidEdge): Box =>
  tolerance === 0 ? boxOfPath(path) : padBox(boxOfPath(path), 2 * tolerance)

export const boxesOf = /* @__PURE__ */ cachedPerShape((solid: BezierSolid): Boxes => {
  const edges = solid.edges.map(boxOfEdge)
  const whole = emptyBox()
  const faces = solid.faces.map(({ carrier, loops }) => {
    const box = emptyBox()
    if (carrier.kind !== 'plane' && boxOfCarrier(carrier)[0][0] < Infinity)
      growBox(box, boxOfCarrier(carrier))
    for (const loop of loops) for (const { edge } of loop) growBox(box, edges[edge])
    growBox(whole, box)
    return box
  })
  return { edges, faces, whole }
})

/** A loop of a plane face as a closed 2D path, in the frame of its carrier. */
export function flatLoop(
  edges: readonly Pick<SolidEdge, 'path'>[],
  loop: readonly SolidCoedge[],
  carrier: PlaneCarrier,
): BezierPath {
  const plane = planeOfCarrier(carrier)
  const segments = loop.flatMap(({ edge, isForward }) => {
    const flat = mapPath(edges[edge].path, (point) => toPlane(plane, point))
    return (isForward ? flat : reversePath(flat)).segments
  })
  return makePath(
    segments.map((segment, k) => withEnds(segment, endOf(segments.at(k - 1)!), endOf(segment))),
    true,
  )
}

export class OperandFace {
  readonly face: SolidFace
  readonly field: Field
  readonly box: Box
  private loops: BoxList | undefined
  private readonly edgeLists: BoxList[] = []
  private readonly flatLoops: BezierPath[] = []

  constructor(
    readonly operand: Operand,
    readonly index: number,
  ) {
    this.face = operand.solid.faces[index]
    this.field = fieldOf(this.face.carrier)
    this.box = padBox(operand.boxes.faces[index], operand.precision.reach)
  }

  /** The normal that points away from the material. */
  outwardOf({ normal }: FieldSample): Vector {
    return this.face.isReversed ? scale(normal, -1) : normal
  }

  private loopsAt(box: Box): number[] {
    const { edges } = this.operand.boxes
    this.loops ??= new BoxList(
      this.face.loops.map((loop) =>
        loop.length === 1
          ? edges[loop[0].edge]
          : loop.reduce((own, { edge }) => growBox(own, edges[edge]), emptyBox()),
      ),
    )
    return this.loops.overlapping(box)
  }

  private isOnLoop(k: number, point: Vector, box: Box, reach: number): boolean {
    const { solid, boxes } = this.operand
    const loop = this.face.loops[k]
    this.edgeLists[k] ??= new BoxList(loop.map(({ edge }) => boxes.edges[edge]))
    return this.edgeLists[k].overlapping(box).some((position) => {
      const { path, tolerance } = solid.edges[loop[position].edge]
      return footOnPath(path, point).distance <= reach + 2 * tolerance
    })
  }

  /** `slack` is how far the point may be from where it is meant to be. */
  placeOf(point: Vector, slack = 0): Place {
    const { solid, precision } = this.operand
    const reach = precision.reach + slack
    const box = boxAtPoint(point, reach)
    if (!boxesOverlap(box, this.box)) return 'outside'
    const near = this.loopsAt(box)
    if (near.some((k) => this.isOnLoop(k, point, box, reach))) return 'boundary'
    const { carrier, loops } = this.face
    if (carrier.kind !== 'plane') {
      const parameters = gridParametersOf(carrier, point, reach)
      return parameters && domainHolds(domainOf(solid, this.index), ...parameters) ? 'inside' : 'outside'
    }
    // A loop winds only round points in its box.
    const flat = toPlane(planeOfCarrier(carrier), point)
    let winding = 0
    for (const k of near) {
      const own = windingNumber(
        (this.flatLoops[k] ??= flatLoop(solid.edges, loops[k], carrier)),
        flat,
        precision.noise,
      )
      if (own === null) return 'boundary'
      winding += own
    }
    return winding === 0 ? 'outside' : 'inside'
  }
}

export class Operand {
  readonly boxes: Boxes
  private readonly faces = new Map<number, OperandFace>()
  private readonly faceList: BoxList

  /** `rank` is 0 for the first operand and 1 for the second. */
  constructor(
    readonly solid: BezierSolid,
    readonly rank: number,
    readonly precision: Precision,
  ) {
    this.boxes = boxesOf(solid)
    this.faceList = new BoxList(this.boxes.faces)
  }

  /** The faces that come within reach of the box. */
  facesAt(box: Box): OperandFace[] {
    const { faces } = this
    return this.faceList
      .overlapping(padBox(box, this.precision.reach))
      .map((index) => faces.get(index) ?? faces.set(index, new OperandFace(this, index)).get(index)!)
  }
}

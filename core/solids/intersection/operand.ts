// A solid as an intersection sees it: boxes round its edges and faces, and for each face the test of whether a point of
// its carrier belongs to it. Only the boxes are made for the whole solid.
import { reversePath } from '../../curves/edit'
import { boxAtPoint, boxesOverlap, padBox, type Box } from '../../numeric/boxes'
import { GOLDEN_SECTIONS } from '../../numeric/tolerances'
import { add, scale, type Vector } from '../../numeric/vectors'
import { toPlane } from '../../planar/plane'
import { windingNumber } from '../../planar/winding'
import { withEnds } from '../../shapes/chain'
import { makePath } from '../../shapes/make'
import { mapPoints } from '../../shapes/map'
import { endOf } from '../../shapes/parts'
import type {
  BezierPath,
  BezierSolid,
  CurvedCarrier,
  Frame,
  PlaneCarrier,
  SolidCoedge,
  SolidEdge,
  SolidFace,
} from '../../shapes/types'
import { BoxList } from '../../spatial/boxList'
import { boxesOf, type SolidBoxes } from '../../trimmed/boxes'
import { domainHolds, domainOf, planeOfCarrier } from '../../trimmed/domain'
import { carrierGridOf, gridParametersOf } from '../../trimmed/grid'
import { bandsOf, levelOf, type Band } from './bands'
import type { Field, FieldSample } from './field'
import { fieldOf } from './fieldOf'
import { footOnPath } from './paths'
import type { Precision } from './precision'

/** Where a point of a face's carrier is. `'boundary'` is within reach of one of its edges. */
export type Place = 'inside' | 'boundary' | 'outside'

/** A loop of a plane face as a closed 2D path, in the frame of its carrier. */
export function flatLoop(
  edges: readonly Pick<SolidEdge, 'path'>[],
  loop: readonly SolidCoedge[],
  carrier: PlaneCarrier,
): BezierPath {
  const plane = planeOfCarrier(carrier)
  const segments = loop.flatMap(({ edge, isForward }) => {
    const flat = mapPoints(edges[edge].path, (point) => toPlane(plane, point))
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
  private bands: Band[] | null | undefined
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

  /** A few points of a curved carrier, which no symmetry relates. */
  probes(): Vector[] {
    const { patches } = carrierGridOf(this.face.carrier as CurvedCarrier)
    return GOLDEN_SECTIONS.map((u, k) => {
      const patch = patches[Math.floor(u * patches.length)]
      return add(patch.origin, patch.localPointAt(u, GOLDEN_SECTIONS.at(k - 1)!))
    })
  }

  private loopsAt(box: Box): number[] {
    this.loops ??= new BoxList(this.operand.boxes.loops[this.index])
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
      if (this.bands === undefined) this.bands = bandsOf(solid, this.face, precision)
      if (this.bands) {
        const level = levelOf(carrier as Frame, point)
        const isBetween = this.bands.some(([low, high]) => low.level < level && level < high.level)
        return isBetween && this.field.holds(point, reach) ? 'inside' : 'outside'
      }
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
  readonly boxes: SolidBoxes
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

// The loops that are left on a carrier may bound several faces. This sorts them, and checks on the way that they bound
// anything at all. Start at `connectedFaces`.
import { signChanges } from '../../bernstein/roots'
import { derivative, evaluate } from '../../bernstein/polynomial'
import { boxAtPoint, boxDiagonal } from '../../numeric/boxes'
import { GOLDEN_SECTIONS } from '../../numeric/tolerances'
import { UnionFind } from '../../numeric/unionFind'
import { scale, type Vector } from '../../numeric/vectors'
import { toPlane } from '../../planar/plane'
import { windingNumber } from '../../planar/winding'
import { controlBox, endOf, startOf } from '../../shapes/parts'
import type { BezierPath, BezierSolid, PlaneCarrier, SolidCoedge, SolidFace } from '../../shapes/types'
import { BoxList } from '../../spatial/boxList'
import { domainOf, planeOfCarrier, type GridDomain } from '../../trimmed/domain'
import { bandsOf } from '../intersection/bands'
import { areaOfLoop } from '../intersection/loopArea'
import { flatLoop } from '../intersection/operand'
import { pointAlong } from '../intersection/paths'
import { Undecided, type Precision } from '../intersection/precision'
import type { SolidParts } from '../joinEdges'

type Loop = readonly SolidCoedge[]

const pointOfLoop = ({ edges }: SolidParts, [{ edge }]: Loop, share = GOLDEN_SECTIONS[0]): Vector =>
  pointAlong(edges[edge].path, share * edges[edge].path.segments.length)

/** Each hole belongs to the smallest outer loop round it. */
function onPlane(
  parts: SolidParts,
  { loops, isReversed }: SolidFace,
  carrier: PlaneCarrier,
  { reach }: Precision,
): Loop[][] {
  const outward = scale(carrier.axis, isReversed ? -1 : 1)
  const areas = loops.map((loop) => areaOfLoop(parts, loop, outward))
  const outers = [...loops.keys()].filter((k) => areas[k] > 0).sort((a, b) => areas[a] - areas[b])
  if (outers.length === 1 && areas.reduce((a, b) => a + b) > 0)
    return [[loops[outers[0]], ...loops.toSpliced(outers[0], 1)]]
  const faces = outers.map((k) => [loops[k]])
  if (outers.length === loops.length && loops.length > 0) return faces
  const flat = outers.map((k) => flatLoop(parts.edges, loops[k], carrier))
  const boxes = new BoxList(flat.map((path) => controlBox([path])))
  loops.forEach((hole, k) => {
    if (areas[k] > 0) return
    // A hole may touch its outer loop, and may run all along that of an island within it.
    const points = GOLDEN_SECTIONS.map((share) =>
      toPlane(planeOfCarrier(carrier), pointOfLoop(parts, hole, share)),
    )
    const holds = (outer: number): boolean =>
      areas[outers[outer]] > -areas[k] && points.some((point) => windingNumber(flat[outer], point, reach))
    const owner = boxes.overlapping(boxAtPoint(points[0], reach)).find(holds)
    if (owner === undefined) throw new Undecided('a hole lies in no face', pointOfLoop(parts, hole))
    faces[owner].push(hole)
  })
  return faces
}

/** Where a line in the grid's parameters enters the face or leaves it. */
interface Crossing {
  readonly at: number
  readonly enters: boolean
  readonly loop: number
}

/** Where two edges are in one place, a line leaves by one this much before it enters by the other. */
const NUDGE = 1e-6

/**
 * A line that crosses a face enters and leaves it by loops of that face. One line of constant u through each loop, and
 * one of constant v that they all cross, connect the loops of every face, on a torus too.
 */
function onGrid(
  solid: BezierSolid,
  { face, grid, loops: outlines }: GridDomain,
  { reach }: Precision,
): Loop[][] {
  const { loops } = face
  const REFERENCE = loops.length
  const groups = new UnionFind(loops.length + 1)
  const loopOf = new Map(loops.flatMap((loop, k) => loop.map((coedge) => [coedge, k])))
  const [edgeUses, pathUses] = [new Map<number, number[]>(), new Map<BezierPath, number>()]
  for (const [{ edge }, k] of loopOf) {
    if (!edgeUses.get(edge)?.push(k)) edgeUses.set(edge, [k])
    pathUses.set(solid.edges[edge].path, (pathUses.get(solid.edges[edge].path) ?? 0) + 1)
  }
  for (const [first, second = first] of edgeUses.values()) groups.join(first, second)
  // Edges in one place have different paths if they were joined differently. No face is as thin as the reach.
  const leastNudge = Math.min(NUDGE, reach / boxDiagonal(grid.box) / 2)
  const curves = outlines.flat().flatMap(({ curve, edge }) => {
    if (!edge || edgeUses.get(edge.coedge.edge)!.length > 1) return []
    const coordinates = [0, 1].map((axis) => curve.controlPoints.map((point) => point[axis]))
    const nudge = pathUses.get(solid.edges[edge.coedge.edge].path)! > 1 ? NUDGE : leastNudge
    return [
      {
        coordinates,
        nudge,
        loop: loopOf.get(edge.coedge)!,
        width: Math.abs(endOf(curve)[0] - startOf(curve)[0]),
        box: controlBox([curve]),
      },
    ]
  })
  const boxes = new BoxList(curves.map(({ box }) => box))
  const isCrossed = loops.map(() => false)

  /** The line on which the parameter `axis` is `value`. Gives the loop that bounds the face at a point of it, if any. */
  const scan = (axis: number, value: number): ((at: number) => number | undefined) => {
    const line = boxAtPoint([0, 0], Infinity)
    line[0][axis] = line[1][axis] = value
    const crossings = boxes
      .overlapping(line)
      .flatMap((k) => {
        const { coordinates, nudge, loop } = curves[k]
        return signChanges(coordinates[axis].map((each) => each - value)).map((t): Crossing => {
          const enters = evaluate(derivative(coordinates[axis]), t) > 0 === (axis === 0)
          return { at: evaluate(coordinates[1 - axis], t) + (enters ? nudge : -nudge), enters, loop }
        })
      })
      .sort((a, b) => a.at - b.at)
    crossings.forEach(({ enters, loop }, k) => {
      if (axis === 0) isCrossed[loop] = true
      if (k === 0 && !grid.isClosed[1 - axis]) return
      const before = crossings.at(k - 1)!
      if (before.enters === enters)
        throw new Undecided('the loops of a face bound nothing', pointOfLoop(solid, loops[loop]))
      if (!enters) groups.join(before.loop, loop)
    })
    return (at) => {
      if (crossings.length === 0) return REFERENCE
      const after = crossings.find((crossing) => crossing.at > at)
      const nearest = after ?? crossings[crossings.length - 1]
      return nearest.enters === !after ? nearest.loop : undefined
    }
  }

  /** A line through the end of a curve might cross both it and the next, or neither. */
  const clearOfEnds = (axis: number, values: readonly number[]): number =>
    values.find((value) =>
      curves.every(({ coordinates }) => Math.abs(coordinates[axis][0] - value) > NUDGE),
    ) ?? values[0]

  const level = clearOfEnds(
    1,
    GOLDEN_SECTIONS.map((share) => share * grid.counts[1]),
  )
  const onReference = scan(1, level)
  for (const { coordinates, loop, width } of curves.toSorted((a, b) => b.width - a.width)) {
    if (isCrossed[loop] || width <= NUDGE ** 2) continue
    const u = clearOfEnds(
      0,
      GOLDEN_SECTIONS.map((t) => evaluate(coordinates[0], t)),
    )
    const [own, other] = [scan(0, u)(level), onReference(u)]
    if (own !== undefined && other !== undefined) groups.join(own, other)
  }
  const faces = new Map<number, Loop[]>()
  loops.forEach((loop, k) => faces.get(groups.find(k))?.push(loop) ?? faces.set(groups.find(k), [loop]))
  return [...faces.values()]
}

/** The loops of each connected face. */
export function connectedFaces(solid: BezierSolid, index: number, precision: Precision): Loop[][] {
  const face = solid.faces[index]
  if (face.carrier.kind === 'plane') return onPlane(solid, face, face.carrier, precision)
  const bands = bandsOf(solid, face, precision)
  if (bands) return bands.map((rings) => rings.map(({ loop }) => loop))
  const domain = domainOf(solid, index) as GridDomain
  return face.loops.length < 2 ? [[...face.loops]] : onGrid(solid, domain, precision)
}

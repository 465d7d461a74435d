// What a picker searches: the primitives of all its shapes, under one tree of bounding boxes. Faces are cut into
// small leaves, so that their boxes are tight.
import { controlPoints } from '../../bernstein/homogeneous'
import { splitNet, type Net } from '../../bernstein/net'
import { boxAround, boxMagnitude, padBox, type Box } from '../../numeric/boxes'
import { defaultTolerance } from '../../numeric/tolerances'
import { addScaled, clamp } from '../../numeric/vectors'
import { prepareSegments, type PreparedSegment } from '../../prepared/curveIndex'
import { longestRow } from '../../prepared/patchCell'
import { PreparedFace, surfaceIndexOf, type PreparedCap, type TensorPatch } from '../../prepared/surfaceIndex'
import { controlBox, facePoints, facesOf, isSolid, isSurface } from '../../shapes/parts'
import type { Shape } from '../../shapes/types'
import { BoxTree } from '../../spatial/boxTree'
import { solidIndexOf, type EdgeSegment } from '../../trimmed/solidIndex'

/** A sub-patch. It nests no objects of its own, because a pick spends most of its time waiting for memory. */
export interface Leaf {
  readonly patch: TensorPatch
  /** Its homogeneous points start `at` in a list that the patch's leaves share. */
  readonly nets: Float64Array
  readonly at: number
  readonly n: number
  readonly m: number
  /** The patch's parameters at its first corner, and their ranges over it. */
  readonly u: number
  readonly v: number
  readonly du: number
  readonly dv: number
}

/** Passes `add` 2^halvings leaves of about equal sides, each with its box in the model. */
function cutIntoLeaves(patch: TensorPatch, halvings: number, add: (leaf: Leaf, box: Box) => void): void {
  const { origin } = patch.face
  const nets = new Float64Array(patch.net.h.length * 2 ** halvings)
  let at = 0
  const visit = (net: Net, u: number, v: number, du: number, dv: number, remaining: number): void => {
    if (remaining === 0) {
      const [min, max] = boxAround(controlPoints(net.h))
      nets.set(net.h, at)
      add({ patch, nets, at, n: net.n, m: net.m, u, v, du, dv }, [
        addScaled(min, origin, 1),
        addScaled(max, origin, 1),
      ])
      at += net.h.length
    } else if (longestRow(net, 'u') >= longestRow(net, 'v')) {
      splitNet(net, 'u', 0.5).forEach((half, k) =>
        visit(half, u + (k * du) / 2, v, du / 2, dv, remaining - 1),
      )
    } else
      splitNet(net, 'v', 0.5).forEach((half, k) =>
        visit(half, u, v + (k * dv) / 2, du, dv / 2, remaining - 1),
      )
  }
  visit(patch.net, 0, 0, 1, 1, halvings)
}

/** One of the shapes that the picker was given. */
export interface SceneShape {
  readonly shape: Shape
  readonly shapeIndex: number
  readonly box: Box
  readonly tolerance: number
}

/** Exactly one of the four is set; the fields are all there so that every primitive has one layout. */
export interface Primitive {
  readonly owner: SceneShape
  readonly leaf: Leaf | undefined
  /** A cap, or the inside of a region. */
  readonly trimmedPlane: PreparedCap | undefined
  readonly segment: PreparedSegment | undefined
  /** An edge of a solid at which a ray could pass between the faces. */
  readonly looseEdge: EdgeSegment | undefined
}

export interface Scene {
  readonly primitives: readonly Primitive[]
  readonly tree: BoxTree
  /** The largest of the shapes'. */
  readonly tolerance: number
  readonly magnitude: number
  readonly hasCurves: boolean
}

/** More leaves a face cost more set-up than they save in picks. */
const MOST_HALVINGS = 6

/** Control points in all leaves: a few megabytes. Scenes with more faces get fewer leaves a face. */
const POINT_BUDGET = 2 ** 17

export function buildScene(shapes: readonly Shape[]): Scene {
  const faces = shapes.flatMap((shape) => {
    if (!isSolid(shape)) return isSurface(shape) ? facesOf(shape) : []
    return solidIndexOf(shape).parts.flatMap((part) => (part.trim?.isFlat ? [] : part.shape))
  })
  const points = faces.reduce(
    (sum, face) => sum + facePoints(face).length * (face.type === 'bezierPatch' ? 1 : 6),
    1,
  )
  const halvings = clamp(Math.floor(Math.log2(POINT_BUDGET / points)), 0, MOST_HALVINGS)
  const primitives: Primitive[] = []
  const boxes: Box[] = []
  let [widest, magnitude] = [0, 0]
  shapes.forEach((shape, shapeIndex) => {
    const box = controlBox([shape])
    const owner = { shape, shapeIndex, box, tolerance: defaultTolerance(box) }
    widest = Math.max(widest, owner.tolerance)
    magnitude = Math.max(magnitude, boxMagnitude(box))
    const add = (bounds: Box, { leaf, trimmedPlane, segment, looseEdge }: Partial<Primitive>): void => {
      primitives.push({ owner, leaf, trimmedPlane, segment, looseEdge })
      boxes.push(bounds)
    }
    if (isSolid(shape)) {
      const { parts, edges } = solidIndexOf(shape)
      for (const { patches, trim } of parts)
        cutIntoLeaves(patches[0], trim?.isFlat ? 0 : halvings, (leaf, leafBox) => add(leafBox, { leaf }))
      for (const edge of edges.segments)
        if (edge.reach > owner.tolerance) add(padBox(edge.box, edge.reach), { looseEdge: edge })
      return
    }
    if (isSurface(shape)) {
      for (const part of surfaceIndexOf(shape).parts) {
        if (!(part instanceof PreparedFace)) add(part.box, { trimmedPlane: part })
        else
          for (const patch of part.patches)
            cutIntoLeaves(patch, halvings, (leaf, leafBox) => add(leafBox, { leaf }))
      }
      return
    }
    for (const segment of prepareSegments(shape)) add(segment.box, { segment })
    if (shape.type === 'bezierRegion' && shape.paths.length > 0)
      add(box, { trimmedPlane: { region: shape, index: 0, box } })
  })
  const hasCurves = primitives.some(({ segment }) => segment)
  return { primitives, tree: new BoxTree(boxes), tolerance: widest, magnitude, hasCurves }
}

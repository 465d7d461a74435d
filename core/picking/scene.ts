// What a picker searches: the small parts of all its shapes, under one tree.
import { BoxTree } from '../curves/boxTree'
import { boxMagnitude, type Box } from '../numeric/boxes'
import { defaultTolerance } from '../numeric/tolerances'
import { clamp } from '../numeric/vectors'
import { prepareSegments, type PreparedSegment } from '../queries/outline'
import { PreparedFace, surfaceIndexOf, type PreparedCap } from '../queries/shell'
import { controlBox, facePoints, facesOf, isSurface } from '../shapes/parts'
import type { Shape } from '../shapes/types'
import { cutIntoLeaves, type Leaf } from './leaves'

export interface Member {
  readonly shape: Shape
  readonly shapeIndex: number
  readonly box: Box
  readonly tolerance: number
}

/** Exactly one of the three is set; the fields are all there so that every item has one layout. */
export interface Item {
  readonly member: Member
  readonly leaf: Leaf | undefined
  /** A cap, or the inside of a region. */
  readonly flat: PreparedCap | undefined
  readonly segment: PreparedSegment | undefined
}

export interface Scene {
  readonly items: readonly Item[]
  readonly tree: BoxTree
  /** The largest of the members'. */
  readonly tolerance: number
  readonly magnitude: number
  readonly hasCurves: boolean
}

/** More leaves a face cost more set-up than they save in picks. */
const MOST_HALVINGS = 6

/** Control points in all leaves: a few megabytes. Scenes with more faces get fewer leaves a face. */
const POINT_BUDGET = 2 ** 17

export function buildScene(shapes: readonly Shape[]): Scene {
  const faces = shapes.filter(isSurface).flatMap(facesOf)
  const points = faces.reduce(
    (sum, face) => sum + facePoints(face).length * (face.type === 'bezierPatch' ? 1 : 6),
    1,
  )
  const halvings = clamp(Math.floor(Math.log2(POINT_BUDGET / points)), 0, MOST_HALVINGS)
  const items: Item[] = []
  const boxes: Box[] = []
  let [widest, magnitude] = [0, 0]
  shapes.forEach((shape, shapeIndex) => {
    const box = controlBox([shape])
    const member = { shape, shapeIndex, box, tolerance: defaultTolerance(box) }
    widest = Math.max(widest, member.tolerance)
    magnitude = Math.max(magnitude, boxMagnitude(box))
    const add = (itemBox: Box, { leaf, flat, segment }: Partial<Item>): void => {
      items.push({ member, leaf, flat, segment })
      boxes.push(itemBox)
    }
    if (isSurface(shape)) {
      for (const part of surfaceIndexOf(shape).parts) {
        if (!(part instanceof PreparedFace)) add(part.box, { flat: part })
        else
          for (const patch of part.patches) cutIntoLeaves(patch, halvings, (leaf, own) => add(own, { leaf }))
      }
      return
    }
    for (const segment of prepareSegments(shape)) add(segment.box, { segment })
    if (shape.type === 'bezierRegion' && shape.paths.length > 0)
      add(box, { flat: { region: shape, index: 0, box } })
  })
  const hasCurves = items.some(({ segment }) => segment)
  return { items, tree: new BoxTree(boxes), tolerance: widest, magnitude, hasCurves }
}

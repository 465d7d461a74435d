// The extrusion of a region needs its outlines divided, and its cap triangulated, only once.
import { pointOn } from '../../curves/edit'
import { triple } from '../../numeric/doubles'
import { addScaled, distance, dot, subtract, type Vector } from '../../numeric/vectors'
import { planeOf, toPlane } from '../../planar/plane'
import type { BezierSurface } from '../../shapes/types'
import { CLEAR_GAPS, panelsOf } from '../../solids/fromSurface/prism'
import type { Accuracy } from '../accuracy'
import { tangledChords, type Chord } from '../chords'
import { limitTriangles, type Mesh } from '../mesh'
import { triangulate } from '../triangulate'
import { divide } from './divide'

/** A chord of the top cap. Its number is that of its first point. */
interface Side extends Chord {
  readonly face: number
  next: number
}

/** `null` unless the surface is such an extrusion, whose outlines are clear of one another at this tolerance. */
export function prismMesh(surface: BezierSurface, accuracy: Accuracy): Mesh | null {
  const outlines = panelsOf(surface)
  if (!outlines?.length) return null
  const { tolerance, gap } = accuracy
  const [foot, head] = outlines[0][0].patch.controlPoints[0]
  const [rise, plane] = [subtract(head, foot), planeOf(surface.caps[1])]
  const lift = dot(rise, plane.normal)
  if (Math.abs(lift) <= CLEAR_GAPS * gap) return null

  // Top and bottom take turns.
  const points: Vector[] = []
  const sides: Side[] = []
  let [face, planned] = [0, 0]
  for (const [outline, panels] of outlines.entries()) {
    const first = sides.length
    for (const { patch, top } of panels) {
      const rows = [...patch.controlPoints]
      if (rows.some((row) => distance(addScaled(row[0], rise, 1), row[1]) > gap / 4)) return null
      const steps = divide(
        top,
        () => tolerance,
        (chords) => limitTriangles(4 * (planned += chords), accuracy),
      )
      if (!steps) return null
      const [low, high] = [rows[0][0], rows[0][1]]
      for (const { t, error } of steps) {
        const point = pointOn(top, t)
        // This keeps a level cap level, and an upright wall upright, to the last digit.
        const below = (axis: number): number =>
          low[axis] === high[axis] ? point[axis] : low[axis] + (point[axis] - high[axis])
        points.push(triple(point[0], point[1], point[2]), triple(below(0), below(1), below(2)))
        const from = toPlane(plane, point)
        sides.push({ from, to: from, outline, error, face, next: sides.length + 1 })
      }
      face++
    }
    sides[sides.length - 1].next = first
  }
  for (const side of sides) side.to = sides[side.next].from
  limitTriangles(4 * sides.length, accuracy)
  if (sides.some(({ from, to }) => distance(from, to) <= CLEAR_GAPS * gap)) return null
  if (tangledChords(sides, () => CLEAR_GAPS * gap).size > 0) return null
  const coordinates: number[] = []
  for (const { from } of sides) coordinates.push(from[0], from[1])
  const cap = triangulate(
    coordinates,
    sides.map(({ next }, k) => [k, next]),
  )
  if (!cap) return null

  const mesh: Mesh = { points, triangles: [], parts: [] }
  const add = (a: number, b: number, c: number, part: number): void => {
    mesh.triangles.push(a, lift > 0 ? b : c, lift > 0 ? c : b)
    mesh.parts.push(part)
  }
  // A side of the cap's triangles has the material on its left.
  const isAnticlockwise = outlines.map(() => false)
  cap.forEach(
    (k, at) => (isAnticlockwise[sides[k].outline] ||= sides[k].next === cap[at % 3 === 2 ? at - 2 : at + 1]),
  )
  sides.forEach(({ next, outline, face: part }, k) => {
    const [from, to] = isAnticlockwise[outline] ? [2 * k, 2 * next] : [2 * next, 2 * k]
    add(from + 1, to + 1, to, part)
    add(from + 1, to, from, part)
  })
  for (let at = 0; at < cap.length; at += 3)
    add(2 * cap[at] + 1, 2 * cap[at + 2] + 1, 2 * cap[at + 1] + 1, face)
  for (let at = 0; at < cap.length; at += 3) add(2 * cap[at], 2 * cap[at + 1], 2 * cap[at + 2], face + 1)
  return mesh
}

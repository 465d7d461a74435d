// A thin tube that shows a curve in space.
import { refuseHugeOutput } from '../approximate/estimate'
import { fitShape } from '../approximate/fitShape'
import {
  add,
  addScaled,
  cross,
  distance,
  dot,
  perpendicularTo,
  subtract,
  unit,
  type Vector,
} from '../numeric/vectors'
import { endOf, segmentsOf, startOf } from '../shapes/parts'
import type { BezierPath } from '../shapes/types'
import { limitTriangles, type Mesh } from './mesh'

const SIDES = 6

/** The cosine of the sharpest turn at which two lengths share a ring: 45°. At a sharper one the tube is cut. */
const SHARPEST_BEND = Math.SQRT1_2

/** Adds a tube with flat ends along points that turn gently. */
function addRun(mesh: Mesh, line: readonly Vector[], radius: number): void {
  const headings = line.slice(1).map((point, k) => unit(subtract(point, line[k]))!)
  const first = mesh.points.length
  let across: Vector = perpendicularTo(headings[0])
  line.forEach((point, k) => {
    const axis = unit(add(headings[Math.max(k - 1, 0)], headings[Math.min(k, headings.length - 1)]))!
    across = unit(addScaled(across, axis, -dot(across, axis)))!
    const up = cross(axis, across)
    for (let side = 0; side < SIDES; side++) {
      const angle = (2 * Math.PI * side) / SIDES
      mesh.points.push(
        addScaled(addScaled(point, across, radius * Math.cos(angle)), up, radius * Math.sin(angle)),
      )
      const [a, b] = [side, (side + 1) % SIDES].map((offset) => first + k * SIDES + offset)
      if (k > 0) mesh.triangles.push(a - SIDES, b - SIDES, b, a - SIDES, b, a)
    }
  })
  const last = mesh.points.length - SIDES
  for (let side = 2; side < SIDES; side++)
    mesh.triangles.push(first, first + side, first + side - 1, last, last + side - 1, last + side)
}

/** A closed tube about a polyline within `tolerance` of the path. A path that is a point gives no triangles. */
export function tubeMesh(path: BezierPath, tolerance: number, radius: number): Mesh {
  const shortest = Math.min(tolerance, radius) / 16
  refuseHugeOutput([path], 1, tolerance - shortest, { name: 'triangles', perSegment: 2 * SIDES })
  const line = [startOf(path.segments[0])]
  for (const segment of segmentsOf(fitShape(path, 1, tolerance - shortest).shape))
    if (distance(endOf(segment), line[line.length - 1]) > shortest) line.push(endOf(segment))
  limitTriangles(2 * SIDES * line.length)
  const mesh: Mesh = { points: [], triangles: [], parts: [] }
  const headingTo = (k: number): Vector => unit(subtract(line[k], line[k - 1]))!
  for (let start = 0, end = 1; end < line.length; end++) {
    if (end + 1 < line.length && dot(headingTo(end), headingTo(end + 1)) > SHARPEST_BEND) continue
    addRun(mesh, line.slice(start, end + 1), radius)
    start = end
  }
  return { ...mesh, parts: new Array<number>(mesh.triangles.length / 3).fill(0) }
}

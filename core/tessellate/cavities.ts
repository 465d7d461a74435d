// Turns closed shells so that they face away from the material.
import { distanceToBox, emptyBox, growBox, type Box } from '../numeric/boxes'
import { add, cross, dot, norm, scale, subtract, type Vector } from '../numeric/vectors'
import { BoxTree } from '../spatial/boxTree'
import { cornersOf, turnOver, type Mesh } from './mesh'
import type { Shell } from './orient'

const boxOf = (mesh: Mesh, { triangles }: Shell): Box =>
  triangles.reduce((box, triangle) => growBox(box, cornersOf(mesh, triangle)), emptyBox())

/** By the solid angle that the shell fills (Van Oosterom and Strackee). */
function surrounds(mesh: Mesh, shell: Shell, point: Vector): boolean {
  let angle = 0
  for (const triangle of shell.triangles) {
    const [a, b, c] = cornersOf(mesh, triangle).map((corner) => subtract(corner, point))
    const [la, lb, lc] = [norm(a), norm(b), norm(c)]
    angle +=
      2 * Math.atan2(dot(a, cross(b, c)), la * lb * lc + dot(a, b) * lc + dot(b, c) * la + dot(c, a) * lb)
  }
  return Math.abs(angle) > 2 * Math.PI
}

const PROBES = [0.09, 0.236, 0.382, 0.528, 0.618, 0.764, 0.91]

/** Most probes decide, because a thin wall's two meshes may cross within the tolerance. */
function liesInside(mesh: Mesh, inner: Shell, outer: Shell): boolean {
  if (Math.abs(inner.volume) >= Math.abs(outer.volume)) return false
  const inside = PROBES.filter((share) => {
    const [a, b, c] = cornersOf(mesh, inner.triangles[Math.floor(share * inner.triangles.length)])
    return surrounds(mesh, outer, scale(add(add(a, b), c), 1 / 3))
  })
  return 2 * inside.length > PROBES.length
}

/** How many others lie round each shell. */
function depthsOf(mesh: Mesh, shells: readonly Shell[], tolerance: number): number[] {
  if (shells.length === 1) return [0]
  const boxes = shells.map((shell) => boxOf(mesh, shell))
  const tree = new BoxTree(boxes)
  const fits = (inner: Box, outer: Box): boolean =>
    inner.every((corner) => distanceToBox(outer, corner) <= 2 * tolerance)
  return shells.map(
    (shell, k) =>
      tree
        .overlapping(boxes[k])
        .filter((other) => fits(boxes[k], boxes[other]) && liesInside(mesh, shell, shells[other])).length,
  )
}

/** A shell inside an odd number of others is a cavity, and faces inward. */
export function turnOutward(mesh: Mesh, shells: readonly Shell[], tolerance: number): void {
  depthsOf(mesh, shells, tolerance).forEach((depth, k) => {
    if (shells[k].volume < 0 !== (depth % 2 === 1))
      for (const triangle of shells[k].triangles) turnOver(mesh, triangle)
  })
}

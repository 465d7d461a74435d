// Turns triangles so that neighbours agree and closed shells face away from the material.
import { BoxTree } from '../curves/boxTree'
import { emptyBox, growBox, type Box } from '../numeric/boxes'
import { add, cross, dot, norm, scale, subtract, type Vector } from '../numeric/vectors'
import { areaVector, cornersOf, edgeRings, Groups, triangleOf, turnOver, twinOf, type Mesh } from './mesh'

/** Makes triangles that share an edge with no third one agree; the majority stays. Returns the new `edgeRings`. */
export function alignTriangles(mesh: Mesh): Int32Array {
  const { triangles, points, parts } = mesh
  const rings = edgeRings(triangles, points.length)
  const sides = new Int8Array(parts.length)
  let changed = false
  for (let seed = 0; seed < parts.length; seed++) {
    if (sides[seed] !== 0) continue
    const reached = [seed]
    let votes = (sides[seed] = 1)
    for (let k = 0; k < reached.length; k++) {
      for (let edge = 3 * reached[k]; edge < 3 * reached[k] + 3; edge++) {
        const twin = twinOf(rings, edge)
        if (twin < 0 || sides[triangleOf(twin)] !== 0) continue
        votes += sides[triangleOf(twin)] = sides[reached[k]] * (triangles[twin] === triangles[edge] ? -1 : 1)
        reached.push(triangleOf(twin))
      }
    }
    if (votes === reached.length) continue
    changed = true
    for (const triangle of reached) if (sides[triangle] === (votes < 0 ? 1 : -1)) turnOver(mesh, triangle)
  }
  return changed ? edgeRings(triangles, points.length) : rings
}

export interface Shell {
  triangles: number[]
  box: Box
  area: number
  /** Negative if it faces inward. */
  volume: number
}

/** The parts of an aligned, watertight mesh that are closed on their own. */
export function shellsOf(mesh: Mesh, rings: Int32Array): Shell[] {
  const { triangles, parts } = mesh
  const groups = new Groups(parts.length)
  const crowded: number[] = []
  for (let edge = 0; edge < triangles.length; edge++) {
    if (twinOf(rings, edge) < 0) crowded.push(edge)
    else if (rings[edge] > edge) groups.join(triangleOf(edge), triangleOf(rings[edge]))
  }
  for (const edge of crowded) {
    const around = [edge]
    for (let other = rings[edge]; other !== edge; other = rings[other]) around.push(other)
    const own = around.filter((other) => groups.find(triangleOf(other)) === groups.find(triangleOf(edge)))
    if (own.length !== 2 * own.filter((other) => triangles[other] === triangles[edge]).length)
      for (const other of around) groups.join(triangleOf(edge), triangleOf(other))
  }
  const shells = new Map<number, Shell>()
  for (let triangle = 0; triangle < parts.length; triangle++) {
    const root = groups.find(triangle)
    let shell = shells.get(root)
    if (!shell) shells.set(root, (shell = { triangles: [], box: emptyBox(), area: 0, volume: 0 }))
    const corners = cornersOf(mesh, triangle)
    const area = areaVector(corners[0], corners[1], corners[2])
    shell.triangles.push(triangle)
    growBox(shell.box, corners)
    shell.area += norm(area) / 2
    shell.volume += dot(area, subtract(corners[0], mesh.points[triangles[3 * root]])) / 6
  }
  return [...shells.values()]
}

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
function liesInside(mesh: Mesh, inner: Shell, outer: Shell, margin: number): boolean {
  const fits = (axis: number): boolean =>
    inner.box[0][axis] >= outer.box[0][axis] - margin && inner.box[1][axis] <= outer.box[1][axis] + margin
  if (Math.abs(inner.volume) >= Math.abs(outer.volume) || ![0, 1, 2].every(fits)) return false
  const inside = PROBES.filter((share) => {
    const [a, b, c] = cornersOf(mesh, inner.triangles[Math.floor(share * inner.triangles.length)])
    return surrounds(mesh, outer, scale(add(add(a, b), c), 1 / 3))
  })
  return 2 * inside.length > PROBES.length
}

/** A shell inside an odd number of others is a cavity, and faces inward. */
export function turnOutward(mesh: Mesh, shells: readonly Shell[], tolerance: number): void {
  const tree = new BoxTree(shells.map(({ box }) => box))
  for (const shell of shells) {
    const around = tree
      .meeting(shell.box)
      .filter((other) => liesInside(mesh, shell, shells[other], tolerance))
    if (shell.volume < 0 !== (around.length % 2 === 1))
      for (const triangle of shell.triangles) turnOver(mesh, triangle)
  }
}

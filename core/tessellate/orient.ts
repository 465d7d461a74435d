// Turns triangles so that neighbours agree, and sorts them into closed shells.
import { UnionFind } from '../numeric/unionFind'
import { edgeRings, triangleOf, turnOver, twinOf, type Mesh } from './mesh'
import { areaVector, dot3 } from './triangles'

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
  area: number
  /** Negative if it faces inward. */
  volume: number
}

/** The volume is summed from a point of the shell, so that it holds far from the origin. */
function measured({ points, triangles }: Mesh, own: number[]): Shell {
  const [x, y, z] = points[triangles[3 * own[0]]]
  let area = 0
  let volume = 0
  for (const triangle of own) {
    const a = points[triangles[3 * triangle]]
    const normal = areaVector(a, points[triangles[3 * triangle + 1]], points[triangles[3 * triangle + 2]])
    area += Math.sqrt(dot3(normal, normal))
    volume += normal[0] * (a[0] - x) + normal[1] * (a[1] - y) + normal[2] * (a[2] - z)
  }
  return { triangles: own, area: area / 2, volume: volume / 6 }
}

/** The parts of an aligned, watertight mesh that are closed on their own. */
export function shellsOf(mesh: Mesh, rings: Int32Array): Shell[] {
  const { triangles, parts } = mesh
  const groups = new UnionFind(parts.length)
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
  const members = new Map<number, number[]>()
  for (let triangle = 0; triangle < parts.length; triangle++) {
    const root = groups.find(triangle)
    if (members.get(root)?.push(triangle) === undefined) members.set(root, [triangle])
  }
  return [...members.values()].map((own) => measured(mesh, own))
}

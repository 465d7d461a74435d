// Whether a cell of a patch is flat enough, also for the two faces of a thickened sheet.
import { DU, DV, netJetAt, newNetJet, vectorIn, type Net } from '../bernstein/net'
import { angleBetween, clamp, cross, dot, norm, scale, subtract, type Vector } from '../numeric/vectors'
import { cellError, type CellError } from './cellError'

export interface Accuracy {
  tolerance: number
  /** Points closer than this are one. */
  gap: number
  /** How far the mesh will be moved along its normals. */
  reach: number
  /** Whether the mesh is to have normals. One that will be moved needs them. */
  hasNormals?: boolean
  /** Hears how many triangles the mesh will have at least, and throws if they would not fit in memory. */
  checkMemory?: (triangles: number) => void
}

/** Steps inward from a pole or a doubled row, until the normal stands clear of rounding error. */
const INSETS = [0, 1e-6, 1e-4, 1e-2]

const jet = newNetJet()

/** The unit normal, or one from just inside where there is none; zero if the net has no area there. */
export function netNormal(net: Net, u: number, v: number, gap: number): Vector {
  for (const inset of INSETS) {
    netJetAt(net, clamp(u, inset, 1 - inset), clamp(v, inset, 1 - inset), jet)
    const [alongU, alongV] = [vectorIn(jet, DU), vectorIn(jet, DV)]
    const normal = cross(alongU, alongV)
    const size = norm(normal)
    if (size > 16 * gap * (norm(alongU) + norm(alongV))) return scale(normal, 1 / size)
  }
  return [0, 0, 0]
}

/** Bends shorter than this share of the tolerance count as creases: at a fold the normal never settles. */
const SHORTEST_BEND = 1 / 4

const STATIONS = [0, 0.5, 1]

/** `cellError`, plus the sag that turning normals add at `reach`. That part is sampled, not bounded. */
export function errorOf(net: Net, { tolerance, gap, reach }: Accuracy): CellError {
  const cell = cellError(net, gap)
  if (reach === 0) return cell
  const normals = STATIONS.map((u) => STATIONS.map((v) => netNormal(net, u, v, gap)))
  const sagAlong = (length: number, at: (line: number, k: number) => Vector): number => {
    if (length < SHORTEST_BEND * tolerance) return 0
    const turns = [0, 1, 2].map((k) => angleBetween(at(k, 0), at(k, 1)) + angleBetween(at(k, 1), at(k, 2)))
    return (reach * Math.max(...turns) ** 2) / 8
  }
  const u = sagAlong(cell.lengthU, (line, k) => normals[k][line])
  const v = sagAlong(cell.lengthV, (line, k) => normals[line][k])
  const shared = dot(subtract(normals[2][1], normals[0][1]), subtract(normals[1][2], normals[1][0]))
  const error = cell.error + u + v + Math.min((reach * Math.abs(shared)) / 4, 2 * Math.sqrt(u * v))
  return { ...cell, error, u: cell.u + u, v: cell.v + v }
}

// Evaluating a checked solid at unchecked locations. Any point of a face's carrier may be asked for, also one that
// its edges trim away.
import { checkInRange, isRecord, refuse } from '../numeric/checks'
import { RationalError } from '../numeric/errors'
import { MAX_COORDINATE } from '../numeric/limits'
import { scale } from '../numeric/vectors'
import { fromFrame, patchesOf, yAxisOf } from '../shapes/carriers'
import type { BezierSolid, Face, PlaneCarrier } from '../shapes/types'
import { curvatureOnFace, type SurfaceCurvature } from '../surfaces/curvature'
import { pointOnFace } from '../surfaces/edit'
import { normalOnFace, tangentsOnFace } from '../surfaces/normal'
import { checkIndex } from './locations'

const checkCoordinate = (name: string, value: unknown): number =>
  checkInRange(name, value, -MAX_COORDINATE, MAX_COORDINATE)

/** The value on the carrier, and whether the face looks against the carrier's normal. */
function evaluateAt<T>(
  at: unknown,
  { faces }: BezierSolid,
  onPatch: (patch: Face, u: number, v: number) => T | null,
  onPlane: (plane: PlaneCarrier, u: number, v: number) => T,
): [value: T, isReversed: boolean] {
  if (!isRecord(at)) return refuse('at', 'a location { face, u, v }', at)
  if (faces.length === 0) throw new RationalError('not-applicable', 'at cannot be on an empty solid')
  const index = checkIndex('at.face', at.face, faces.length)
  const { carrier, isReversed } = faces[index]
  if (carrier.kind === 'plane')
    return [onPlane(carrier, checkCoordinate('at.u', at.u), checkCoordinate('at.v', at.v)), isReversed]
  const columns = patchesOf(carrier)
  const [[i, u], [j, v]] = [columns.length, columns[0].length].map((count, axis) => {
    const inGrid = count * checkInRange(`at.${'uv'[axis]}`, at['uv'[axis]], 0, 1)
    const patch = Math.min(Math.floor(inGrid), count - 1)
    return [patch, inGrid - patch]
  })
  const value = onPatch(columns[i][j], u, v)
  if (value) return [value, isReversed]
  throw new RationalError('not-applicable', `shape.faces[${index}] has no tangent plane there`)
}

export const solidValue = (at: unknown, solid: BezierSolid): number[] =>
  evaluateAt(at, solid, pointOnFace, fromFrame)[0]

export function solidNormal(at: unknown, solid: BezierSolid): number[] {
  const [normal, isReversed] = evaluateAt(at, solid, normalOnFace, ({ axis }) => axis.slice())
  return scale(normal, isReversed ? -1 : 1).map((value) => value + 0)
}

export const solidTangents = (at: unknown, solid: BezierSolid): [number[], number[]] =>
  evaluateAt<[number[], number[]]>(at, solid, tangentsOnFace, (plane) => [
    plane.xAxis.slice(),
    yAxisOf(plane),
  ])[0]

export function solidCurvature(at: unknown, solid: BezierSolid): SurfaceCurvature {
  const flat = (): SurfaceCurvature => ({ min: 0, max: 0, mean: 0, gaussian: 0 })
  const [own, isReversed] = evaluateAt(at, solid, curvatureOnFace, flat)
  return isReversed ? { ...own, min: 0 - own.max, max: 0 - own.min, mean: 0 - own.mean } : own
}

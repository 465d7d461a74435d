import { facePreimages, suitsMrep } from '../../implicit/mrep/preimages'
import { boxDiagonal } from '../../numeric/boxes'
import type { Vector } from '../../numeric/vectors'
import { feetInCells, footOnCap, footOnFace, type SurfaceFoot } from '../../prepared/surfaceFeet'
import {
  bySurfaceParameter,
  PreparedFace,
  type PartIndex,
  type SurfaceIndex,
} from '../../prepared/surfaceIndex'
import { faceDegrees } from '../../shapes/parts'
import type { QueryMethod } from '../options'
import { closestOnSurface } from './closestOnSurface'
import { groupBranches } from './surfaceBranches'

/** Past this share of the size the surface may be curved at the tolerance's scale, where descent proves nothing. */
const WIDE_TOLERANCE = 1e-6

export const isWideTolerance = ({ box }: PartIndex, tolerance: number): boolean =>
  tolerance > WIDE_TOLERANCE * boxDiagonal(box)

/** `auto` builds the M-rep of a face up to this product of its degrees; past it, that takes seconds. */
const CHEAP_DEGREES = 25

function hasCheapMrep({ shape }: PreparedFace): boolean {
  const [n, m] = faceDegrees(shape)
  return n * m <= CHEAP_DEGREES && suitsMrep(shape)
}

export const feetByMrep = (face: PreparedFace, point: Vector, tolerance: number): SurfaceFoot[] =>
  facePreimages(face.shape, point, tolerance).map(([u, v]) => footOnFace(face, face.toLocal(point), u, v))

/** What the cells leave undecided goes to the M-rep. */
export function feetByCells(face: PreparedFace, point: Vector, tolerance: number): SurfaceFoot[] {
  const { feet, isDecided } = feetInCells(face, point, tolerance)
  return isDecided || !hasCheapMrep(face) ? feet : [...feet, ...feetByMrep(face, point, tolerance)]
}

/** The first, in parameter order, of those that rounding cannot tell from the nearest. */
export function nearestFoot<S extends SurfaceFoot>(
  feet: readonly S[],
  rounding: number,
  compare: (a: S, b: S) => number = bySurfaceParameter,
): S {
  const least = feet.reduce((best, parameter) => Math.min(best, parameter.distance), Infinity)
  return feet.filter((parameter) => parameter.distance <= least + rounding).sort(compare)[0]
}

/** One parameter for each branch within tolerance of the point, in order. */
export function invertOnSurface(
  surfaceIndex: SurfaceIndex,
  point: Vector,
  tolerance: number,
  method: QueryMethod,
): SurfaceFoot[] {
  const feet: SurfaceFoot[] = []
  surfaceIndex.tree.around(point, tolerance, (item) => {
    const part = surfaceIndex.parts[item]
    const route = method === 'mrep' ? feetByMrep : feetByCells
    for (const parameter of part instanceof PreparedFace
      ? route(part, point, tolerance)
      : [footOnCap(part, point)]) {
      if (parameter.distance <= tolerance) feet.push(parameter)
    }
    return tolerance
  })
  if (method === 'auto' && isWideTolerance(surfaceIndex, tolerance)) {
    const nearest = closestOnSurface(surfaceIndex, point, tolerance)
    if (nearest) feet.push(nearest)
  }
  const branches = groupBranches(surfaceIndex, feet.sort(bySurfaceParameter), point, tolerance)
  return branches.map((branch) => nearestFoot(branch, surfaceIndex.rounding)).sort(bySurfaceParameter)
}

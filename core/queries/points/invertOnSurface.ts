import { facePreimages, suitsMrep } from '../../implicit/mrep/preimages'
import { boxDiagonal } from '../../numeric/boxes'
import type { Vector } from '../../numeric/vectors'
import type { PatchCell } from '../../prepared/patchCell'
import { footOnPatch } from '../../prepared/projection'
import { footFromPatch, footOnCap, footOnFace, type SurfaceFoot } from '../../prepared/surfaceFeet'
import {
  bySurfaceParameter,
  PreparedFace,
  type SurfaceIndex,
  type TensorPatch,
} from '../../prepared/surfaceIndex'
import { faceDegrees } from '../../shapes/parts'
import type { QueryMethod } from '../options'
import { closestOnSurface } from './closestOnSurface'
import { groupBranches } from './surfaceBranches'

/** Past this share of the size the surface may be curved at the tolerance's scale, where descent proves nothing. */
const WIDE_TOLERANCE = 1e-6

/** `auto` builds the M-rep of a face up to this product of its degrees; past it, that takes seconds. */
const CHEAP_DEGREES = 25

function hasCheapMrep({ shape }: PreparedFace): boolean {
  const [n, m] = faceDegrees(shape)
  return n * m <= CHEAP_DEGREES && suitsMrep(shape)
}

const feetByMrep = (face: PreparedFace, point: Vector, tolerance: number): SurfaceFoot[] =>
  facePreimages(face.shape, point, tolerance).map(([u, v]) => footOnFace(face, face.toLocal(point), u, v))

/** An injective cell holds the point once at most, and descent finds it. What stays undecided goes to the M-rep. */
export function feetByCells(face: PreparedFace, point: Vector, tolerance: number): SurfaceFoot[] {
  const local = face.toLocal(point)
  const feet: SurfaceFoot[] = []
  let isDecided = true
  const visit = (patch: TensorPatch, cell: PatchCell): void => {
    if (cell.box.distanceTo(local) > tolerance) return
    if (cell.isInjective || cell.isExhausted || cell.size < tolerance / 4) {
      isDecided &&= cell.isInjective
      const foot = footOnPatch(cell.net, local, 0.5, 0.5)
      if (foot.distance > tolerance) return
      const onward = footFromPatch(patch, local, ...cell.parametersAt(foot.u, foot.v))
      // Under extreme weights no pair of doubles may give the point that the cell has found.
      feet.push({ ...onward, distance: Math.min(onward.distance, foot.distance) })
    } else for (const child of cell.children) visit(patch, child)
  }
  for (const patch of face.patches) visit(patch, patch.root)
  return isDecided || !hasCheapMrep(face) ? feet : [...feet, ...feetByMrep(face, point, tolerance)]
}

/** The first, in parameter order, of those that rounding cannot tell from the nearest. */
function nearestFoot<S extends SurfaceFoot>(feet: readonly S[], rounding: number): S {
  const least = feet.reduce((best, parameter) => Math.min(best, parameter.distance), Infinity)
  return feet.filter((parameter) => parameter.distance <= least + rounding).sort(bySurfaceParameter)[0]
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
  if (method === 'auto' && tolerance > WIDE_TOLERANCE * boxDiagonal(surfaceIndex.box)) {
    const nearest = closestOnSurface(surfaceIndex, point, tolerance)
    if (nearest) feet.push(nearest)
  }
  const branches = groupBranches(surfaceIndex, feet.sort(bySurfaceParameter), point, tolerance)
  return branches.map((branch) => nearestFoot(branch, surfaceIndex.rounding)).sort(bySurfaceParameter)
}

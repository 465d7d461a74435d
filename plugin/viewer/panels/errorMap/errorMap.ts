// The fit of surfaces and solids as a picture on the original. Each patch of the fit is sampled on a grid, and each
// sample is laid on the original, where it carries its distance (samples.ts). The grid's cells are then cut to the face
// (trim.ts), and the sides of the patch become lines. Flat faces have no error, and come from the original's mesh.
import { boxCenter, boxDiagonal } from '../../../../core/numeric/boxes'
import { clamp, subtract, type Vector } from '../../../../core/numeric/vectors'
import { surfaceIndexOf, type SurfaceIndex } from '../../../../core/prepared/surfaceIndex'
import { patchesOf } from '../../../../core/shapes/carriers'
import { makeSurface } from '../../../../core/shapes/make'
import { controlBox, facesOf, isSolid } from '../../../../core/shapes/parts'
import type { BezierSolid, Face, SurfaceShape } from '../../../../core/shapes/types'
import { cellError } from '../../../../core/tessellate/cellError'
import { triangleOf } from '../../../../core/tessellate/mesh'
import { netsOfFace } from '../../../../core/surfaces/evenNets'
import { domainOf } from '../../../../core/trimmed/domain'
import { ByStyle, drawableOf } from '../../page/worker/batches'
import { meshOf } from '../../page/worker/meshes'
import { MESH_SHARE, WORLD_AXES } from '../../page/view'
import type { Layer } from '../../protocol'
import type { ErrorMap } from '../types'
import { Samples, STRIDE } from './samples'
import { chordsOf, cutCells, cutSides, wholeCells, wholeSides, type Chord } from './trim'

export interface SurfaceFit {
  layer: Layer
  original: SurfaceShape | BezierSolid
  /** A solid for a solid, with the same faces in the same order. */
  fitted: SurfaceShape | BezierSolid
  errorBound: number
}

/** With more, a patch is a few pixels wide, and the picture would take over 30 MB. */
export const MOST_PATCHES = 10_000

/** Shared among the patches, as far as `DIVISIONS` allow. */
const CELLS = 40_000

/** Of a patch, along each parameter. */
const DIVISIONS = { least: 4, most: 32 }

interface FittedPatch {
  patch: Face
  /** What it was fitted to, untrimmed. */
  target: SurfaceIndex
  /** Only if the face does not hold all of it: the face's outline, and the patch's place in the same parameters. */
  trim?: { chords: readonly Chord[]; corner: Vector }
}

/** Without those that are trimmed away. */
function fittedPatchesOf({ original, fitted }: SurfaceFit): FittedPatch[] {
  if (!isSolid(fitted))
    return facesOf(fitted).map((patch) => ({ patch, target: surfaceIndexOf(original as SurfaceShape) }))
  return (original as BezierSolid).faces.flatMap(({ carrier }, face) => {
    if (carrier.kind === 'plane') return []
    const domain = domainOf(fitted, face)
    if ('plane' in domain) return []
    const target = surfaceIndexOf(makeSurface(patchesOf(carrier).flat()))
    const chords = domain.covers.includes('part') ? chordsOf(domain.region) : []
    return domain.grid.patches.flatMap(({ shape: patch, corner }, k) => {
      const cover = domain.covers[k]
      return cover === 'none' ? [] : { patch, target, ...(cover === 'part' && { trim: { chords, corner } }) }
    })
  })
}

/** All that the file holds. */
export const countPatches = ({ fitted }: SurfaceFit): number =>
  isSolid(fitted)
    ? fitted.faces.reduce(
        (sum, { carrier }) => sum + (carrier.kind === 'plane' ? 0 : patchesOf(carrier).flat().length),
        0,
      )
    : facesOf(fitted).length

/** The vertices of the triangles of a solid's planes, or of a surface's caps. */
function flatVertices(shape: SurfaceFit['original'], tolerance: number, origin: Vector): number[] {
  const isFlat = isSolid(shape)
    ? shape.faces.map(({ carrier }) => carrier.kind === 'plane')
    : [...facesOf(shape).map(() => false), ...('caps' in shape ? shape.caps.map(() => true) : [])]
  const mesh = isFlat.includes(true) && meshOf(shape, tolerance)
  if (!mesh) return []
  return mesh.triangles.flatMap((id, corner) =>
    isFlat[mesh.parts[triangleOf(corner)]]
      ? [...subtract(mesh.points[id], origin), ...mesh.normals![corner], 0]
      : [],
  )
}

/** `shift` takes the fits to the model's coordinates. */
export function errorMapOf(
  fits: readonly SurfaceFit[],
  shift: Vector,
  onProgress?: (done: number) => void,
): ErrorMap {
  const box = controlBox(fits.map(({ original }) => original))
  const [origin, tolerance] = [boxCenter(box), MESH_SHARE * boxDiagonal(box)]
  const scale = fits.reduce((most, { errorBound }) => Math.max(most, errorBound), 0)
  const patches = fits.map(fittedPatchesOf)
  const total = patches.flat().length
  const divisionsOf = (patch: Face): number => {
    const sag = Math.max(...netsOfFace(patch).map((net) => cellError(net, 0).error))
    const wanted = Math.sqrt(Math.max(CELLS / total, sag / tolerance || 0))
    return clamp(Math.ceil(wanted), DIVISIONS.least, DIVISIONS.most)
  }
  const [triangles, lines] = [new ByStyle<ArrayLike<number>>(), new ByStyle<ArrayLike<number>>()]
  let [largest, done] = [0, 0]
  fits.forEach(({ layer, original, errorBound }, k) => {
    const ownTriangles = triangles.itemsOf({ role: 'surface', layer, color: null })
    const ownLines = lines.itemsOf({ role: 'fit', layer, color: null })
    ownTriangles.push(flatVertices(original, tolerance, origin))
    for (const { patch, target, trim } of patches[k]) {
      const count = divisionsOf(patch)
      const samples = new Samples(patch, target, count, { origin, errorBound, scale })
      const cells = trim ? cutCells(trim.chords, trim.corner, count) : wholeCells(count)
      const sides = trim ? cutSides(trim.chords, trim.corner, count) : wholeSides(count)
      const vertices = samples.verticesAt(cells, STRIDE)
      for (let at = STRIDE - 1; at < vertices.length; at += STRIDE)
        largest = Math.max(largest, scale * Math.abs(vertices[at]))
      ownTriangles.push(vertices)
      ownLines.push(samples.verticesAt(sides, 3))
      onProgress?.(++done / total)
    }
  })
  const frame = { origin: origin.map((value, axis) => value + (shift[axis] ?? 0)), axes: WORLD_AXES }
  const append = (numbers: ArrayLike<number>, vertices: number[]): void => {
    for (let at = 0; at < numbers.length; at++) vertices.push(numbers[at])
  }
  return {
    colors: drawableOf(triangles.all(), frame, STRIDE, append),
    lines: drawableOf(lines.all(), frame, 3, append),
    scale,
    largest,
  }
}

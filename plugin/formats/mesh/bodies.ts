// From exact surfaces and loose polygons to the bodies of a mesh file. Meshing or mending, and the format's rounding,
// share one tolerance. stl.ts and threeMf.ts write the result. Start with `meshSolids`.
//
// JSCAD's own serializers are not used. They snap every point to 1e-5 of the model's size, whatever the tolerance,
// and the one for 3MF shares no vertex between triangles, so that its meshes are not closed.
import { boxAround, boxMagnitude, type Box } from '../../../core/numeric/boxes'
import { describe } from '../../../core/numeric/checks'
import { RationalError, withContext } from '../../../core/numeric/errors'
import { sewingGap, SINGLE_ROUNDING } from '../../../core/numeric/tolerances'
import { distance, scale, showPoint, type Vector } from '../../../core/numeric/vectors'
import { enforceSimpleRegions } from '../../../core/queries/outlines/simple'
import { controlBox, isCurveShape } from '../../../core/shapes/parts'
import type { Color, Shape } from '../../../core/shapes/types'
import { faceColorsOf, widestGapOf } from '../../../core/tessellate/exactFaces'
import {
  cornersOf,
  isFlat,
  limitTriangles,
  measureTriangles,
  turnOver,
  type Mesh,
} from '../../../core/tessellate/mesh'
import { pointIndexer, polyhedronMesh } from '../../../core/tessellate/polyhedron'
import { isClosedShape, isEmptySolid, NO_VOLUME, solidMesh } from '../../../core/tessellate/solidMesh'
import { DEFAULT_TOLERANCE_MM } from '../convert'
import { colorOf, type Entity } from '../drawing'
import { DEFAULT_LAYER } from '../entities'
import { Tally } from '../tally'
import { millimetresPer } from '../units'
import type { Warning } from '../warning'
import { memoryCheckFor } from './memory'
import type { Body, MeshFormat, Polyhedron, Solids } from './types'

/** Of the tolerance: kept back, so that the sum of the errors cannot round past it. */
const SPARE_SHARE = 1e-3

export interface MeshSettings {
  format: MeshFormat
  tolerance?: number
  warn: (warning: Warning) => void
  onProgress?: (done: number) => void
}

export interface MeshFigures {
  solids: number
  triangles: number
  tolerance: number
  /** On the distance between the surfaces or polygons and the numbers as written, in drawing units. */
  errorBound: number
}

/** A solid's mesh, in drawing units, and its distance from the solid. */
interface Meshed extends Omit<Body, 'name'> {
  error: number
  wasInsideOut?: boolean
}

/** What is left of the tolerance for a mesh in the box, once the format has rounded it. */
type Budget = (box: Box) => number

const measure = (mesh: Mesh): { area: number; volume: number } =>
  mesh.parts.length > 0 ? measureTriangles(mesh, [...mesh.parts.keys()]) : { area: 0, volume: 0 }

function refusePrecision(cause: string): never {
  const message = `STL's single precision ${cause}: write 3MF, or move the model nearer to the origin`
  throw new RationalError('limit-exceeded', message)
}

function budgetFor({ isSinglePrecision }: MeshFormat, tolerance: number): Budget {
  return (box) => {
    const rounding = isSinglePrecision ? SINGLE_ROUNDING * boxMagnitude(box) : 0
    if (rounding > tolerance / 2)
      refusePrecision(`needs a tolerance of ${Number((2.1 * rounding).toPrecision(2))} at these coordinates`)
    return (1 - SPARE_SHARE) * tolerance - rounding
  }
}

/** A string says what the entity is, if it has no volume. */
function meshShape(entity: Entity<Shape>, budget: Budget): Meshed | string {
  const { shape } = entity
  if (isCurveShape(shape)) return shape.type
  if (isEmptySolid(shape)) return `empty ${shape.type}`
  const checkMemory = memoryCheckFor(shape)
  enforceSimpleRegions('surface', shape)
  if (!isClosedShape(shape)) return `open ${shape.type} (toGeom3 can give it a thickness)`
  const [allowed, gap] = [budget(controlBox([shape])), widestGapOf(shape)]
  // No mesh is nearer to the faces than their edges are.
  const error = gap <= allowed / 2 ? allowed - gap : allowed
  const colors = faceColorsOf(shape).map((color) => colorOf(entity) ?? color ?? null)
  try {
    const mesh = solidMesh(shape, error, checkMemory)
    if (mesh.parts.length > 0) return { mesh, colors, error: error + gap }
  } catch (refusal) {
    if (!(refusal instanceof RationalError && refusal.message === NO_VOLUME)) throw refusal
  }
  return `flat ${shape.type}`
}

export function meshPolyhedron({ polygons, color }: Polyhedron, budget: Budget): Meshed | string {
  if (polygons.length === 0) return 'empty geom3'
  const rings = polygons.map(({ vertices }) => vertices)
  const box = boxAround(rings.flat())
  const mended = polyhedronMesh(rings, budget(box))
  if (!('mesh' in mended)) return `geom3 that is open at ${showPoint(mended)}`
  const { mesh, moved } = mended
  const { area, volume } = measure(mesh)
  if (isFlat(Math.abs(volume), area, sewingGap(box))) return 'flat geom3'
  if (volume < 0) mesh.parts.forEach((_, triangle) => turnOver(mesh, triangle))
  const colors = polygons.map((polygon): Color | null => polygon.color ?? color)
  return { mesh, colors, error: moved, wasInsideOut: volume < 0 }
}

/** In millimetres, as the format holds it. Points that become equal are one, which leaves the mesh watertight. */
function asWritten(source: Mesh, millimetres: number, format: MeshFormat): { mesh: Mesh; rounding: number } {
  const mesh: Mesh = { points: [], triangles: [], parts: [] }
  const indexOf = pointIndexer(mesh.points)
  const known = new Map<Vector, number>()
  let rounding = 0
  const idOf = (point: Vector): number => {
    if (known.has(point)) return known.get(point)!
    const exact = scale(point, millimetres)
    const written = exact.map((value) => (format.isSinglePrecision ? Math.fround(value) : value) + 0)
    rounding = Math.max(rounding, distance(exact, written) / millimetres)
    return known.set(point, indexOf(written)).get(point)!
  }
  source.parts.forEach((part, triangle) => {
    const [a, b, c] = cornersOf(source, triangle).map(idOf)
    if (a === b || b === c || c === a) return
    mesh.triangles.push(a, b, c)
    mesh.parts.push(part)
  })
  if (format.isSinglePrecision && !(measure(mesh).volume > (millimetres ** 3 * measure(source).volume) / 2))
    refusePrecision('cannot hold a solid so thin at these coordinates')
  return { mesh, rounding }
}

/** What has no volume is skipped with a warning. If nothing else is there, that is the error's cause. */
export function meshSolids(
  { units, entities }: Solids,
  { format, warn, onProgress, ...settings }: MeshSettings,
): MeshFigures & { bodies: Body[] } {
  const millimetres = millimetresPer(units)
  const tolerance = settings.tolerance ?? DEFAULT_TOLERANCE_MM / millimetres
  const budget = budgetFor(format, tolerance)
  const [skipped, turned] = [new Tally(), new Tally()]
  const bodies: Body[] = []
  let [triangles, errorBound] = [0, 0]
  for (const [index, entity] of entities.entries()) {
    onProgress?.(index / entities.length)
    if (typeof entity === 'string') {
      skipped.add(entity)
      continue
    }
    const isNamed = entity.layer !== DEFAULT_LAYER
    const kind = 'shape' in entity ? entity.shape.type : 'geom3'
    withContext(`a ${kind}${isNamed ? ` on layer ${describe(entity.layer)}` : ''}`, () => {
      const meshed = 'shape' in entity ? meshShape(entity, budget) : meshPolyhedron(entity, budget)
      if (typeof meshed === 'string') return skipped.add(meshed)
      if (meshed.wasInsideOut) turned.add(kind)
      const { mesh, rounding } = asWritten(meshed.mesh, millimetres, format)
      limitTriangles((triangles += mesh.parts.length))
      errorBound = Math.max(errorBound, meshed.error + rounding)
      bodies.push({
        name: isNamed ? entity.layer : `Solid ${bodies.length + 1}`,
        mesh,
        colors: meshed.colors,
      })
    })
  }
  const omissions = skipped.toWarnings('skipped-entities', 'skipped, for lack of volume')
  if (bodies.length === 0) {
    const reasons = omissions.map(({ message }) => `; ${message}`).join('')
    const holder = format.name.toUpperCase()
    throw new RationalError('nothing-to-convert', `nothing to convert: ${holder} holds only solids${reasons}`)
  }
  omissions.forEach((warning) => warn(warning))
  turned.toWarnings('inside-out', 'turned to face outward').forEach((warning) => warn(warning))
  if (millimetres !== 1 && !format.namesUnits)
    warn({ code: 'scaled', message: `STL names no unit, so the model was scaled from ${units} to mm` })
  return { bodies, solids: bodies.length, triangles, tolerance, errorBound }
}

export function convertSolids(solids: Solids, settings: MeshSettings): MeshFigures & { bytes: Uint8Array } {
  const { bodies, ...figures } = meshSolids(solids, settings)
  return { ...figures, bytes: settings.format.write(bodies, settings.warn) }
}

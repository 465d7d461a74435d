// STEP, by ISO 10303-21 (the file), -42 (geometry and topology) and -214 (products and colours). Whatever has faces
// becomes a solid first: a surface is sewn, a mesh gets plane faces (core's facets.ts), and a region is one (flatRegion.ts).
// brep.ts writes that, once seams.ts has cut its closed faces open. Its geometry comes from surfaces.ts, curves.ts and
// pcurves.ts. Paths go to wireframe.ts, and product.ts gathers each layer. Start at `convertToStep`.
import type { Approximation } from '../../../core/approximate/fitShape'
import { describe } from '../../../core/numeric/checks'
import { RationalError, withContext } from '../../../core/numeric/errors'
import { enforceLimit } from '../../../core/numeric/limits'
import type { Vector } from '../../../core/numeric/vectors'
import { transformShape } from '../../../core/operations/transform'
import { enforceSimpleRegions } from '../../../core/queries/outlines/simple'
import { asPath, boundingParts, isCurveShape, isSolid } from '../../../core/shapes/parts'
import type { BezierPath, BezierSolid, Color, Shape } from '../../../core/shapes/types'
import { bodiesOf } from '../../../core/solids/bodies'
import { solidOfSurface } from '../../../core/solids/fromSurface/toSolid'
import { solidOfMesh } from '../../../core/tessellate/facets'
import { degreeOf } from '../choices'
import { DEFAULT_TOLERANCE_MM } from '../convert'
import { colorOf, type CurveKind } from '../drawing'
import { DEFAULT_LAYER } from '../entities'
import { fitEntity, type FitListener } from '../fitEntity'
import type { Job } from '../job/options'
import { arrangeSolids } from '../job/solids'
import { enforceMemory } from '../memory'
import { meshPolyhedron } from '../mesh/bodies'
import type { Polyhedron, Solids } from '../mesh/types'
import { Tally } from '../tally'
import { millimetresPer } from '../units'
import type { Warning } from '../warning'
import { writeSolid } from './brep'
import { Exchange } from './exchange'
import { sheetOfRegion } from './flatRegion'
import { withPolesClear } from '../../../core/solids/placeSeams'
import { uncertaintyOf, writeProducts, type Item } from './product'
import { writeWireframe } from './wireframe'

/** A flat face takes about 1.3 kB, so more would pass the limit of the text. This one refuses sooner. */
const MAX_STEP_FACES = 200_000

/** For a polygon of a mesh, with its edges, its domain and its text. Measured. */
const BYTES_PER_POLYGON = 20_000

/** OpenCascade, and so FreeCAD and KiCad, read no spline of a higher degree. */
const HIGHEST_PORTABLE_DEGREE = 25

/** Of the tolerance: kept back for the recovery of knots, and for rounding. */
const SPARE_SHARE = 1e-2

const nameOf = (layer: string): string => (layer === DEFAULT_LAYER ? 'Part' : layer)

interface StepSettings {
  curves: CurveKind
  degree?: number
  tolerance?: number
  job?: Job
  warn: (warning: Warning) => void
  onProgress?: (done: number) => void
  onFit?: FitListener
  /** The bytes that the conversion may take. */
  memory?: number
}

export interface StepConversion {
  text: string
  /** Bodies. */
  solids: number
  sheets: number
  faces: number
  paths: number
  /** The point of the drawing that is (0, 0) in the file. */
  origin: Vector
  tolerance: number
  /** A proven bound on the distance that fitting or mending has moved a shape, in drawing units. */
  errorBound: number
  /** The greatest that the file declares, in millimetres. */
  uncertainty: number
}

/** What is written for an entity, in drawing units, and how far it is from that. */
interface Prepared {
  shape: BezierSolid | BezierPath
  errorBound: number
}

/** The fits of the two sides of a thin wall may cross, and leave a cavity partly outside its body. */
function enforceCavitiesInside(exact: BezierSolid, fitted: BezierSolid): void {
  bodiesOf(exact)
  withContext('a wall is thinner than the error of the fit, so give a finer tolerance', () =>
    bodiesOf(fitted),
  )
}

function prepareShape(shape: Shape, fit: (exact: Shape) => Approximation<Shape>): Prepared | string {
  if (shape.type === 'bezierRegion' && shape.paths.length === 0) return `empty ${shape.type}`
  if (isSolid(shape) && shape.faces.length === 0) return `empty ${shape.type}`
  if (!isSolid(shape)) enforceSimpleRegions('shape', shape)
  // A fit keeps the poles of a sphere where they are.
  const exact = isCurveShape(shape)
    ? shape
    : withPolesClear(isSolid(shape) ? shape : solidOfSurface('the surface', shape))
  const { shape: fitted, errorBound } = fit(exact) as Approximation<typeof exact>
  if (isSolid(exact) && isSolid(fitted) && errorBound > 0) enforceCavitiesInside(exact, fitted)
  if (isSolid(fitted)) return { shape: fitted, errorBound }
  return { shape: fitted.type === 'bezierRegion' ? sheetOfRegion(fitted) : asPath(fitted), errorBound }
}

function preparePolyhedron(polyhedron: Polyhedron, tolerance: number, turned: Tally): Prepared | string {
  const meshed = meshPolyhedron({ ...polyhedron, color: null }, () => tolerance)
  if (typeof meshed === 'string') return meshed
  if (meshed.wasInsideOut) turned.add('geom3')
  return { shape: solidOfMesh(meshed.mesh, meshed.colors), errorBound: meshed.error }
}

const scaled = <S extends Shape>(shape: S, k: number): S =>
  k === 1 ? shape : transformShape([k, 0, 0, 0, 0, k, 0, 0, 0, 0, k, 0, 0, 0, 0, 1], shape)

function hasHighDegree(shape: Prepared['shape']): boolean {
  const isHigh = ({ length }: readonly unknown[]): boolean => length - 1 > HIGHEST_PORTABLE_DEGREE
  return (isSolid(shape) ? boundingParts(shape) : [shape]).some((part) =>
    part.type === 'bezierPath'
      ? part.segments.some(({ weights }) => isHigh(weights))
      : isHigh(part.weights) || isHigh(part.weights[0]),
  )
}

const WARNINGS = {
  skipped: ['skipped-entities', 'skipped'],
  faceted: ['faceted', 'a mesh holds no true surfaces, and was written as flat faces'],
  turned: ['inside-out', 'turned to face outward'],
  high: [
    'high-degree',
    `written with a degree above ${HIGHEST_PORTABLE_DEGREE}, which many programs cannot read`,
  ],
} as const

type Tallies = Record<keyof typeof WARNINGS, Tally>

/** What cannot be written is skipped with a warning. If nothing else is there, that is the error's cause. */
export function convertToStep(solids: Solids, settings: StepSettings): StepConversion {
  const { units, entities, origin } = arrangeSolids(solids, settings.job ?? {}, true)
  const millimetres = millimetresPer(units)
  const tolerance = settings.tolerance ?? DEFAULT_TOLERANCE_MM / millimetres
  const allowed = (1 - SPARE_SHARE) * tolerance
  const degree = degreeOf(settings)
  const file = new Exchange(settings.memory)
  const tallies: Tallies = {
    skipped: new Tally(),
    faceted: new Tally(),
    turned: new Tally(),
    high: new Tally(),
  }
  const layers = new Map<string, Item[][]>()
  let [faces, errorBound] = [0, 0]
  for (const [index, entity] of entities.entries()) {
    settings.onProgress?.(index / entities.length)
    if (typeof entity === 'string') {
      tallies.skipped.add(entity)
      continue
    }
    const { layer } = entity
    const name = nameOf(layer)
    const kind = 'shape' in entity ? entity.shape.type : 'geom3'
    const color: Color | null = 'shape' in entity ? colorOf(entity) : entity.color
    const onProgress = (done: number): void => settings.onProgress?.((index + done) / entities.length)
    const fit = (shape: Shape): Approximation<Shape> =>
      degree === undefined
        ? { shape, errorBound: 0 }
        : fitEntity({ layer, shape }, { tolerance: allowed, degree, onProgress, onFit: settings.onFit })
    withContext(`a ${kind}${layer === DEFAULT_LAYER ? '' : ` on layer ${describe(layer)}`}`, () => {
      if (!('shape' in entity))
        enforceMemory(BYTES_PER_POLYGON * entity.polygons.length, settings.memory ?? Infinity)
      const prepared =
        'shape' in entity
          ? prepareShape(entity.shape, fit)
          : preparePolyhedron(entity, allowed, tallies.turned)
      if (typeof prepared === 'string') return tallies.skipped.add(prepared)
      const shape = scaled(prepared.shape, millimetres)
      if (isSolid(shape)) enforceLimit('the number of faces', (faces += shape.faces.length), MAX_STEP_FACES)
      const items = isSolid(shape)
        ? writeSolid(file, shape, name, degree)
        : writeWireframe(file, shape, name, degree !== undefined)
      if (items.length === 0) return tallies.skipped.add(`${kind} without a length`)
      if (kind === 'geom3') tallies.faceted.add(kind)
      if (hasHighDegree(shape)) tallies.high.add(kind)
      errorBound = Math.max(errorBound, prepared.errorBound)
      if (!layers.has(layer)) layers.set(layer, [])
      layers.get(layer)!.push(items.map((item) => ({ ...item, color })))
    })
  }
  const warnings = Object.entries(WARNINGS).flatMap(([key, [code, lead]]) =>
    tallies[key as keyof Tallies].toWarnings(code, lead),
  )
  if (layers.size === 0) {
    const reasons = warnings.map(({ message }) => `; ${message}`).join('')
    throw new RationalError(
      'nothing-to-convert',
      `nothing to convert: there are no faces and no curves${reasons}`,
    )
  }
  warnings.forEach((warning) => settings.warn(warning))
  const parts = [...layers].map(([layer, own]) => ({
    name: nameOf(layer),
    items: own.flat(),
  }))
  const items = parts.flatMap((part) => part.items)
  const count = (kind: Item['kind']): number => items.filter((item) => item.kind === kind).length
  return {
    text: writeProducts(file, parts, new Date()),
    solids: count('solid'),
    sheets: count('sheet'),
    faces: items.reduce((sum, item) => sum + item.faces.length, 0),
    paths: count('curve'),
    origin,
    tolerance,
    errorBound,
    uncertainty: uncertaintyOf(items),
  }
}

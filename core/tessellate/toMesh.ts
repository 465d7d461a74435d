// Meshes in typed arrays, as graphics libraries take them.
import { boxMagnitude } from '../numeric/boxes'
import { checkOptions, checkPoint, checkPositive } from '../numeric/checks'
import { RationalError } from '../numeric/errors'
import { SINGLE_ROUNDING } from '../numeric/tolerances'
import type { OptionNames } from '../numeric/unknownKeys'
import { inDimension, subtract, unit, type Vector } from '../numeric/vectors'
import { planeOf } from '../planar/plane'
import { enforceSimpleRegions } from '../queries/outlines/simple'
import { makeCurve, makeSurface } from '../shapes/make'
import { mapSegments } from '../shapes/map'
import { capsOf, controlBox, isCurveShape } from '../shapes/parts'
import type { BezierRegion, BezierSolid, SurfaceShape } from '../shapes/types'
import { checkShape } from '../shapes/validate'
import { faceColorsOf, type Meshable } from './exactFaces'
import { cornersOf, triangleOf, turnOver, type Mesh } from './mesh'
import { defaultDeviationOf, defaultSurfaceDeviation, shadedMesh } from './solidMesh'
import { areaVector, dot3 } from './triangles'

export interface ToMeshOptions {
  /** The largest distance from the exact shape, in model units. Default: size / 1,000. */
  tolerance?: number
  /** The point from which positions are measured. One near a far model lets single precision hold it. Default: `[0, 0, 0]`. */
  origin?: Vector
}

/** Indexed triangles, as the attributes of a three.js `BufferGeometry`. */
export interface TriangleMesh {
  /** x, y and z of each vertex. In single precision, unless that would cost over a quarter of the tolerance. */
  positions: Float32Array | Float64Array
  /** The exact shape's unit normal at each vertex. */
  normals: Float32Array
  /** Three vertices for each triangle, anticlockwise as seen from the side of the normals. */
  indices: Uint32Array
}

const OPTIONS: OptionNames<ToMeshOptions> = { tolerance: true, origin: true }

/** Of the tolerance: the most that single precision may take. */
const ROUNDING_SHARE = 1 / 4

/** The cosine of the angle within which two normals at a point are one: 0.06°, below what shading shows. */
const SAME_NORMAL = 1 - 5e-7

/** The inside of a region is meshed as the one cap of a surface. */
export const regionAsSurface = (region: BezierRegion): SurfaceShape =>
  makeSurface(
    [],
    [
      mapSegments(region, ({ controlPoints, weights }) =>
        makeCurve(
          controlPoints.map((point) => inDimension(point, 3)),
          weights,
        ),
      ),
    ],
  )

/** At a cusp, rounding can bring two corners of a triangle together. The mesh is as closed without it. */
function withoutCollapsed(indices: Uint32Array, positions: ArrayLike<number>): Uint32Array {
  const areOne = (a: number, b: number): boolean =>
    positions[3 * a] === positions[3 * b] &&
    positions[3 * a + 1] === positions[3 * b + 1] &&
    positions[3 * a + 2] === positions[3 * b + 2]
  let kept = 0
  for (let at = 0; at < indices.length; at += 3) {
    const [a, b, c] = [indices[at], indices[at + 1], indices[at + 2]]
    if (areOne(a, b) || areOne(b, c) || areOne(c, a)) continue
    indices[kept++] = a
    indices[kept++] = b
    indices[kept++] = c
  }
  return kept < indices.length ? indices.slice(0, kept) : indices
}

/** One vertex for each point and normal there. */
function indexed(mesh: Mesh, origin: Vector, isSingle: boolean): TriangleMesh {
  const { points, triangles } = mesh
  const indices = new Uint32Array(triangles.length)
  const latest = new Int32Array(points.length).fill(-1)
  const vertices: { id: number; normal: Vector; earlier: number }[] = []
  triangles.forEach((id, corner) => {
    let normal = mesh.normals![corner]
    if (dot3(normal, normal) === 0)
      normal = unit(areaVector(...cornersOf(mesh, triangleOf(corner)))) ?? [0, 0, 1]
    let vertex = latest[id]
    while (vertex >= 0 && dot3(vertices[vertex].normal, normal) < SAME_NORMAL)
      vertex = vertices[vertex].earlier
    if (vertex < 0) vertex = latest[id] = vertices.push({ id, normal, earlier: latest[id] }) - 1
    indices[corner] = vertex
  })
  const positions = new (isSingle ? Float32Array : Float64Array)(3 * vertices.length)
  const normals = new Float32Array(positions.length)
  vertices.forEach(({ id, normal }, vertex) => {
    for (let axis = 0; axis < 3; axis++) {
      positions[3 * vertex + axis] = points[id][axis] - origin[axis]
      normals[3 * vertex + axis] = normal[axis]
    }
  })
  return { positions, normals, indices: isSingle ? withoutCollapsed(indices, positions) : indices }
}

function checkMeshable(value: unknown): Meshable {
  const shape = checkShape('shape', value)
  enforceSimpleRegions('shape', shape)
  if (!isCurveShape(shape)) return shape
  if (shape.type === 'bezierRegion')
    return shape.paths.length > 0 ? regionAsSurface(shape) : makeSurface([], [])
  throw new RationalError(
    'not-applicable',
    `shape must be a solid, a surface or a region, but is a ${shape.type}`,
  )
}

/** Single precision holds no more than this, and loses digits below its inverse. */
const SINGLE_RANGE = 1e37

/**
 * Triangles within `tolerance` of a solid, a surface or a region, with its exact normals, for three.js and the like.
 * A vertex is split only where the normal jumps. What is closed gives a watertight mesh that looks outward.
 *
 * @example
 * const { positions, normals, indices } = toMesh({ tolerance: 0.01 }, bezierSphere({ radius: 10 }))
 */
export function toMesh(
  options: ToMeshOptions | undefined,
  shape: BezierSolid | SurfaceShape | BezierRegion,
): TriangleMesh {
  const given = checkOptions('toMesh', options, OPTIONS)
  const origin = given.origin === undefined ? [0, 0, 0] : checkPoint('origin', given.origin, 3)
  const wanted = given.tolerance === undefined ? undefined : checkPositive('tolerance', given.tolerance)
  const source = checkMeshable(shape)
  if (faceColorsOf(source).length === 0)
    return indexed({ points: [], triangles: [], parts: [] }, origin, true)
  const tolerance = wanted ?? defaultDeviationOf(source)
  const [low, high] = controlBox([source])
  const magnitude = boxMagnitude([subtract(low, origin), subtract(high, origin)])
  const rounding = SINGLE_ROUNDING * magnitude
  // A tolerance that is wider than the default must not let rounding flatten the shape.
  const room = ROUNDING_SHARE * Math.min(tolerance, defaultSurfaceDeviation([low, high]))
  const isSingle = rounding <= room && magnitude < SINGLE_RANGE && rounding > 1 / SINGLE_RANGE
  const mesh = shadedMesh(source, isSingle ? tolerance - rounding : tolerance)
  // A cap looks as its outline runs, but a region has no direction.
  if (shape.type === 'bezierRegion') {
    const { normal } = planeOf(capsOf(source as SurfaceShape)[0])
    mesh.parts.forEach(
      (_, triangle) => dot3(mesh.normals![3 * triangle], normal) < 0 && turnOver(mesh, triangle),
    )
  }
  return indexed(mesh, origin, isSingle)
}

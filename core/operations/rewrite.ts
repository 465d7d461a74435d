// Other descriptions of the same points.
import { elevateCurve, reverseCurve, reversePath } from '../curves/edit'
import { checkArray, checkInteger, checkOptions, refuse } from '../numeric/checks'
import { MAX_DEGREE } from '../numeric/limits'
import { makeRegion } from '../shapes/make'
import { mapFaces, mapSegments } from '../shapes/map'
import { capsOf, curveDegree, faceDegrees, facesOf, isSurface, segmentsOf } from '../shapes/parts'
import { asSimpleAs } from '../shapes/simplicity'
import type { BezierRegion, CurveShape, Shape, SurfaceShape } from '../shapes/types'
import { checkNoSolid, trusted } from '../shapes/validate'
import { elevateSurface } from '../surfaces/elevate'
import { reverseFace } from '../surfaces/grid'

export interface ElevateOptions {
  /** At least the highest degree in the shape; by default one more than that. Patches also take `[u, v]`. */
  degree?: number | readonly number[]
}

const reverseRegion = (region: BezierRegion): BezierRegion =>
  asSimpleAs(region, makeRegion(region.paths.map(reversePath), region.color))

/** `reverse` for a checked shape. */
export function reverseShape(shape: CurveShape | SurfaceShape): Shape {
  switch (shape.type) {
    case 'bezierCurve':
      return reverseCurve(shape)
    case 'bezierPath':
      return reversePath(shape)
    case 'bezierRegion':
      return reverseRegion(shape)
    case 'bezierPatch':
    case 'bezierTriangle':
    case 'bezierSurface':
      return mapFaces(shape, reverseFace, reverseRegion)
  }
}

/**
 * The shape, run through the other way. A region has each path reversed, and covers the same area. A surface has
 * u and v exchanged, which turns its normals round.
 *
 * @example
 * const clockwise = reverse(bezierArc({ endAngle: Math.PI }))
 */
export function reverse<S extends CurveShape | SurfaceShape>(shape: S): S {
  return trusted(reverseShape(checkNoSolid('shape', shape, 'its faces always look outward'))) as S
}

const highestDegree = (shape: CurveShape): number =>
  segmentsOf(shape).reduce((most, segment) => Math.max(most, curveDegree(segment)), 1)

function checkDegree(name: string, value: unknown, highest: number, hint = ''): number {
  const degree = checkInteger(name, value === undefined ? highest + 1 : value, 1, MAX_DEGREE)
  return degree >= highest
    ? degree
    : refuse(name, `at least ${highest}, the degree of the shape${hint}`, degree)
}

/** Triangles and caps have one degree, and share edges that run along u as well as along v. */
function checkSurfaceDegrees(value: unknown, surface: SurfaceShape): number[] {
  const faces = facesOf(surface)
  const highest = [0, 1].map((way) => faces.reduce((most, face) => Math.max(most, faceDegrees(face)[way]), 1))
  const takesPair = capsOf(surface).length === 0 && faces.every(({ type }) => type === 'bezierPatch')
  if (typeof value === 'object' && value !== null) {
    const pair = checkArray('degree', value)
    if (!takesPair) refuse('degree', 'one number, since the shape has triangles or caps', value)
    if (pair.length !== 2) refuse('degree', 'a number or a pair, for u and for v', value)
    return highest.map((least, way) => checkDegree(`degree[${way}]`, pair[way], least))
  }
  if (value === undefined && surface.type === 'bezierPatch')
    return checkSurfaceDegrees([undefined, undefined], surface)
  const least = capsOf(surface).reduce(
    (most, cap) => Math.max(most, highestDegree(cap)),
    Math.max(...highest),
  )
  const degree = checkDegree('degree', value, least)
  return [degree, degree]
}

/**
 * The same shape with every segment or patch written in a higher degree. Each location keeps its point.
 *
 * @example
 * const cubic = elevateDegree({ degree: 3 }, bezierCurve({ controlPoints: [[0, 0], [3, 3]] }))
 */
export function elevateDegree<S extends CurveShape | SurfaceShape>(
  options: ElevateOptions | undefined,
  shape: S,
): S {
  const checked = checkNoSolid('shape', shape, 'its planes, cylinders and the like have no degree')
  const given = checkOptions('elevateDegree', options, { degree: true }).degree
  if (isSurface(checked)) {
    const [n, m] = checkSurfaceDegrees(given, checked)
    return trusted(elevateSurface(checked, n, m)) as S
  }
  const degree = checkDegree('degree', given, highestDegree(checked), ' (toPolynomial lowers a degree)')
  return trusted(
    asSimpleAs(
      checked,
      mapSegments(checked, (segment) => elevateCurve(segment, degree)),
    ),
  ) as S
}

// Checked, frozen surfaces from unchecked fields. `prefix` goes before each field's name in messages.
import { checkArray, checkPoint, isRecord, refuse } from '../numeric/checks'
import { RationalError } from '../numeric/errors'
import { enforceLimit, MAX_DEGREE, MAX_OUTPUT } from '../numeric/limits'
import { inDimension, type Vector } from '../numeric/vectors'
import { checkColor, checkWeights, enforceWeightRatio } from './fields'
import { isFrozenArray, isFrozenRecord, isValidFace } from './isValid'
import { makeCurve, makeFace, makeSurface } from './make'
import { mapSegments } from './map'
import { capsOf, dimensionOf, facesOf } from './parts'
import { readRegion } from './read'
import { asSimpleAs } from './simplicity'
import type { BezierRegion, BezierSurface, Face, SurfaceShape } from './types'

type Fields = Readonly<Record<string, unknown>>

/** Rows of points in space: of one length, or for a triangle each one shorter. `maxDegree` holds each way. */
export function checkPointGrid(
  name: string,
  value: unknown,
  isTriangle: boolean,
  maxDegree: number,
): number[][][] {
  const rows = checkArray(name, value)
  if (rows.length < 2) refuse(name, 'an array of at least 2 rows of points', value)
  enforceLimit(`the degree of ${name}`, rows.length - 1, maxDegree)
  const width = isTriangle ? rows.length : checkArray(`${name}[0]`, rows[0]).length
  if (width < 2) refuse(`${name}[0]`, 'an array of at least 2 points', rows[0])
  enforceLimit(`the degree of ${name}[0]`, width - 1, maxDegree)
  const reason = isTriangle ? `in a triangle of degree ${width - 1}` : `like ${name}[0]`
  let dimension: number | undefined
  return rows.map((row, i) => {
    const entries = checkArray(`${name}[${i}]`, row)
    const count = isTriangle ? width - i : width
    if (entries.length !== count) refuse(`${name}[${i}]`, `an array of ${count}, ${reason}`, row)
    return entries.map((entry, j) => {
      const point = checkPoint(`${name}[${i}][${j}]`, entry, dimension)
      dimension = point.length
      return inDimension(point, 3)
    })
  })
}

/** Positive weights, laid out like `points`; `undefined` if none are given. */
export function checkWeightGrid(
  name: string,
  value: unknown,
  points: readonly (readonly Vector[])[],
): number[][] | undefined {
  if (value === undefined) return undefined
  const rows = checkArray(name, value)
  if (rows.length !== points.length)
    refuse(name, `an array of ${points.length} rows, like the control points`, value)
  const weights = rows.map(
    (row, i) =>
      checkWeights(`${name}[${i}]`, row, points[i].length) ?? refuse(`${name}[${i}]`, 'an array', row),
  )
  enforceWeightRatio(name, weights.flat())
  return weights
}

export function readFace<T extends Face['type']>(
  type: T,
  prefix: string,
  fields: Fields,
): Extract<Face, { type: T }> {
  const points = checkPointGrid(
    `${prefix}controlPoints`,
    fields.controlPoints,
    type === 'bezierTriangle',
    MAX_DEGREE,
  )
  const weights = checkWeightGrid(`${prefix}weights`, fields.weights, points)
  return makeFace(type, points, weights, checkColor(`${prefix}color`, fields.color))
}

/** A stored surface holds only faces, so reading cannot recurse without end. */
function readPart(name: string, value: unknown, allowSurfaces: boolean): SurfaceShape {
  if (isValidFace(value)) return value
  if (isRecord(value)) {
    if (value.type === 'bezierPatch' || value.type === 'bezierTriangle')
      return readFace(value.type, `${name}.`, value)
    if (value.type === 'bezierSurface' && allowSurfaces) return readSurface(`${name}.`, value, false)
  }
  return refuse(name, allowSurfaces ? 'a patch, a triangle or a surface' : 'a patch or a triangle', value)
}

function readCap(name: string, value: unknown): BezierRegion {
  if (!isRecord(value) || value.type !== 'bezierRegion') return refuse(name, 'a region', value)
  const region = readRegion(`${name}.`, value)
  if (region.paths.length === 0)
    throw new RationalError('invalid-shape', `${name} is empty, and closes nothing`)
  if (dimensionOf(region) === 3) return region
  return asSimpleAs(
    region,
    mapSegments(region, ({ controlPoints, weights, color }) =>
      makeCurve(
        controlPoints.map((point) => inDimension(point, 3)),
        weights,
        color,
      ),
    ),
  )
}

const holdsJust = (given: unknown, parts: readonly unknown[]): boolean =>
  isFrozenArray(given) && given.length === parts.length && parts.every((part, k) => part === given[k])

export function readSurface(prefix: string, fields: Fields, allowSurfaces = true): BezierSurface {
  const name = `${prefix}patches`
  const parts = checkArray(name, fields.patches).map((part, k) =>
    readPart(`${name}[${k}]`, part, allowSurfaces),
  )
  if (parts.length === 0) refuse(name, 'an array of at least one patch or triangle', fields.patches)
  enforceLimit(
    'the number of patches',
    parts.reduce((sum, part) => sum + facesOf(part).length, 0),
    MAX_OUTPUT,
  )
  const given = fields.caps === undefined ? [] : checkArray(`${prefix}caps`, fields.caps)
  const caps = given.map((cap, k) => readCap(`${prefix}caps[${k}]`, cap)).concat(parts.flatMap(capsOf))
  const faces = parts.flatMap(facesOf)
  const isValid =
    isFrozenRecord(fields, 'bezierSurface') &&
    holdsJust(fields.patches, faces) &&
    holdsJust(fields.caps, caps)
  return isValid
    ? (fields as unknown as BezierSurface)
    : makeSurface(faces, caps, checkColor(`${prefix}color`, fields.color))
}

// Checked, frozen shapes from unchecked fields. `prefix` goes before each field's name in messages.
import { checkArray, checkBoolean, checkPoints, isRecord, refuse } from '../numeric/checks'
import { RationalError } from '../numeric/errors'
import { enforceLimit, MAX_DEGREE } from '../numeric/limits'
import { showPoint } from '../numeric/vectors'
import { chainSegments, showGap } from './chain'
import { checkColor, checkWeights } from './fields'
import { areCoplanar, controlPointsOf, flatnessTolerance, heightAbove, planeThrough } from './flatness'
import { isFrozenArray, isFrozenRecord, isValidCurve, isValidPath } from './isValid'
import { makeCurve, makeRegion } from './make'
import { dimensionOf, endOf, segmentsOf, startOf } from './parts'
import type { BezierCurve, BezierPath, BezierRegion } from './types'

type Fields = Readonly<Record<string, unknown>>
type CurveOrPath = BezierCurve | BezierPath

export function readCurve(prefix: string, fields: Fields): BezierCurve {
  const name = `${prefix}controlPoints`
  if (Array.isArray(fields.controlPoints)) {
    enforceLimit(`the degree of ${name}`, fields.controlPoints.length - 1, MAX_DEGREE)
  }
  const points = checkPoints(name, fields.controlPoints, 2)
  const weights = checkWeights(`${prefix}weights`, fields.weights, points.length)
  return makeCurve(points, weights, checkColor(`${prefix}color`, fields.color))
}

/** Curves and paths of one dimension. A stored path holds only curves, so reading cannot recurse without end. */
function readCurvesOrPaths(name: string, value: unknown, allowPaths: boolean): CurveOrPath[] {
  const pieces = checkArray(name, value).map((entry, index): CurveOrPath => {
    if (isValidCurve(entry) || (allowPaths && isValidPath(entry))) return entry
    const label = `${name}[${index}]`
    if (isRecord(entry) && entry.type === 'bezierCurve') return readCurve(`${label}.`, entry)
    if (isRecord(entry) && entry.type === 'bezierPath' && allowPaths)
      return readPath(`${label}.`, entry, false)
    return refuse(label, allowPaths ? 'a curve or a path' : 'a curve', entry)
  })
  const odd = pieces.findIndex((piece) => dimensionOf(piece) !== dimensionOf(pieces[0]))
  if (odd < 0) return pieces
  const cause = `${name}[${odd}] is ${dimensionOf(pieces[odd])}D, but ${name}[0] is ${dimensionOf(pieces[0])}D`
  throw new RationalError('invalid-shape', cause)
}

export function readPath(prefix: string, fields: Fields, allowPaths = true): BezierPath {
  const name = `${prefix}segments`
  const pieces = readCurvesOrPaths(name, fields.segments, allowPaths)
  if (pieces.length === 0) refuse(name, 'an array of at least one curve', fields.segments)
  return chainSegments(pieces.flatMap(segmentsOf), {
    closed: fields.closed === undefined ? undefined : checkBoolean(`${prefix}closed`, fields.closed),
    color: checkColor(`${prefix}color`, fields.color),
    explainGap: (segment) => {
      const index = pieces.flatMap((piece, owner) => segmentsOf(piece).map(() => owner))[segment]
      return `${name}[${index}] does not start where ${name}[${index - 1}] ends`
    },
  })
}

function asOutline(name: string, piece: CurveOrPath): BezierPath {
  if (piece.type === 'bezierPath' && piece.closed) return piece
  const path = chainSegments(segmentsOf(piece), { color: piece.color })
  if (path.closed) return path
  const gap = showGap(endOf(path.segments[path.segments.length - 1]), startOf(path.segments[0]))
  throw new RationalError('invalid-shape', `${name} must be closed, but is open: there is ${gap}`)
}

function enforceFlat(name: string, region: BezierRegion): void {
  if (dimensionOf(region) === 2) return
  const all = controlPointsOf(region)
  const tolerance = flatnessTolerance(all)
  if (areCoplanar(all, tolerance)) return
  const outlines = region.paths.map(controlPointsOf)
  const bent = outlines.findIndex((points) => !areCoplanar(points, tolerance))
  const plane = planeThrough(outlines[Math.max(bent, 0)])
  let worst = { index: 0, point: all[0], height: 0 }
  outlines.forEach((points, index) => {
    if (bent >= 0 && index !== bent) return
    for (const point of points) {
      const height = Math.abs(heightAbove(plane, point))
      if (height > worst.height) worst = { index, point, height }
    }
  })
  const fault = bent >= 0 ? 'is not planar' : `is not in the plane of ${name}[0]`
  const where = `${showPoint(worst.point)} is ${Number(worst.height.toPrecision(3))} off the plane`
  throw new RationalError('invalid-shape', `${name}[${worst.index}] ${fault}: its control point ${where}`)
}

export function readRegion(prefix: string, fields: Fields): BezierRegion {
  const name = `${prefix}paths`
  const paths = readCurvesOrPaths(name, fields.paths, true).map((piece, k) =>
    asOutline(`${name}[${k}]`, piece),
  )
  const region = makeRegion(paths, checkColor(`${prefix}color`, fields.color))
  enforceFlat(name, region)
  const given = fields.paths
  const isValid =
    isFrozenRecord(fields, 'bezierRegion') &&
    isFrozenArray(given) &&
    paths.every((path, k) => path === given[k])
  return isValid ? (fields as unknown as BezierRegion) : region
}

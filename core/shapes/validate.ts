// Validation of shapes: whatever passes is valid and deeply frozen, so it may be cached by identity.
import { boxMagnitude } from '../numeric/boxes'
import { isRecord, refuse } from '../numeric/checks'
import { RationalError } from '../numeric/errors'
import { enforceLimit, MAX_COORDINATE } from '../numeric/limits'
import { isValidCurve, isValidFace, isValidPath } from './isValid'
import { controlBox, isCurveShape, isSolid } from './parts'
import { readCurve, readPath, readRegion } from './read'
import { readSolid } from './readSolid'
import { readFace, readSurface } from './readSurface'
import type { BezierSolid, CurveShape, Shape, SurfaceShape } from './types'

export { checkColor } from './fields'

type Reader = (prefix: string, value: Record<string, unknown>) => Shape

/** Each returns the value itself if it is valid, and otherwise a checked copy. */
const READERS: Record<Shape['type'], Reader> = {
  bezierCurve: (prefix, value) => (isValidCurve(value) ? value : readCurve(prefix, value)),
  bezierPath: (prefix, value) => (isValidPath(value) ? value : readPath(prefix, value)),
  bezierRegion: readRegion,
  bezierPatch: (prefix, value) => (isValidFace(value) ? value : readFace('bezierPatch', prefix, value)),
  bezierTriangle: (prefix, value) => (isValidFace(value) ? value : readFace('bezierTriangle', prefix, value)),
  bezierSurface: (prefix, value) => readSurface(prefix, value),
  bezierSolid: readSolid,
}

/** Only whole shapes, never their parts: V8's weak tables crawl above two million entries. */
const known = new WeakSet<object>()

/** Lets a valid, deeply frozen shape through validation from now on without a check. */
export function trusted<T extends Shape>(shape: T): T {
  known.add(shape)
  return shape
}

/** Whether the value has been validated, or was made by the library. */
export const isTrusted = (value: unknown): value is Shape => known.has(value as object)

/** Whether the value claims, by its `type`, to be one of our shapes. `checkShape` says whether it is valid. */
export const isShape = (value: unknown): value is Shape =>
  isRecord(value) && typeof value.type === 'string' && Object.hasOwn(READERS, value.type)

/** Whether the value claims to be a patch, a triangle, a surface or a solid. */
export const hasFaces = (value: unknown): boolean => isShape(value) && !isCurveShape(value)

/** Where a wrapper gives the shape that it stands for. The key is the same in every copy of the library. */
export const WRAPPED = /* @__PURE__ */ Symbol.for('jscad-rational.wrapped')

/** The shape itself if it is valid and deeply frozen; for an unfrozen one, a fresh frozen copy every time. */
export function checkShape(name: string, value: unknown): Shape {
  if (isTrusted(value)) return value
  if (!isShape(value)) return refuse(name, `an exact shape (${Object.keys(READERS).join(', ')})`, value)
  if (WRAPPED in value) return checkShape(name, value[WRAPPED])
  const shape = READERS[value.type](`${name}.`, value as unknown as Record<string, unknown>)
  return shape === value ? trusted(shape) : shape
}

/** A shape of the wrong kind is not a bad value: the operation does not apply to it. */
function refuseKind(name: string, expected: string, value: unknown): never {
  if (!isShape(value)) return refuse(name, expected, value)
  throw new RationalError('not-applicable', `${name} must be ${expected}, but is a ${value.type}`)
}

export function checkCurveShape(name: string, value: unknown): CurveShape {
  if (isShape(value) && isCurveShape(value)) return checkShape(name, value) as CurveShape
  return refuseKind(name, 'a curve, a path or a region', value)
}

export function checkSurfaceOrSolid(name: string, value: unknown): SurfaceShape | BezierSolid {
  if (hasFaces(value)) return checkShape(name, value) as SurfaceShape | BezierSolid
  return refuseKind(name, 'a surface or a solid', value)
}

/** For what has no meaning on trimmed faces. `reason` ends the message. */
export function checkNoSolid(name: string, value: unknown, reason: string): CurveShape | SurfaceShape {
  const shape = checkShape(name, value)
  if (!isSolid(shape)) return shape
  throw new RationalError(
    'not-applicable',
    `${name} must be made of curves or of patches, but is a bezierSolid: ${reason}`,
  )
}

/** For builders: options that are each within the limit can add up to a control point that is not. */
export function withinReach<T extends Shape>(what: string, shape: T): T {
  enforceLimit(`a coordinate of ${what}`, boxMagnitude(controlBox([shape])), MAX_COORDINATE)
  return shape
}

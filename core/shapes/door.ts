// The door for shapes: whatever passes is valid and deeply frozen, so it may be cached by identity.
import { isRecord, refuse } from '../numeric/checks'
import { readCurve, readPath, readRegion } from './read'
import { isSoundCurve, isSoundPath } from './sound'
import type { CurveShape, Shape } from './types'

export { checkColor } from './fields'

type Reader = (prefix: string, value: Record<string, unknown>) => Shape

/** Each returns the value itself if it is sound, and otherwise a checked copy. */
const READERS: Record<Shape['type'], Reader> = {
  bezierCurve: (prefix, value) => (isSoundCurve(value) ? value : readCurve(prefix, value)),
  bezierPath: (prefix, value) => (isSoundPath(value) ? value : readPath(prefix, value)),
  bezierRegion: readRegion,
}

const CURVE_TYPES: readonly unknown[] = ['bezierCurve', 'bezierPath', 'bezierRegion']

/** Only whole shapes, never their parts: V8's weak tables crawl above two million entries. */
const known = new WeakSet<object>()

/** Lets a valid, deeply frozen shape through the door from now on without a check. */
export function trusted<T extends Shape>(shape: T): T {
  known.add(shape)
  return shape
}

/** Whether the value claims, by its `type`, to be one of our shapes. `checkShape` says whether it is valid. */
export const isShape = (value: unknown): value is Shape =>
  isRecord(value) && typeof value.type === 'string' && Object.hasOwn(READERS, value.type)

/** The shape itself if it is valid and deeply frozen; for an unfrozen one, a fresh frozen copy every time. */
export function checkShape(name: string, value: unknown): Shape {
  if (known.has(value as object)) return value as Shape
  if (!isShape(value)) return refuse(name, `an exact shape (${Object.keys(READERS).join(', ')})`, value)
  const shape = READERS[value.type](`${name}.`, value as unknown as Record<string, unknown>)
  return shape === value ? trusted(shape) : shape
}

export function checkCurveShape(name: string, value: unknown): CurveShape {
  if (isRecord(value) && CURVE_TYPES.includes(value.type)) return checkShape(name, value)
  return refuse(name, 'a curve, a path or a region', value)
}

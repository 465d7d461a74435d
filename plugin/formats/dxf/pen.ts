// The groups that entities of every version share, and the two simplest entities.
import type { Arc } from '../../../core/approximate/arcs/circular'
import { zOf, type Vector } from '../../../core/numeric/vectors'
import type { Handles } from './skeleton'

export interface Pen {
  /** `null` for R12, which has neither handles nor subclass markers. */
  handles: Handles | null
  /** The groups of the layer and colour, as text. */
  style: string
  formatCoordinate: (value: number) => string
}

export const subclass = (name: string, { handles }: Pen): string => (handles ? `100\n${name}\n` : '')

export function opening(
  type: string,
  pen: Pen,
  owner = pen.handles?.modelSpace,
  handle = pen.handles?.next(),
): string {
  const identity = handle ? `  5\n${handle}\n330\n${owner}\n` : ''
  return `  0\n${type}\n${identity}${subclass('AcDbEntity', pen)}${pen.style}`
}

export const planePoint = (point: Vector, { formatCoordinate }: Pen, code = 10): string =>
  ` ${code}\n${formatCoordinate(point[0])}\n ${code + 10}\n${formatCoordinate(point[1])}\n`

export const spacePoint = (point: Vector, pen: Pen, code = 10): string =>
  `${planePoint(point, pen, code)} ${code + 20}\n${pen.formatCoordinate(zOf(point))}\n`

export const line = (start: Vector, end: Vector, pen: Pen): string =>
  `${opening('LINE', pen)}${subclass('AcDbLine', pen)}${spacePoint(start, pen)}${spacePoint(end, pen, 11)}`

export const circle = ({ center, radius }: Arc, pen: Pen): string =>
  `${opening('CIRCLE', pen)}${subclass('AcDbCircle', pen)}${spacePoint(center, pen)} 40\n${pen.formatCoordinate(radius)}\n`

// The value of a `pick` parameter, which forms and command lines hold as text.
import { isRecord, refuse } from '../../../core/numeric/checks'
import { MAX_COORDINATE } from '../../../core/numeric/limits'
import { DECIMAL } from '../../formats/decimals'
import type { PickValue } from './types'

export const PICK_SYNTAX = 'ox,oy,oz,dx,dy,dz[,radius]'

/** With every digit, so that the same point is hit again. */
export const pickText = (value: PickValue | null): string =>
  value ? [...value.origin, ...value.direction, ...(value.radius ? [value.radius] : [])].join(',') : ''

function numbersOf(value: unknown): unknown[] {
  if (typeof value === 'string')
    return value.split(',').map((part) => (DECIMAL.test(part.trim()) ? Number(part) : NaN))
  if (!isRecord(value)) return []
  const { origin, direction, radius = 0 } = value
  const isTriple = (vector: unknown): vector is unknown[] => Array.isArray(vector) && vector.length === 3
  return isTriple(origin) && isTriple(direction) ? [...origin, ...direction, radius] : []
}

const isCoordinate = (value: unknown): value is number =>
  typeof value === 'number' && Math.abs(value) <= MAX_COORDINATE

export function readPick(label: string, value: unknown): PickValue | null {
  if (value === null || (typeof value === 'string' && value.trim() === '')) return null
  const numbers = numbersOf(value)
  if (![6, 7].includes(numbers.length) || !numbers.every(isCoordinate))
    return refuse(label, `blank or a ray, as the numbers ${PICK_SYNTAX}`, value)
  const [ox, oy, oz, dx, dy, dz, radius = 0] = numbers
  if (dx === 0 && dy === 0 && dz === 0) refuse(label, 'a ray whose direction is not 0,0,0', value)
  if (radius < 0) refuse(label, 'a ray whose radius is at least 0', value)
  return { origin: [ox, oy, oz], direction: [dx, dy, dz], radius }
}

import { checkInRange, checkNumber, refuse } from './checks'

export const TAU = 2 * Math.PI
export const QUARTER_TURN = Math.PI / 2

/** Past this a double no longer holds an angle to the default tolerance. */
const MAX_ANGLE = 1e6

/** What a few operations, such as converting from degrees and adding a sweep, leave in an angle. */
export const angleRounding = (angle: number): number => 4 * Number.EPSILON * Math.abs(angle)

/** Cosine and sine, exact where the angle is a multiple of a quarter turn to within `rounding`. */
export function cosSin(angle: number, rounding = angleRounding(angle)): [cos: number, sin: number] {
  const quarters = Math.round(angle / QUARTER_TURN)
  if (Math.abs(angle - quarters * QUARTER_TURN) > rounding) return [Math.cos(angle), Math.sin(angle)]
  return [[1, 0, -1, 0][quarters & 3], [0, 1, 0, -1][quarters & 3]]
}

/** The nearest multiple of a quarter turn if it is within `slack`, and otherwise the angle itself. */
export function snapAngle(angle: number, slack: number): number {
  const square = QUARTER_TURN * Math.round(angle / QUARTER_TURN)
  return Math.abs(angle - square) <= slack ? square : angle
}

export const checkAngle = (name: string, value: unknown): number =>
  checkInRange(name, value, -MAX_ANGLE, MAX_ANGLE)

/** The anticlockwise turn from one angle to the other, in (0, 2π]. As in JSCAD, equal angles give a full turn. */
export function sweepBetween(startAngle: number, endAngle: number): number {
  const rest = (endAngle - startAngle) % TAU
  const rounding = angleRounding(Math.max(Math.abs(startAngle), Math.abs(endAngle)))
  if (Math.abs(rest) <= rounding || TAU - Math.abs(rest) <= rounding) return TAU
  return rest > 0 ? rest : rest + TAU
}

/** A signed turn of at most 2π from `from`, as the anticlockwise one that covers the same angles. */
export function checkTurn(name: string, value: unknown, from: number): { startAngle: number; sweep: number } {
  const angle = checkNumber(name, value)
  const sweep = Math.abs(angle)
  if (Math.abs(sweep - TAU) <= angleRounding(Math.abs(from) + TAU)) return { startAngle: from, sweep: TAU }
  if (sweep === 0 || sweep > TAU) refuse(name, 'in radians, from -2π to 2π, and not 0', value)
  return { startAngle: angle < 0 ? from + angle : from, sweep }
}

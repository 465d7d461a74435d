// The public booleans, which take regions (combine.ts) or solids (../solids/boolean/).
import { refuse } from '../numeric/checks'
import { RationalError } from '../numeric/errors'
import { enforceWalkable } from '../numeric/nested'
import type { BezierRegion, BezierSolid, CurveShape, SurfaceShape } from '../shapes/types'
import { hasFaces, isShape, trusted } from '../shapes/validate'
import { booleanOfSolids } from '../solids/boolean/booleans'
import type { Operation } from '../solids/boolean/combine'
import { checkClosedSolid } from '../solids/closedSolid'
import { booleanOfRegions, checkRegionOperand } from './combine'

export { pointOffXYPlane } from './operands'

/** A 2D region or closed path, or a list of such, nested at will. */
export type Operand = CurveShape | readonly Operand[]

/** A solid or a closed surface, or a list of such, nested at will. */
export type SolidOperand = BezierSolid | SurfaceShape | readonly SolidOperand[]

function applyBoolean(operation: Operation, operands: readonly unknown[]): BezierRegion | BezierSolid {
  enforceWalkable('operands', operands)
  const all = operands.flat(Infinity)
  if (all.length === 0) refuse('operands', 'at least one region or solid', operands)
  const nameOf = (position: number): string => `operands[${position}]`
  if (!hasFaces(all[0]))
    return trusted(
      booleanOfRegions(
        operation,
        all.map((value, k) => checkRegionOperand(nameOf(k), value)),
      ),
    )
  const flat = all.findIndex((value) => isShape(value) && !hasFaces(value))
  if (flat >= 0)
    throw new RationalError(
      'not-applicable',
      `operands[0] has faces, but ${nameOf(flat)} is made of curves; extrude it first`,
    )
  return trusted(
    booleanOfSolids(
      operation,
      all.map((value, k) => checkClosedSolid(nameOf(k), value)),
    ),
  )
}

/**
 * What is in any of the regions, or in any of the solids. As in all three booleans, the result's boundary consists of
 * parts of the operands' boundaries, and it has the colour of the first. Outlines run anticlockwise around material and
 * clockwise around holes. A solid result that cannot be validated is refused with the code `boolean-failed`.
 *
 * @example
 * const keyhole = union(bezierCircle({ radius: 5 }), bezierRectangle({ center: [0, -6], size: [4, 12] }))
 */
export function union(...operands: Operand[]): BezierRegion
export function union(...operands: SolidOperand[]): BezierSolid
export function union(...operands: unknown[]): BezierRegion | BezierSolid {
  return applyBoolean('union', operands)
}

/**
 * What is in the first region or solid, and in none of the others.
 *
 * @example
 * const bead = subtract(bezierSphere({ radius: 5 }), bezierCylinder({ radius: 2, height: 12 }))
 */
export function subtract(...operands: Operand[]): BezierRegion
export function subtract(...operands: SolidOperand[]): BezierSolid
export function subtract(...operands: unknown[]): BezierRegion | BezierSolid {
  return applyBoolean('subtract', operands)
}

/**
 * What is in all of the regions, or in all of the solids. It has no paths or faces if they share nothing.
 *
 * @example
 * const lens = intersect(bezierCircle(), bezierCircle({ center: [1, 0] }))
 */
export function intersect(...operands: Operand[]): BezierRegion
export function intersect(...operands: SolidOperand[]): BezierSolid
export function intersect(...operands: unknown[]): BezierRegion | BezierSolid {
  return applyBoolean('intersect', operands)
}

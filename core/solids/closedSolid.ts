import { isSolid } from '../shapes/parts'
import type { BezierSolid } from '../shapes/types'
import { checkSurfaceOrSolid } from '../shapes/validate'
import { withContext } from '../numeric/errors'
import { enforceClosedSolid } from '../trimmed/shells'
import { toSolid } from './fromSurface/toSolid'

/** A solid without open sheets, or the solid that a closed surface encloses. */
export function checkClosedSolid(name: string, value: unknown): BezierSolid {
  const shape = checkSurfaceOrSolid(name, value)
  if (!isSolid(shape)) return withContext(name, () => toSolid({}, shape))
  enforceClosedSolid(name, shape, 'only what is closed has an inside')
  return shape
}

// What becomes of z where a file holds only curves that are parallel to XY.
import { inDimension, zOf } from '../../core/numeric/vectors'
import { makeCurve } from '../../core/shapes/make'
import { mapSegments } from '../../core/shapes/map'
import { controlBox, dimensionOf } from '../../core/shapes/parts'
import type { CurveShape } from '../../core/shapes/types'
import { withShape, type Entity } from './drawing'
import type { Joined } from './join'
import type { Warning } from './warning'

/** The lowest and the highest z of the control points. */
export function heightsOf(shape: CurveShape): [low: number, high: number] {
  if (dimensionOf(shape) === 2) return [0, 0]
  const [min, max] = controlBox([shape])
  return [zOf(min), zOf(max)]
}

export function isLevel(shape: CurveShape): boolean {
  const [low, high] = heightsOf(shape)
  return low === high
}

/** The shape as seen from above, at the height `z`. It is 2D where that is 0. */
export function atHeight(shape: CurveShape, z: number): CurveShape {
  if (z === 0 && dimensionOf(shape) === 2) return shape
  return mapSegments(shape, ({ controlPoints, weights, color }) => {
    const points = controlPoints.map(([x, y]) => inDimension([x, y, z], z === 0 ? 2 : 3))
    return makeCurve(points, weights, color)
  })
}

/** Makes exactly level what is within `slack` of it, and leaves the rest. */
export function levelEntities(entities: readonly Entity[], slack: number): Joined {
  let largestMove = 0
  const levelled = entities.map((entity) => {
    const [low, high] = heightsOf(entity.shape)
    const z = Math.max(-low, high) <= slack ? 0 : (low + high) / 2
    const move = Math.max(z - low, high - z)
    if (move > slack) return entity
    largestMove = Math.max(largestMove, move)
    return withShape(entity, atHeight(entity.shape, z))
  })
  return { entities: levelled, largestMove }
}

export const spaceCurvesWere = (count: number): string =>
  count === 1 ? '1 space curve was' : `${count} space curves were`

export function projectEntities(entities: readonly Entity[], warn: (warning: Warning) => void): Entity[] {
  const count = entities.filter(({ shape }) => heightsOf(shape).some((z) => z !== 0)).length
  if (count > 0)
    warn({ code: 'projected-curves', message: `${spaceCurvesWere(count)} projected onto the XY plane` })
  return entities.map((entity) => withShape(entity, atHeight(entity.shape, 0)))
}

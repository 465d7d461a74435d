import { RationalError, withContext } from '../../core/numeric/errors'
import { isCurveShape } from '../../core/shapes/parts'
import type { Shape } from '../../core/shapes/types'
import { degreeOf } from './choices'
import type { Entity } from './drawing'
import type { FitSettings } from './fit'
import { fitEntity } from './fitEntity'

/** Sets apart the surfaces and solids. A format that cannot hold them refuses the drawing. */
export function separateSurfaces(
  entities: readonly Entity<Shape>[],
  { format, curves, keepCircles, fitsSurfaces, warn }: FitSettings,
): { drawn: Entity[]; surfaces: Entity<Shape>[] } {
  const surfaces = entities.filter(({ shape }) => !isCurveShape(shape))
  if (surfaces.length > 0 && !format.holdsSurfaces) {
    const [first] = surfaces
    const which = `entities[${entities.indexOf(first)}], on layer ${JSON.stringify(first.layer)},`
    throw new RationalError(
      'not-applicable',
      `${which} is a ${first.shape.type}, and ${format.name.toUpperCase()} holds only curves: write surfaces as JSON or STEP, or as STL or 3MF`,
    )
  }
  if (surfaces.length > 0 && curves !== 'exact' && !fitsSurfaces) {
    const hint = curves === 'cubic' && !keepCircles ? ', unless you ask for it by name' : ''
    warn({
      code: 'surfaces-kept',
      message: `surfaces were written exactly; "${curves}" applies only to curves${hint}`,
    })
  }
  return { drawn: entities.filter((entity): entity is Entity => isCurveShape(entity.shape)), surfaces }
}

/** The surfaces as polynomials, if that was asked for; otherwise as they are. */
export function fitSurfaces(
  surfaces: readonly Entity<Shape>[],
  tolerance: number,
  settings: FitSettings,
): { entities: Entity<Shape>[]; errorBound: number } {
  let errorBound = 0
  const entities = surfaces.map((entity, index) => {
    if (!settings.fitsSurfaces) return entity
    const onProgress = (done: number): void => settings.onProgress?.((index + done) / surfaces.length)
    const fit = withContext(`a ${entity.shape.type} on layer ${JSON.stringify(entity.layer)}`, () =>
      fitEntity(entity, { tolerance, degree: degreeOf(settings)!, onProgress, onFit: settings.onFit }),
    )
    errorBound = Math.max(errorBound, fit.errorBound)
    return { ...entity, shape: fit.shape }
  })
  return { entities, errorBound }
}

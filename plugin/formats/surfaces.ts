import { RationalError } from '../../core/numeric/errors'
import { isCurveShape } from '../../core/shapes/parts'
import type { Shape } from '../../core/shapes/types'
import type { CurveKind, Entity } from './drawing'
import type { Format } from './table'
import type { Warning } from './warning'

/** Sets apart the surfaces, which are written as they are. A format that cannot hold them refuses the drawing. */
export function separateSurfaces(
  entities: readonly Entity<Shape>[],
  format: Format,
  curves: CurveKind,
  warn: (warning: Warning) => void,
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
  if (surfaces.length > 0 && curves !== 'exact') {
    warn({
      code: 'surfaces-kept',
      message: `surfaces were written exactly; "${curves}" applies only to curves`,
    })
  }
  return { drawn: entities.filter((entity): entity is Entity => isCurveShape(entity.shape)), surfaces }
}

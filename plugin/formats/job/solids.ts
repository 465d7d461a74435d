import type { Vector } from '../../../core/numeric/vectors'
import { isCurveShape } from '../../../core/shapes/parts'
import type { Solids } from '../mesh/types'
import { onLayers } from './layers'
import type { Job } from './options'
import { cornerOf, fromOrigin } from './origin'

/** The solids of the job's layers, at its origin. Curves have a say in that only where they are written too. */
export function arrangeSolids(
  { units, entities }: Solids,
  job: Job,
  holdsCurves = false,
): Solids & { origin: Vector } {
  if (!job.layers && job.origin !== 'corner') return { units, entities, origin: [0, 0] }
  const chosen = onLayers(
    entities.filter((entity) => typeof entity !== 'string'),
    job,
  )
  const solids = chosen.filter((entity) => holdsCurves || !('shape' in entity) || !isCurveShape(entity.shape))
  const origin = job.origin === 'corner' ? cornerOf(solids) : [0, 0]
  const others = entities.filter((entity) => typeof entity === 'string')
  return { units, entities: [...chosen.map((entity) => fromOrigin(origin, entity)), ...others], origin }
}

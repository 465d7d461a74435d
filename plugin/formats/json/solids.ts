// A solid from a file is checked in full as it is read, so that a fault is told with its entity, and not by a later step.
import { QUARTER_TURN } from '../../../core/numeric/angles'
import { withContext } from '../../../core/numeric/errors'
import { isRevolved, meridianOf } from '../../../core/shapes/carriers'
import { isSolid } from '../../../core/shapes/parts'
import type { Carrier, Shape } from '../../../core/shapes/types'
import { enforceSoundSolid } from '../../../core/solids/sound'
import type { Entity } from '../drawing'

/** What is derived for a face, for each of its coedges' segments, and for each patch of its carrier. Measured. */
const BYTES = { face: 1500, segment: 800, patch: 2000 }

function patchCountOf(carrier: Carrier): number {
  if (isRevolved(carrier))
    return Math.ceil(carrier.sweep / QUARTER_TURN) * meridianOf(carrier).segments.length
  if (carrier.kind === 'spline') return carrier.patches.length * carrier.patches[0].length
  return carrier.kind === 'extrusion' ? carrier.profile.segments.length : 0
}

/** A few numbers of a carrier stand for many patches, so the file's length does not tell. */
export function memoryToCheckSolids(entities: readonly Entity<Shape>[]): number {
  let bytes = 0
  for (const { shape } of entities) {
    if (!isSolid(shape)) continue
    for (const { carrier, loops } of shape.faces) {
      bytes += BYTES.face + BYTES.patch * patchCountOf(carrier)
      for (const { edge } of loops.flat()) bytes += BYTES.segment * shape.edges[edge].path.segments.length
    }
  }
  return bytes
}

export function enforceReadableSolids(name: string, entities: readonly Entity<Shape>[]): void {
  entities.forEach(({ shape }, k) => {
    if (isSolid(shape)) withContext(`${name}[${k}].shape`, () => enforceSoundSolid(shape))
  })
}

// Which layers a job writes, and in what order.
import { describe } from '../../../core/numeric/checks'
import { RationalError } from '../../../core/numeric/errors'
import type { Shape } from '../../../core/shapes/types'
import { listed } from '../../wording'
import type { Drawing, Entity } from '../drawing'
import type { Format } from '../table'
import type { Warning } from '../warning'
import type { Job } from './options'

/** A message lists this many of a drawing's layers, which is all of them in any but an architect's. */
const LISTED_LAYERS = 100

export const listLayers = (layers: Iterable<string>): string =>
  listed([...new Set(layers)], (layer) => JSON.stringify(layer), LISTED_LAYERS)

/** `option` is what the caller knows the job's layers by. */
export function refuseAbsentLayers(
  option: string,
  { layers }: Job,
  items: readonly { layer: string }[],
): void {
  if (!layers) return
  const present = new Set(items.map(({ layer }) => layer))
  const absent = layers.find(({ name }) => !present.has(name))
  if (!absent) return
  const message = `${option} names ${describe(absent.name)}, but the layers are ${listLayers(present) || 'none'}`
  throw new RationalError('invalid-argument', message)
}

/** What lies on the job's layers, in their order. */
export function onLayers<T extends { layer: string }>(items: T[], { layers }: Job): T[] {
  if (!layers) return items
  const groups = new Map(layers.map(({ name }): [string, T[]] => [name, []]))
  for (const item of items) groups.get(item.layer)?.push(item)
  return [...groups.values()].flat()
}

/** The entities to write. A machine leaves out what a plotter would, unless the job names it. */
export function chooseEntities(
  { entities, nonPlotting = [] }: Omit<Drawing, 'warnings'>,
  job: Job,
  format: Format,
  warn: (warning: Warning) => void,
): Entity<Shape>[] {
  if (job.layers || !format.drivesMachine) return onLayers(entities, job)
  const unplotted = new Set(nonPlotting)
  const leftOut = entities.filter(({ layer }) => unplotted.has(layer))
  if (leftOut.length === 0) return entities
  const names = listLayers(leftOut.map(({ layer }) => layer))
  const message = `non-plotting layers are cut only if they are named, so these were left out: ${names}`
  if (leftOut.length === entities.length)
    throw new RationalError('nothing-to-convert', `nothing to convert: ${message}`)
  warn({ code: 'non-plotting-layers', message })
  return entities.filter(({ layer }) => !unplotted.has(layer))
}

import { colorOf, type Entity } from '../drawing'
import { toTrueColor } from './colors'
import type { DxfDocument } from './document'
import { nameKey } from './encoding'

/** Of those that hold entities. The layer of dimensions' points never plots, also in R12, which has no flag for it. */
export const nonPlottingLayers = (
  { layers }: DxfDocument,
  entities: readonly { layer: string }[],
): string[] =>
  [...new Set(entities.map(({ layer }) => layer))].filter(
    (name) => nameKey(name) === 'DEFPOINTS' || layers.get(nameKey(name))?.nonPlotting,
  )

/** The layers to write, with their colours. One has a colour where all on it agree, so that nothing inherits any. */
export function layerColors(entities: readonly Entity[]): Map<string, number | null> {
  const colors = new Map<string, number | null>()
  for (const entity of entities) {
    const color = colorOf(entity)
    const rgb = color && toTrueColor(color)
    colors.set(entity.layer, !colors.has(entity.layer) || colors.get(entity.layer) === rgb ? rgb : null)
  }
  return colors.has('0') ? colors : new Map([['0', null], ...colors])
}

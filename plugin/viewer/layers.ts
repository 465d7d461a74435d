// What is written is what is shown. The preview and the download both leave out layers here.
import { RationalError } from '../../core/numeric/errors'
import { isShape } from '../../core/shapes/validate'
import { DEFAULT_LAYER } from '../formats/entities'
import { isEntry, type Part } from '../host/design/results'
import type { Source } from '../host/design/source'
import type { Layer } from './protocol'

const NO_LAYER = 'no layer is visible, so there is nothing to write'

const layerOfPart = (part: Part): Layer => (isEntry(part) ? part.layer : isShape(part) ? DEFAULT_LAYER : null)

/** The source without the hidden layers. If that leaves nothing, it is an error. */
export function visiblePartOf(source: Source, hiddenLayers: readonly Layer[] = []): Source {
  const hidden = new Set(hiddenLayers)
  const visibleOf = <T>(items: T[], layerOf: (item: T) => Layer): T[] => {
    const visible = items.filter((item) => !hidden.has(layerOf(item)))
    if (visible.length === 0 && items.length > 0) throw new RationalError('nothing-to-convert', NO_LAYER)
    return visible
  }
  return 'parts' in source
    ? { ...source, parts: visibleOf(source.parts, layerOfPart) }
    : { ...source, entities: visibleOf(source.entities, ({ layer }) => layer) }
}

export const isLayerList = (value: unknown): value is Layer[] =>
  Array.isArray(value) && value.every((layer) => layer === null || typeof layer === 'string')

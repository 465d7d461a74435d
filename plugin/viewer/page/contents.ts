// The model's name, its layers, and notes on what was skipped or cannot be shown.
import type { Color } from '../../../core/shapes/types'
import { colorOf } from '../../formats/drawing'
import { counted } from '../../wording'
import type { Model } from '../protocol'
import { byId, element, sentence } from '../readout/dom'
import { grouped } from '../readout/numbers'
import { lineColor, type Palette } from './theme'
import { hostColor } from './worker/hostParts'

const HOST_NOTE = 'JSCAD’s own geometry is drawn as it is, and cannot be picked exactly.'

/** `null` stands for JSCAD's own geometry that has no layer. */
type Layers = Map<string | null, { count: number; color: Color | null }>

function layersOf({ entities, geometries }: Model): Layers {
  const layers: Layers = new Map()
  for (const { layer, color, shape } of entities) {
    if (!layers.has(layer)) layers.set(layer, { count: 0, color: colorOf({ color, shape }) })
    layers.get(layer)!.count++
  }
  for (const geometry of geometries) {
    const { layer = null } = geometry
    if (!layers.has(layer))
      layers.set(layer, { count: 0, color: layer === null ? null : hostColor(geometry) })
    layers.get(layer)!.count++
  }
  return layers
}

export function showTitle({ name, entities, geometries, units }: Model): void {
  document.title = `${name} – jscad-rational`
  byId('name').textContent = name
  const host = geometries.length > 0 && counted(geometries.length, 'JSCAD geometry', 'JSCAD geometries')
  byId('summary').textContent = [counted(entities.length, 'exact shape'), host, units]
    .filter(Boolean)
    .join(' · ')
}

/** The switches change `hidden` in place. */
export function showLayers(
  model: Model,
  hidden: Set<string | null>,
  palette: Palette,
  onSwitch: () => void,
): void {
  const list = byId('layers')
  const focused = [...list.querySelectorAll('input')].findIndex((box) => box === document.activeElement)
  const rows = document.createDocumentFragment()
  for (const [layer, { count, color }] of layersOf(model)) {
    const box = element('input', { type: 'checkbox', checked: !hidden.has(layer) })
    box.onchange = () => {
      if (box.checked) hidden.delete(layer)
      else hidden.add(layer)
      onSwitch()
    }
    const swatch = element('span', { className: 'swatch' })
    swatch.style.background = `rgb(${lineColor(color, palette)
      .map((value) => 255 * value)
      .join(' ')})`
    const title = layer === null ? 'JSCAD geometry' : layer || '(no name)'
    const name = element('span', { className: 'name', title }, title)
    rows.append(
      element('label', {}, box, swatch, name, element('span', { className: 'note' }, grouped(count))),
    )
  }
  byId('layers-section').hidden = rows.childElementCount === 0
  list.replaceChildren(rows)
  list.querySelectorAll('input')[focused]?.focus()
}

/** What reading or building the model warned of comes first. */
export function showNotes({ geometries, warnings }: Model, notes: readonly string[]): void {
  const all = new Set(geometries.length > 0 ? [HOST_NOTE, ...notes] : notes)
  const items = [
    ...warnings.map(({ message }) => element('li', { className: 'warning' }, sentence(message))),
    ...[...all].map((note) => element('li', {}, note)),
  ]
  byId('notes').replaceChildren(...items)
  byId('notes-section').hidden = items.length === 0
}

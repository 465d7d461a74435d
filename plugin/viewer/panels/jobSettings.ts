// The options of a job, as controls: those for all layers, the origin, and the layers in their order of cutting.
import { isRecord } from '../../../core/numeric/checks'
import { DEFAULT_LAYER } from '../../formats/entities'
import type { Job } from '../../formats/job/options'
import { isMeshFormat, type OutputFormat } from '../../formats/table'
import type { Layer, Model } from '../protocol'
import { CutFields, cutOptionsOf, drivesMachine, knownTexts, usualTexts, type CutTexts } from './cutFields'
import { element, labelled } from './dom'
import { recall, remember } from './memory'

interface ChosenLayer {
  name: string
  /** Until the user says, a layer is in the job if `convert` would write it. */
  isUsed?: boolean
  texts: CutTexts
}

interface Chosen {
  texts: CutTexts
  atCorner: boolean
  byLayer: boolean
  /** In the order of cutting. Those that the model has lost keep their settings, in case they come back. */
  layers: ChosenLayer[]
}

interface Row {
  root: HTMLElement
  box: HTMLInputElement
  steps: HTMLButtonElement[]
  fields: CutFields
}

function knownChoices(stored: unknown): Chosen {
  const { texts, atCorner, byLayer, layers } = isRecord(stored) ? stored : ({} as Record<string, unknown>)
  const known = (Array.isArray(layers) ? layers : []).filter(isRecord).map((layer) => ({
    name: String(layer.name),
    isUsed: typeof layer.isUsed === 'boolean' ? layer.isUsed : undefined,
    texts: knownTexts(layer.texts),
  }))
  return { texts: knownTexts(texts), atCorner: atCorner === true, byLayer: byLayer === true, layers: known }
}

/** As they are named in a file. */
function visibleLayers({ entities, geometries }: Model, hidden: ReadonlySet<Layer>): Set<string> {
  const layers = [...entities, ...geometries].map(({ layer = null }) => layer)
  return new Set(layers.filter((layer) => !hidden.has(layer)).map((layer) => layer ?? DEFAULT_LAYER))
}

export class JobSettings {
  readonly root: HTMLElement
  private readonly fields = new CutFields(null, (option, text) =>
    this.choose(() => (this.chosen.texts[option] = text)),
  )
  private readonly atCorner = element('input', { type: 'checkbox' })
  private readonly byLayer = element('input', { type: 'checkbox' })
  private readonly byLayerField = element(
    'div',
    { className: 'field' },
    labelled('Layer by layer', this.byLayer),
  )
  private readonly list = element('ol', { className: 'job-layers' })
  private readonly rows = new WeakMap<ChosenLayer, Row>()
  private chosen = knownChoices(null)
  private visible = new Set<string>()
  private nonPlotting = new Set<string>()
  private file = ''
  private units = 'mm'

  constructor(
    private readonly getFormat: () => OutputFormat,
    private readonly onChange: () => void,
  ) {
    this.atCorner.onchange = () => this.choose(() => (this.chosen.atCorner = this.atCorner.checked))
    this.byLayer.onchange = () => this.choose(() => (this.chosen.byLayer = this.byLayer.checked))
    const origin = element('div', { className: 'field' }, labelled('Origin at the corner', this.atCorner))
    this.root = element(
      'div',
      { className: 'job' },
      ...this.fields.roots,
      origin,
      this.byLayerField,
      this.list,
    )
  }

  get choice(): Job {
    const [format, { texts, atCorner }] = [this.getFormat(), this.chosen]
    const layers = this.listed
      .filter((layer) => this.isUsed(layer))
      .map(({ name, texts }) => ({ name, ...cutOptionsOf(texts, format) }))
    return {
      ...cutOptionsOf(texts, format),
      origin: atCorner ? 'corner' : undefined,
      layers: this.listed.length > 0 ? layers : undefined,
    }
  }

  suit(model: Model, hidden: ReadonlySet<Layer>): void {
    const units = model.units ?? 'mm'
    const isOther = model.file !== this.file || units !== this.units
    this.file = model.file
    this.units = units
    if (isOther) this.chosen = knownChoices(recall(this.file, this.topic))
    this.visible = visibleLayers(model, hidden)
    this.nonPlotting = new Set(model.nonPlotting)
    const known = new Set(this.chosen.layers.map(({ name }) => name))
    for (const name of this.visible) if (!known.has(name)) this.chosen.layers.push({ name, texts: {} })
  }

  /** Follows the model and the format. */
  refresh(): void {
    const { chosen, units, listed } = this
    const [format, usual] = [this.getFormat(), usualTexts(units)]
    this.fields.show(chosen.texts, usual, units, format)
    this.atCorner.checked = chosen.atCorner
    this.byLayer.checked = chosen.byLayer
    this.byLayerField.hidden =
      isMeshFormat(format) || (this.visible.size < 2 && !chosen.byLayer && this.nonPlotting.size === 0)
    const common = Object.entries(chosen.texts).filter(([, text]) => text)
    const roots = listed.map((layer, k) => {
      const { root, box, steps, fields } = this.rowOf(layer)
      box.checked = this.isUsed(layer)
      steps[0].disabled = k === 0
      steps[1].disabled = k === listed.length - 1
      fields.show(
        layer.texts,
        { ...usual, ...Object.fromEntries(common) },
        units,
        box.checked ? format : null,
      )
      return root
    })
    // To replace a row by itself would take the focus from it.
    const { children } = this.list
    if (roots.length !== children.length || roots.some((root, k) => root !== children[k]))
      this.list.replaceChildren(...roots)
  }

  /** A kerf or a feed means something else in another unit. */
  private get topic(): string {
    return `job in ${this.units}`
  }

  private get listed(): ChosenLayer[] {
    if (!this.chosen.byLayer || isMeshFormat(this.getFormat())) return []
    return this.chosen.layers.filter(({ name }) => this.visible.has(name))
  }

  private isUsed({ name, isUsed }: ChosenLayer): boolean {
    return isUsed ?? !(this.nonPlotting.has(name) && drivesMachine(this.getFormat()))
  }

  private choose(change: () => unknown): void {
    change()
    remember(this.file, this.topic, this.chosen)
    this.onChange()
  }

  private swap(layer: ChosenLayer, step: number): void {
    const { listed, chosen } = this
    const other = listed[listed.indexOf(layer) + step]
    const [from, to] = [layer, other].map((one) => chosen.layers.indexOf(one))
    this.choose(() => Object.assign(chosen.layers, { [from]: other, [to]: layer }))
    const { steps } = this.rowOf(layer)
    ;(step < 0 ? steps : steps.toReversed()).find(({ disabled }) => !disabled)?.focus()
  }

  private rowOf(layer: ChosenLayer): Row {
    const known = this.rows.get(layer)
    if (known) return known
    const name = layer.name || '(no name)'
    const box = element('input', { type: 'checkbox', ariaLabel: `Write layer ${name}` })
    box.onchange = () => this.choose(() => (layer.isUsed = box.checked))
    const steps = [-1, 1].map((step) => {
      const ariaLabel = `Cut layer ${name} ${step < 0 ? 'earlier' : 'later'}`
      const onclick = (): void => this.swap(layer, step)
      return element(
        'button',
        { type: 'button', className: 'quiet step', ariaLabel, onclick },
        step < 0 ? '↑' : '↓',
      )
    })
    const fields = new CutFields(name, (option, text) => this.choose(() => (layer.texts[option] = text)))
    const title = element('label', {}, box, element('span', { title: name }, name))
    const grid = element('div', { className: 'grid' }, ...fields.roots)
    const root = element('li', {}, element('header', {}, title, ...steps), grid, ...fields.complaints)
    const row = { root, box, steps, fields }
    this.rows.set(layer, row)
    return row
  }
}

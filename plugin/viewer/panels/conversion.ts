// Conversion that can be seen: the settings, what they give, and the file.
import { hasKerf } from '../../formats/job/options'
import { listed, showBound } from '../../wording'
import { grouped } from '../readout/numbers'
import { isLayerList } from '../layers'
import type { ConversionChoice, Layer, Model } from '../protocol'
import type { Connection } from './connection'
import { CurveChooser } from './curveChooser'
import { Complaint, element, labelled } from './dom'
import { Downloader } from './download'
import { ErrorLegend } from './errorLegend'
import { Fitter, type Answer } from './fitter'
import { JobSettings } from './jobSettings'
import { recall, remember } from './memory'
import { Plot } from './plot'
import type { Preview } from './preview'
import type { ErrorMap, Stage } from './types'
import { Settings } from './settings'

const TASK = 'conversion'

function figuresOf(preview: Preview, units: string): Record<string, string> {
  const { errorBound, tolerance } = preview
  const bound = `${errorBound > 0 ? '≤ ' : ''}${showBound(errorBound, tolerance)} ${units}`
  if ('triangles' in preview)
    return { Solids: grouped(preview.solids), Triangles: grouped(preview.triangles), 'Mesh error': bound }
  const patches: Record<string, string> =
    preview.patches === undefined ? {} : { Patches: grouped(preview.patches) }
  if ('faces' in preview) {
    const { solids: Solids, sheets: Sheets, faces: Faces, paths: Paths } = preview
    const counts = Object.entries({ Solids, Sheets, Faces, Paths }).filter(([, count]) => count > 0)
    const texts = counts.map(([name, count]) => [name, grouped(count)] as const)
    return { ...Object.fromEntries(texts), ...patches, 'Proven error': bound }
  }
  const { segments, paths, closedPaths, surfaces } = preview
  const isFitted = preview.patches !== undefined
  return {
    ...(segments > 0 && {
      Segments: grouped(segments),
      Paths: `${grouped(paths)} (${grouped(closedPaths)} closed)`,
    }),
    ...(isFitted && { Surfaces: grouped(surfaces), ...patches }),
    ...((segments > 0 || isFitted) && { 'Proven error': bound }),
    ...(surfaces > 0 && !isFitted && { 'Exact surfaces': grouped(surfaces) }),
  }
}

/** What the page says of the layers that the figures and the file hold. */
function scopeOf(
  { entities, geometries, nonPlotting }: Model,
  hidden: ReadonlySet<Layer>,
  choice: ConversionChoice,
): string {
  const layers = new Set<Layer>(entities.map(({ layer }) => layer))
  for (const { layer = null } of geometries) layers.add(layer)
  if (choice.layers) {
    const names = choice.layers.map((layer) => (typeof layer === 'string' ? layer : layer.name))
    return names.length > 0 ? `Written in this order: ${listed(names, String)}.` : ''
  }
  const visible = [...layers].filter((layer) => !hidden.has(layer)).length
  if (visible === layers.size)
    return visible > 1 && !nonPlotting?.length
      ? `All ${grouped(visible)} layers are visible, and written.`
      : ''
  return visible === 0
    ? ''
    : `Only visible layers are fitted and written: ${grouped(visible)} of ${grouped(layers.size)}.`
}

export class ConversionPanel {
  readonly root = element('section', { id: 'conversion', hidden: true })
  private readonly stage: Stage
  private readonly settings = new Settings(() => this.convert())
  private readonly job = new JobSettings(
    () => this.settings.format,
    () => this.convert(),
  )
  private readonly chooser = new CurveChooser(() => this.measure())
  private readonly fitter = new Fitter((answer) => this.hear(answer))
  private readonly plot = new Plot((point) => this.stage.mark(point))
  private readonly legend = new ErrorLegend((map) => this.stage.showErrorMap(map))
  private readonly figures = element('dl', { className: 'figures' })
  private readonly showsFit = element('input', { type: 'checkbox', checked: true })
  private readonly fitCaption = new Text()
  private readonly fitParts = element('div', { hidden: true })
  private readonly errorParts = element('div', {}, this.chooser.root, this.plot.root)
  private readonly showsOrder = element('input', { type: 'checkbox', checked: true })
  private readonly orderToggle = labelled('Show the order of cuts', this.showsOrder)
  private readonly results = element(
    'div',
    { className: 'results' },
    this.figures,
    this.orderToggle,
    this.legend.root,
    this.fitParts,
  )
  private readonly complaint = new Complaint()
  private readonly downloader: Downloader
  private json = ''
  private model: Model | undefined
  private hidden = new Set<Layer>()
  private units = 'mm'
  /** Only while it belongs to the present model and settings. */
  private preview: (Preview & { fit: string }) | undefined
  private hasChosenShowing = false

  constructor(stage: Stage, connection: Connection) {
    this.stage = stage
    this.downloader = new Downloader(connection, () => this.choice)
    this.showsFit.onchange = () => {
      this.hasChosenShowing = true
      this.drawFit()
    }
    this.chooser.root.addEventListener('focusout', () => stage.mark(null))
    stage.onSelect((selection) => selection && this.chooser.select(selection))
    stage.onLayers((hidden) => {
      if (!this.model) return
      remember(this.model.file, 'hidden layers', hidden)
      this.hidden = new Set(hidden)
      this.followLayers(this.model)
    })
    const toggle = labelled(this.fitCaption, this.showsFit)
    toggle.className = 'legend'
    this.orderToggle.className = 'legend order'
    this.orderToggle.hidden = true
    this.showsOrder.onchange = () => this.drawRoute()
    this.fitParts.append(toggle, this.errorParts)
    const heading = element('h2', {}, 'Convert')
    this.root.append(
      heading,
      this.settings.root,
      this.job.root,
      this.complaint.root,
      this.results,
      this.downloader.root,
    )
  }

  show(model: Model, json: string): void {
    if (model.file !== this.model?.file) {
      const stored = recall(model.file, 'hidden layers')
      this.hidden = new Set(isLayerList(stored) ? stored : [])
      this.stage.hideLayers([...this.hidden])
    }
    this.model = model
    this.json = json
    this.units = model.units ?? 'mm'
    this.root.hidden = false
    this.settings.suit(model)
    this.stage.showFit(null)
    this.stage.showRoute(null)
    this.legend.hide()
    this.followLayers(model)
  }

  private followLayers(model: Model): void {
    this.chooser.list(model, this.hidden)
    this.job.suit(model, this.hidden)
    this.convert()
  }

  private get choice(): ConversionChoice {
    return { ...this.settings.choice, ...this.job.choice, hiddenLayers: [...this.hidden] }
  }

  private get hasFit(): boolean {
    const { curves = 'exact' } = this.settings
    return this.hasKerf || (this.chooser.curve !== undefined && curves !== 'exact')
  }

  private get hasKerf(): boolean {
    return hasKerf(this.job.choice)
  }

  private convert(): void {
    const { model, settings } = this
    if (!model) return
    this.job.refresh()
    settings.follow(this.job.choice)
    const { choice } = this
    this.preview = undefined
    if (settings.curves) this.chooser.suit(settings.curves)
    // JSCAD's own lines, such as labels, would be buried under their joints.
    if (!this.hasChosenShowing) this.showsFit.checked = model.geometries.length === 0 || this.hasKerf
    this.downloader.describe(model.name, scopeOf(model, this.hidden, choice))
    this.downloader.offer(choice.format)
    this.setBusy('Converting')
    this.fitter.fit(this.json, choice)
  }

  private measure(): void {
    const { curve } = this.chooser
    // A cut path is half the kerf from the original, which is no error.
    if (!this.preview || !curve || !this.hasFit || this.hasKerf) return
    this.setBusy('Measuring the error')
    this.fitter.measure(curve)
  }

  private drawFit(): void {
    const shown = this.showsFit.checked && this.hasFit ? this.preview : undefined
    this.stage.showFit(shown?.fit ?? null)
    this.drawRoute()
  }

  private drawRoute(): void {
    const { route = null } = this.preview ?? {}
    this.stage.showRoute(route && !this.showsOrder.checked ? { ...route, cuts: [] } : route)
  }

  private hear(answer: Answer): void {
    if (answer.kind === 'progress')
      return this.setBusy(answer.isMeasuring ? 'Measuring the error' : 'Converting', answer.done)
    this.setBusy(null)
    const isEmpty = answer.kind === 'failed' && answer.isEmpty === true
    this.complaint.show(answer.kind === 'failed' ? answer.message : null)
    this.complaint.root.classList.toggle('calm', isEmpty)
    if (isEmpty) this.downloader.withdraw()
    if (answer.kind === 'fit') return this.present(answer.preview, answer.fit, answer.errorMap)
    if (answer.kind === 'profile' && answer.profile && this.preview) {
      this.plot.show(answer.profile, this.preview.tolerance, this.units)
      // Otherwise nothing would tell which curve one has stepped to.
      if (this.chooser.root.matches(':focus-within')) this.plot.markWorst()
      return
    }
    this.plot.hide()
    this.results.hidden = !this.preview
    if (this.preview) return
    this.drawFit()
    this.legend.hide()
  }

  private present(preview: Preview, fit: string, errorMap?: ErrorMap): void {
    this.preview = { ...preview, fit }
    const figures = Object.entries(figuresOf(preview, this.units))
    this.figures.replaceChildren(
      ...figures.flatMap(([name, value]) => [element('dt', {}, name), element('dd', {}, value)]),
    )
    this.results.hidden = false
    this.fitParts.hidden = !this.hasFit
    this.fitCaption.data = this.hasKerf ? 'Show the cut path' : 'Show the fit and its joints'
    this.errorParts.hidden = this.hasKerf
    this.orderToggle.hidden = !preview.route?.cuts.length
    if (errorMap) this.legend.show(errorMap, showBound(errorMap.scale, preview.tolerance), this.units)
    else this.legend.hide()
    this.downloader.forewarn(preview.warnings)
    this.drawFit()
    this.measure()
  }

  private setBusy(text: string | null, done?: number): void {
    this.results.ariaBusy = String(text !== null)
    this.stage.setBusy(TASK, text, done)
  }
}

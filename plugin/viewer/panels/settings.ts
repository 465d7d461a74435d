// The options of `convert`, as controls. Formats and kinds of curve come from the table of formats.
import { isSurface } from '../../../core/shapes/parts'
import { DEFAULT_TOLERANCE_MM } from '../../formats/convert'
import type { CurveKind } from '../../formats/drawing'
import {
  checkFormat,
  CURVE_KINDS,
  DXF_R12,
  DXF_VERSIONS,
  extensionsOf,
  FORMATS,
  type DxfVersion,
  type Format,
} from '../../formats/table'
import { millimetresPer } from '../../formats/units'
import { toNumber } from '../../host/design/values'
import type { ConversionChoice, Model } from '../protocol'
import { Complaint, element, labelled, Segments, sentence } from './dom'

/** The slider's stops, as powers of ten of the default tolerance. Any other can be typed. */
const DECADES = { below: 5, above: 2 }
const STOPS_IN_DECADE = [1, 2, 5]

interface Options {
  format?: Format
  curves?: CurveKind
  tolerance?: number
  keepCircles?: boolean
  dxfVersion?: DxfVersion
  /** An index into `GCODE_EXTENSIONS`. */
  extension?: number
}

const GCODE_EXTENSIONS = extensionsOf(checkFormat('gcode'))

export const formatLabel = (name: string): string => name.toUpperCase().replace('GCODE', 'G-code')

function stopsAround(tolerance: number): number[] {
  const first = Math.floor(Math.log10(tolerance)) - DECADES.below
  const decades = Array.from({ length: DECADES.below + DECADES.above + 1 }, (_, k) => first + k)
  return decades.flatMap((power) => STOPS_IN_DECADE.map((digit) => Number(`${digit}e${power}`)))
}

/** SVG, unless it could hold nothing of the model, or would refuse it. */
function usualFor({ entities, isDesign }: Model): { format: Format; curves?: CurveKind } {
  const surfaces = entities.filter(({ shape }) => isSurface(shape)).length
  const needsSurfaces = surfaces > 0 && (surfaces === entities.length || !isDesign)
  return needsSurfaces ? { format: checkFormat('json'), curves: 'exact' } : { format: checkFormat('svg') }
}

export class Settings {
  readonly root: HTMLElement
  private readonly formats: Segments
  private readonly kinds: Segments
  private readonly versions: Segments
  private readonly extensions: Segments
  private readonly keepsCircles = element('input', { type: 'checkbox' })
  private readonly caption = new Text('Tolerance')
  private readonly input = element('input', { type: 'text', inputMode: 'decimal', autocomplete: 'off' })
  private readonly slider = element('input', { type: 'range', ariaLabel: 'Tolerance, slider' })
  private readonly complaint = new Complaint()
  private stops: number[] = []
  /** What the user has chosen. The rest follows the model and the format, as in `convert`. */
  private readonly chosen: Options = {}
  private usual: Options & { format: Format; tolerance: number } = {
    format: FORMATS[0],
    tolerance: DEFAULT_TOLERANCE_MM,
  }

  constructor(onChange: () => void) {
    const choose = (chosen: Options): void => {
      Object.assign(this.chosen, chosen)
      this.refresh()
      onChange()
    }
    const names = FORMATS.map(({ name }) => formatLabel(name))
    this.formats = new Segments('Format', names, (index) => choose({ format: FORMATS[index] }))
    this.kinds = new Segments('Curves', CURVE_KINDS.map(sentence), (k) => choose({ curves: CURVE_KINDS[k] }))
    const versions = DXF_VERSIONS.map((version) => version.toUpperCase())
    this.versions = new Segments('DXF version', versions, (k) => choose({ dxfVersion: DXF_VERSIONS[k] }))
    const extensions = GCODE_EXTENSIONS.map((extension) => `.${extension}`)
    this.extensions = new Segments('Extension', extensions, (extension) => choose({ extension }))
    this.keepsCircles.onchange = () => choose({ keepCircles: this.keepsCircles.checked })
    this.slider.oninput = () => choose({ tolerance: this.stops[this.slider.valueAsNumber] })
    this.input.onchange = () => {
      const tolerance = toNumber(this.input.value)
      if (this.input.value.trim() === '') choose({ tolerance: undefined })
      else if (tolerance > 0 && tolerance < Infinity) choose({ tolerance })
      else this.complain('the tolerance must be a number above 0, such as 0.01 or 1e-4')
    }
    const tolerance = [labelled(this.caption, this.input), this.slider, this.complaint.root]
    const field = element('div', { className: 'field' }, ...tolerance)
    const circles = element('div', { className: 'field' }, labelled('Keep circles', this.keepsCircles))
    const bars = [this.formats, this.versions, this.extensions, this.kinds].map(({ root }) => root)
    this.root = element('div', {}, ...bars, circles, field)
  }

  get choice(): ConversionChoice {
    const { format, curves, chosen } = this
    return {
      format: format.drivesMachine ? GCODE_EXTENSIONS[chosen.extension ?? 0] : format.name,
      curves,
      keepCircles: chosen.keepCircles,
      dxfVersion: format.name === 'dxf' ? chosen.dxfVersion : undefined,
      tolerance: curves === 'exact' ? undefined : chosen.tolerance,
    }
  }

  suit(model: Model): void {
    const tolerance = DEFAULT_TOLERANCE_MM / millimetresPer(model.units)
    this.usual = { ...usualFor(model), tolerance }
    this.caption.data = `Tolerance (${model.units ?? 'mm'})`
    this.stops = stopsAround(tolerance)
    this.slider.max = String(this.stops.length - 1)
    this.refresh()
  }

  private get format(): Format {
    const format = this.chosen.format ?? this.usual.format
    return format.name === 'dxf' && this.chosen.dxfVersion === 'r12' ? DXF_R12 : format
  }

  private get curves(): CurveKind {
    const wanted = this.chosen.curves ?? this.usual.curves
    return this.format.curves.find((kind) => kind === wanted) ?? this.format.curves[0]
  }

  private refresh(): void {
    const { format, curves, stops } = this
    const tolerance = this.chosen.tolerance ?? Number(this.usual.tolerance.toPrecision(6))
    this.formats.show(FORMATS.findIndex(({ name }) => name === format.name))
    this.versions.show(DXF_VERSIONS.indexOf(this.chosen.dxfVersion ?? DXF_VERSIONS[0]))
    this.versions.root.hidden = format.name !== 'dxf'
    this.extensions.show(this.chosen.extension ?? 0)
    this.extensions.root.hidden = !format.drivesMachine
    this.keepsCircles.checked = curves === 'arcs' || this.chosen.keepCircles === true
    this.keepsCircles.disabled = curves === 'arcs'
    this.kinds.show(CURVE_KINDS.indexOf(curves))
    this.kinds.inputs.forEach(
      (input, index) => (input.disabled = !format.curves.includes(CURVE_KINDS[index])),
    )
    this.input.disabled = this.slider.disabled = curves === 'exact'
    this.input.value = this.slider.ariaValueText = String(tolerance)
    this.slider.valueAsNumber = stops.filter((stop) => stop < tolerance).length
    this.complain(null)
  }

  private complain(message: string | null): void {
    this.complaint.show(message)
    this.input.ariaInvalid = String(message !== null)
  }
}

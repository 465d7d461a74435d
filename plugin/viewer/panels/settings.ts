// The options of `convert`, as controls. Formats and kinds of curve come from the table of formats.
import { checkInteger, isRecord } from '../../../core/numeric/checks'
import { MAX_DEGREE } from '../../../core/numeric/limits'
import { isCurveShape, isSolid } from '../../../core/shapes/parts'
import { keepsCirclesOfExact, keepsCirclesUnasked, kindOfDegree } from '../../formats/choices'
import { DECIMAL } from '../../formats/decimals'
import type { CurveKind } from '../../formats/drawing'
import type { Job } from '../../formats/job/options'
import {
  checkFormat,
  findFormat,
  checkOutputFormat,
  CURVE_KINDS,
  DXF_R12,
  DXF_VERSIONS,
  extensionsOf,
  isMeshFormat,
  OUTPUT_FORMATS,
  type DxfVersion,
  type OutputFormat,
} from '../../formats/table'
import type { ConversionChoice, Model } from '../protocol'
import { element, labelled, Segments, sentence } from './dom'
import { recall, remember } from './memory'
import { OptionField } from './optionField'
import { isLength, ToleranceField, type Length } from './tolerance'

interface Options {
  format?: string
  curves?: CurveKind
  /** As it was typed. It stands in for `curves` where the format holds any degree. */
  degree?: string
  tolerance?: Length
  keepCircles?: boolean
  dxfVersion?: DxfVersion
  extension?: string
}

const FORMAT_NAMES = OUTPUT_FORMATS.map(({ name }): string => name)
const GCODE_EXTENSIONS = extensionsOf(checkFormat('gcode'))

export const formatLabel = (name: string): string => name.toUpperCase().replace('GCODE', 'G-code')

/** SVG, unless it could hold nothing of the model, or would refuse it. */
function usualFor({ name, entities, geometries, isDesign, isExact }: Model): Options {
  if (findFormat(name.replace(/.*\./, ''), OUTPUT_FORMATS)?.name === 'step') return { format: 'step' }
  const surfaces = entities.filter(({ shape }) => !isCurveShape(shape)).length
  const hasSolids = geometries.length > 0 && geometries.every((geometry) => 'polygons' in geometry)
  if (isExact) return surfaces > 0 || hasSolids ? { format: 'step' } : { keepCircles: true }
  if (isDesign && entities.some(({ shape }) => isSolid(shape))) return { format: 'step' }
  if (hasSolids && surfaces === entities.length) return { format: 'stl' }
  const needsSurfaces = surfaces > 0 && (surfaces === entities.length || !isDesign)
  return needsSurfaces ? { format: 'json', curves: 'exact' } : {}
}

/** What is still an option, of those that were stored, perhaps by another version. */
function knownOptions(stored: unknown): Options {
  if (!isRecord(stored)) return {}
  const { tolerance } = stored
  const isTolerance = isRecord(tolerance) && isLength(tolerance.value) && isLength(tolerance.millimetres)
  return {
    format: FORMAT_NAMES.find((name) => name === stored.format),
    curves: CURVE_KINDS.find((kind) => kind === stored.curves),
    degree: typeof stored.degree === 'string' ? stored.degree : undefined,
    tolerance: isTolerance ? (stored.tolerance as Length) : undefined,
    keepCircles: typeof stored.keepCircles === 'boolean' ? stored.keepCircles : undefined,
    dxfVersion: DXF_VERSIONS.find((version) => version === stored.dxfVersion),
    extension: GCODE_EXTENSIONS.find((extension) => extension === stored.extension),
  }
}

export class Settings {
  readonly root: HTMLElement
  private readonly formats: Segments
  private readonly kinds: Segments
  private readonly versions: Segments
  private readonly extensions: Segments
  private readonly keepsCircles = element('input', { type: 'checkbox' })
  private readonly circles = element(
    'div',
    { className: 'field' },
    labelled('Keep circles', this.keepsCircles),
  )
  private readonly degree: OptionField
  private readonly tolerance: ToleranceField
  /** What the user has chosen. The rest follows the model and the format, as in `convert`. */
  private chosen: Options = {}
  private usual: Options = {}
  private job: Job = {}
  private file = ''
  private units = 'mm'

  constructor(onChange: () => void) {
    const choose = (chosen: Options): void => {
      remember(this.file, 'settings', Object.assign(this.chosen, chosen))
      this.refresh()
      onChange()
    }
    const names = FORMAT_NAMES.map(formatLabel)
    this.formats = new Segments('Format', names, (k) => choose({ format: FORMAT_NAMES[k] }))
    this.kinds = new Segments('Curves', CURVE_KINDS.map(sentence), (k) =>
      choose({ curves: CURVE_KINDS[k], degree: '' }),
    )
    const versions = DXF_VERSIONS.map((version) => version.toUpperCase())
    this.versions = new Segments('DXF version', versions, (k) => choose({ dxfVersion: DXF_VERSIONS[k] }))
    const extensions = GCODE_EXTENSIONS.map((extension) => `.${extension}`)
    this.extensions = new Segments('Extension', extensions, (k) => choose({ extension: GCODE_EXTENSIONS[k] }))
    this.keepsCircles.onchange = () => choose({ keepCircles: this.keepsCircles.checked })
    this.degree = new OptionField({
      caption: 'Degree',
      check: (text) => checkInteger('the degree', DECIMAL.test(text) ? Number(text) : text, 1, MAX_DEGREE),
      onChoose: (degree) => choose({ degree }),
    })
    this.tolerance = new ToleranceField((tolerance) => choose({ tolerance }))
    const bars = [this.formats, this.versions, this.extensions, this.kinds].map(({ root }) => root)
    this.root = element('div', {}, ...bars, this.degree.root, this.circles, this.tolerance.root)
  }

  get choice(): ConversionChoice {
    const { format, curves, chosen } = this
    if (isMeshFormat(format)) return { format: format.name, tolerance: this.tolerance.value }
    return {
      format: (format.drivesMachine && chosen.extension) || format.name,
      ...(this.chosenDegree ? { degree: this.chosenDegree } : { curves }),
      keepCircles: this.keepCircles,
      dxfVersion: format.name === 'dxf' ? chosen.dxfVersion : undefined,
      tolerance: curves === 'exact' ? undefined : this.tolerance.value,
    }
  }

  suit(model: Model): void {
    if (model.file !== this.file) this.chosen = knownOptions(recall(model.file, 'settings'))
    this.file = model.file
    this.units = model.units ?? 'mm'
    this.usual = usualFor(model)
    this.refresh()
  }

  /** A kerf changes what is usual. */
  follow(job: Job): void {
    this.job = job
    this.refresh()
  }

  get format(): OutputFormat {
    const name = this.chosen.format ?? this.usual.format ?? 'svg'
    return name === 'dxf' && this.chosen.dxfVersion === 'r12' ? DXF_R12 : checkOutputFormat(name)
  }

  private get heldCurves(): readonly CurveKind[] {
    const { format } = this
    return isMeshFormat(format) ? [] : format.curves
  }

  private get holdsAnyDegree(): boolean {
    const { format } = this
    return !isMeshFormat(format) && format.holdsAnyDegree === true
  }

  /** 0 for none. */
  private get chosenDegree(): number {
    return (this.holdsAnyDegree && Number(this.chosen.degree)) || 0
  }

  /** `undefined` for a mesh. */
  get curves(): CurveKind | undefined {
    if (this.chosenDegree) return kindOfDegree(this.chosenDegree)
    const wanted = this.chosen.curves ?? this.usual.curves
    return this.heldCurves.find((kind) => kind === wanted) ?? this.heldCurves.at(0)
  }

  private get keepCircles(): boolean {
    const { keepCircles, curves } = this.chosen
    if (this.format.name === 'step') return false
    const isUsual =
      this.usual.keepCircles && !curves && !this.chosenDegree && keepsCirclesOfExact(this.format)
    return (
      keepCircles ??
      (isUsual || undefined) ??
      keepsCirclesUnasked(this.format, { curves, degree: this.chosenDegree || undefined }, this.job)
    )
  }

  private refresh(): void {
    const { format, curves, heldCurves, chosen } = this
    this.formats.show(FORMAT_NAMES.indexOf(format.name))
    this.versions.show(DXF_VERSIONS.indexOf(chosen.dxfVersion ?? DXF_VERSIONS[0]))
    this.versions.root.hidden = format.name !== 'dxf'
    this.extensions.show(GCODE_EXTENSIONS.indexOf(chosen.extension ?? GCODE_EXTENSIONS[0]))
    this.extensions.root.hidden = format.name !== 'gcode'
    this.keepsCircles.checked = curves === 'arcs' || this.keepCircles
    this.keepsCircles.disabled = curves === 'arcs'
    this.kinds.root.hidden = curves === undefined
    this.circles.hidden = curves === undefined || format.name === 'step'
    this.kinds.show(this.chosenDegree ? -1 : CURVE_KINDS.findIndex((kind) => kind === curves))
    this.degree.show(chosen.degree ?? '', '', this.holdsAnyDegree)
    this.kinds.inputs.forEach((input, k) => (input.disabled = !heldCurves.includes(CURVE_KINDS[k])))
    this.tolerance.show(chosen.tolerance, this.units, curves !== 'exact')
  }
}

// The tolerance, as a field and a slider. It is a length, so it keeps its size when the file's unit changes.
import { DEFAULT_TOLERANCE_MM } from '../../formats/convert'
import { millimetresPer } from '../../formats/units'
import { toNumber } from '../../host/design/values'
import { Complaint, element, labelled } from './dom'

/** The slider's stops, as powers of ten of the default tolerance. Any other can be typed. */
const DECADES = { below: 5, above: 2 }
const STOPS_IN_DECADE = [1, 2, 5]

export interface Length {
  value: number
  /** The size of its unit. */
  millimetres: number
}

const USUAL: Length = { value: DEFAULT_TOLERANCE_MM, millimetres: 1 }

export const isLength = (value: unknown): boolean =>
  typeof value === 'number' && value > 0 && value < Infinity

const isAcceptable = (text: string): boolean => text.trim() === '' || isLength(toNumber(text))

function inUnits({ value, millimetres }: Length, units: string): number {
  const factor = millimetres / millimetresPer(units)
  return factor === 1 ? value : Number((value * factor).toPrecision(6))
}

function stopsAround(tolerance: number): number[] {
  const first = Math.floor(Math.log10(tolerance)) - DECADES.below
  const decades = Array.from({ length: DECADES.below + DECADES.above + 1 }, (_, k) => first + k)
  return decades.flatMap((power) => STOPS_IN_DECADE.map((digit) => Number(`${digit}e${power}`)))
}

export class ToleranceField {
  readonly root: HTMLElement
  private readonly caption = new Text('Tolerance')
  private readonly input = element('input', { type: 'text', inputMode: 'decimal', autocomplete: 'off' })
  private readonly slider = element('input', { type: 'range', ariaLabel: 'Tolerance, slider' })
  private readonly complaint = new Complaint()
  private chosen: Length | undefined
  private units = 'mm'
  private stops: number[] = []
  /** While the field holds text that has not been taken: the unit in which it was begun. Both then stay on view. */
  private draft: { units: string; isRefused: boolean } | undefined

  /** `onChoose` gets `undefined` for the default, and must call `show`. */
  constructor(onChoose: (tolerance: Length | undefined) => void) {
    const choose = (value: number | undefined, units: string): void => {
      this.draft = undefined
      onChoose(value === undefined ? undefined : { value, millimetres: millimetresPer(units) })
    }
    this.slider.oninput = () => choose(this.stops[this.slider.valueAsNumber], this.units)
    this.input.oninput = () => {
      this.draft ??= { units: this.units, isRefused: false }
      this.draft.isRefused &&= !isAcceptable(this.input.value)
      this.refresh()
    }
    this.input.onchange = this.input.onblur = () => {
      const { draft, input } = this
      if (!draft) return
      draft.isRefused = !isAcceptable(input.value)
      if (draft.isRefused) this.refresh()
      else choose(input.value.trim() === '' ? undefined : toNumber(input.value), draft.units)
    }
    const parts = [labelled(this.caption, this.input), this.slider, this.complaint.root]
    this.root = element('div', { className: 'field' }, ...parts)
  }

  /** In the file's unit; `undefined` for the default. */
  get value(): number | undefined {
    return this.chosen && inUnits(this.chosen, this.units)
  }

  show(chosen: Length | undefined, units: string, isUsed: boolean): void {
    this.chosen = chosen
    this.units = units
    this.stops = stopsAround(inUnits(USUAL, units))
    this.input.disabled = this.slider.disabled = !isUsed
    this.refresh()
  }

  private refresh(): void {
    const { draft, stops, input, slider } = this
    const tolerance = this.value ?? inUnits(USUAL, this.units)
    this.caption.data = `Tolerance (${draft?.units ?? this.units})`
    // Even the same text would drop the selection.
    if (!draft && input.value !== String(tolerance)) input.value = String(tolerance)
    slider.max = String(stops.length - 1)
    slider.ariaValueText = String(tolerance)
    slider.valueAsNumber = stops.filter((stop) => stop < tolerance).length
    const isRefused = draft?.isRefused === true && !input.disabled
    this.complaint.show(isRefused ? 'the tolerance must be a number above 0, such as 0.01 or 1e-4' : null)
    input.ariaInvalid = String(isRefused)
  }
}

// The control for each type of parameter.
import { clamp } from '../../../core/numeric/vectors'
import { isNumeric } from '../../host/design/definitions'
import type * as Defined from '../../host/design/types'
import { isInRange, toHex } from '../../host/design/values'
import { element, labelled, Segments } from './dom'

export interface Control {
  nodes: HTMLElement[]
  /** What takes the focus, and is marked if the value is refused. */
  input: HTMLElement
  show: (value: unknown) => void
}

/** Gets the value as entered: it is not yet checked. */
type OnInput = (value: unknown) => void

/** A slider without a step of its own has about this many. */
const SLIDER_STEPS = 100

function stepOf({ type, step, min, max }: Defined.NumberParameter): number {
  if (step !== undefined || type === 'int') return step ?? 1
  if (min === undefined || max === undefined || min === max) return 1
  return Math.min(1, Number(`1e${Math.floor(Math.log10((max - min) / SLIDER_STEPS))}`))
}

function numberControl(definition: Defined.NumberParameter, caption: string, onInput: OnInput): Control {
  const { min = -Infinity, max = Infinity } = definition
  const step = stepOf(definition)
  const input = element('input', {
    type: 'number',
    step: 'any',
    placeholder: definition.optional ? 'none' : '',
  })
  const slider = element('input', { type: 'range', step: 'any', ariaLabel: `${caption}, slider` })
  const isBounded = Number.isFinite(max - min)
  const hasSlider = isBounded || definition.type === 'slider'
  const low = Number.isFinite(min) ? min : Math.min(0, max - SLIDER_STEPS)
  slider.min = String(low)
  slider.max = String(Number.isFinite(max) ? max : low + SLIDER_STEPS)

  const show = (value: unknown): void => {
    input.value = typeof value === 'number' ? String(value) : ''
    slider.value = input.value || slider.min
  }
  // The browser's own steps count from `min`, which would take 0.01 to 0.011 where that is 0.001.
  const moveTo = (target: number): void => {
    const value = clamp(Number(target.toPrecision(12)), min, max)
    if (!isInRange(definition, value)) return
    show(value)
    onInput(value)
  }
  const stepping = (directions: Partial<Record<string, number>>) => (event: KeyboardEvent) => {
    const direction = directions[event.key]
    if (!direction) return
    event.preventDefault()
    moveTo(Number(input.value) + direction * step * (event.shiftKey ? 10 : 1))
  }
  input.onkeydown = stepping({ ArrowUp: 1, ArrowDown: -1 })
  slider.onkeydown = stepping({ ArrowUp: 1, ArrowRight: 1, ArrowDown: -1, ArrowLeft: -1 })
  slider.oninput = () => {
    const isAtEnd = slider.value === slider.min || slider.value === slider.max
    moveTo(isAtEnd ? slider.valueAsNumber : Math.round(slider.valueAsNumber / step) * step)
  }
  input.oninput = () => {
    if (input.value !== '') slider.value = input.value
    onInput(input.validity.badInput ? NaN : input.value)
  }
  return { nodes: [labelled(caption, input), ...(hasSlider ? [slider] : [])], input, show }
}

function choiceControl(definition: Defined.ChoiceParameter, caption: string, onInput: OnInput): Control {
  const { values, captions = values.map(String) } = definition
  const indexOf = (value: unknown): number => values.indexOf(value as Defined.ChoiceValue)
  if (definition.type === 'radio') {
    const segments = new Segments(caption, captions, (index) => onInput(values[index]))
    const nodes = [element('p', { className: 'caption' }, caption), segments.root]
    return { nodes, input: segments.inputs[0], show: (value) => segments.show(indexOf(value)) }
  }
  const input = element('select', {}, ...captions.map((text) => element('option', {}, text)))
  input.onchange = () => onInput(values[input.selectedIndex])
  return { nodes: [labelled(caption, input)], input, show: (value) => (input.selectedIndex = indexOf(value)) }
}

export function controlFor(definition: Defined.ValueParameter, onInput: OnInput): Control {
  const { type, name, caption = name } = definition
  if (isNumeric(definition)) return numberControl(definition, caption, onInput)
  if ('values' in definition) return choiceControl(definition, caption, onInput)
  const input = element('input', { type, autocomplete: 'off' })
  if ('placeholder' in definition) input.placeholder = String(definition.placeholder)
  input.oninput = () => onInput(type === 'checkbox' ? input.checked : input.value)
  const show = (value: unknown): void => {
    if (type === 'checkbox') input.checked = value === true
    else input.value = Array.isArray(value) ? toHex(value as number[]) : String(value)
  }
  return { nodes: [labelled(caption, input)], input, show }
}

// The control for each type of parameter.
import { clamp } from '../../../core/numeric/vectors'
import { isNumeric } from '../../host/design/definitions'
import { PICK_SYNTAX, pickText } from '../../host/design/pick'
import type * as Defined from '../../host/design/types'
import { isInRange, toHex, toNumber } from '../../host/design/values'
import { element, labelled, Segments } from './dom'

export interface Control {
  nodes: HTMLElement[]
  /** What takes the focus, and is marked if the value is refused. */
  input: HTMLElement
  /** A field whose text means nothing until it is finished. The control does not report what is typed there. */
  typed?: HTMLInputElement
  /** Of a pick: the switch that sends clicks on the model to this parameter. */
  arm?: HTMLButtonElement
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

/** A written step counts from `min`, unless that only stands for "above 0": a tenth of a step or less. */
function gridOf(definition: Defined.NumberParameter): { base: number; step: number; top: number } {
  const { min = 0, max = Infinity } = definition
  const step = stepOf(definition)
  if (definition.step === undefined) return { base: 0, step, top: max }
  const base = Math.abs(min) <= step / 10 ? 0 : min
  return { base, step, top: Math.min(max, base + step * Math.floor((max - base) / step + 1e-9)) }
}

function numberControl(definition: Defined.NumberParameter, caption: string, onInput: OnInput): Control {
  const { min = -Infinity, max = Infinity } = definition
  const { base, step, top } = gridOf(definition)
  // A browser's own number field drops the keys that it does not like, and so reads 12,5 as 125.
  const input = element('input', {
    type: 'text',
    className: 'number',
    role: 'spinbutton',
    autocomplete: 'off',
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
  const moveTo = (target: number): void => {
    const value = clamp(Number(Math.min(target, top).toPrecision(12)), min, max)
    if (!isInRange(definition, value)) return
    show(value)
    onInput(value)
  }
  const stepping = (directions: Partial<Record<string, number>>) => (event: KeyboardEvent) => {
    const direction = directions[event.key]
    if (!direction) return
    event.preventDefault()
    if (direction > 0 && Number(input.value) > top) return
    moveTo(Number(input.value) + direction * step * (event.shiftKey ? 10 : 1))
  }
  input.onkeydown = stepping({ ArrowUp: 1, ArrowDown: -1 })
  slider.onkeydown = stepping({ ArrowUp: 1, ArrowRight: 1, ArrowDown: -1, ArrowLeft: -1 })
  slider.oninput = () => {
    const isAtEnd = slider.value === slider.min || slider.value === slider.max
    moveTo(isAtEnd ? slider.valueAsNumber : base + Math.round((slider.valueAsNumber - base) / step) * step)
  }
  input.oninput = () => {
    if (isInRange(definition, toNumber(input.value))) slider.value = String(toNumber(input.value))
  }
  return { nodes: [labelled(caption, input), ...(hasSlider ? [slider] : [])], input, typed: input, show }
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

function pickControl(caption: string, onInput: OnInput): Control {
  const input = element('input', {
    type: 'text',
    autocomplete: 'off',
    placeholder: 'none',
    title: PICK_SYNTAX,
  })
  const button = (text: string, title: string): HTMLButtonElement =>
    element('button', { type: 'button', title }, text)
  const arm = button('Set by click', `While this is on, a click on the model sets ${caption}`)
  const clear = button('Clear', `Leave ${caption} empty`)
  const show = (value: unknown): void => void (input.value = pickText(value as Defined.PickValue | null))
  clear.onclick = () => {
    show(null)
    onInput('')
  }
  const nodes = [labelled(caption, input), element('div', { className: 'pick' }, arm, clear)]
  return { nodes, input, typed: input, arm, show }
}

export function controlFor(definition: Defined.ValueParameter, onInput: OnInput): Control {
  const { type, name, caption = name } = definition
  if (isNumeric(definition)) return numberControl(definition, caption, onInput)
  if (type === 'pick') return pickControl(caption, onInput)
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

// Checked definitions, rewritten so that JSCAD's command and web app hand their values on unharmed.
import { refuse } from '../../../core/numeric/checks'
import { isNumeric } from './definitions'
import { EXPORTER_OPTIONS } from './names'
import { PICK_SYNTAX, pickText, readPick } from './pick'
import type { ChoiceParameter, ChoiceValue, NumberParameter, ParameterDefinition, RawValues } from './types'
import { hasValue, labelOf, refuseUnknownNames, toHex, toNumber } from './values'

/** A parameter definition as JSCAD reads it. */
export interface HostParameter {
  /** The key of its value. */
  name: string
  /** The kind of field. */
  type: string
  [attribute: string]: unknown
}

/** The web app sets a slider's value before its range, so the browser rounds it to a whole number up to 100. */
function survivesSlider({ min = NaN, max = NaN, step = 1, initial = NaN }: NumberParameter): boolean {
  return min >= 0 && max <= 100 && [min, step, (initial - min) / step].every(Number.isInteger)
}

function numberField(definition: NumberParameter): HostParameter {
  const { above, below, optional, ...field } = definition
  const { name, caption, initial, type, min = above, max = below } = field
  if (optional)
    return { name, caption, type: 'text', initial: String(initial ?? ''), placeholder: 'automatic' }
  const bounds = { ...(min !== undefined && { min }), ...(max !== undefined && { max }) }
  if (type === 'int' || (type === 'slider' && survivesSlider(definition))) return { ...field, ...bounds }
  // Without a step, a browser marks every fraction as invalid.
  return { step: 'any', ...field, ...bounds, type: type === 'slider' ? 'float' : type }
}

/**
 * Hosts parse every choice as a number if the first looks like one, keep the others as text, and look a value up
 * among the captions first. So text goes first, and a caption that is another's value gets an unseen space.
 */
function choiceField(definition: ChoiceParameter): HostParameter {
  const { values, captions = [], initial } = definition
  const firstText = values.findIndex((value) => Number.isNaN(toNumber(value)))
  const toHost = (value?: ChoiceValue): ChoiceValue => (firstText < 0 ? toNumber(value) : String(value))
  const order = [...values.keys()]
  if (firstText > 0) order.unshift(...order.splice(firstText, 1))
  const misleads = (k: number): boolean =>
    values.some((value, other) => other !== k && String(toHost(value)) === captions[k])
  return {
    ...definition,
    values: order.map((k) => toHost(values[k])),
    captions: order.map((k) => (misleads(k) ? `${captions[k]} ` : captions[k])),
    initial: toHost(initial),
  }
}

function hostField(definition: ParameterDefinition): HostParameter {
  if (isNumeric(definition)) return numberField(definition)
  if ('values' in definition) return choiceField(definition)
  if (definition.type === 'checkbox') return { ...definition, checked: definition.initial }
  if (definition.type === 'color') return { ...definition, initial: toHex(definition.initial as number[]) }
  if (definition.type !== 'pick') return { ...definition }
  const initial = pickText(readPick(definition.name, definition.initial))
  return { ...definition, type: 'text', initial, placeholder: PICK_SYNTAX }
}

/**
 * JSCAD's command shows `getParameterDefinitions` what was typed, and then casts it by the types that it gets back:
 * "false" to true, "2.7" to 2. Calling those parameters text lets them reach our own checks as they were typed.
 */
export function hostForm(definitions: readonly ParameterDefinition[], given?: RawValues): HostParameter[] {
  const groups = definitions.filter((definition) => !hasValue(definition)).map(({ name }) => name)
  const typed = Object.entries(given ?? {}).filter(
    ([, value]) => value === undefined || typeof value === 'string',
  )
  const meantForUs = typed.filter(([name]) => !EXPORTER_OPTIONS.includes(name) && !groups.includes(name))
  refuseUnknownNames(definitions, Object.fromEntries(meantForUs))
  const texts = new Map(typed)
  return definitions.map((definition) => {
    const field = hostField(definition)
    if (!hasValue(definition) || !texts.has(field.name)) return field
    if (texts.get(field.name) === undefined) refuse(labelOf(definition), 'followed by a value', undefined)
    return { ...field, type: 'text' }
  })
}

// A design written for JSCAD alone. Its definitions are taken as leniently as JSCAD takes them; what the user
// sets is checked as strictly as for our own designs.
import { checkArray, isRecord, refuse } from '../../../core/numeric/checks'
import { RationalError } from '../../../core/numeric/errors'
import { checkDefinition, isNumeric, mapDefinitions, TYPES } from './definitions'
import type { ExactDesign } from './exact'
import type { Main } from './exported'
import type { ParameterDefinition, RawValues } from './types'
import { hasValue, readValues, toHex, toNumber } from './values'

function tryDefinition(name: string, entry: Record<string, unknown>): ParameterDefinition | undefined {
  try {
    return checkDefinition(name, entry)
  } catch (error) {
    if (error instanceof RationalError) return undefined
    throw error
  }
}

function adopt(entry: unknown, index: number): ParameterDefinition {
  if (!isRecord(entry) || typeof entry.name !== 'string') {
    return refuse(`getParameterDefinitions()[${index}]`, 'an object with a name', entry)
  }
  const type = TYPES.find((known) => known === String(entry.type).toLowerCase()) ?? 'text'
  const initial = entry.default ?? entry.initial ?? entry.checked
  const caption = typeof entry.caption === 'string' ? entry.caption : undefined
  const tidy = { ...entry, type, caption, initial, step: toNumber(entry.step) > 0 ? entry.step : undefined }
  const valid = tryDefinition(entry.name, tidy)
  if (valid) return valid
  // JSCAD does not mind an initial value that breaks the definition's own rules.
  const rules = checkDefinition(entry.name, {
    ...tidy,
    initial: undefined,
    default: undefined,
    checked: undefined,
  })
  const cast = isNumeric(rules) ? toNumber(initial) : type === 'checkbox' ? Boolean(initial) : initial
  if (Number.isNaN(cast)) return checkDefinition(entry.name, tidy)
  return { ...rules, initial: type === 'int' ? Math.trunc(cast as number) : cast } as ParameterDefinition
}

/** JSCAD makes numbers of choices such as `['10', '20']`, and designs count on that. */
function asHostChoice(choices: readonly unknown[], value: unknown): unknown {
  return [choices[0], value].map(toNumber).some(Number.isNaN) ? value : toNumber(value)
}

const isSame = (value: unknown, written: unknown): boolean =>
  written !== undefined && (value === written || toNumber(value) === written)

const entriesOf = (definitions: unknown): unknown[] =>
  checkArray('the result of getParameterDefinitions', definitions ?? [])

/** As in JSCAD, a definition takes the place of the one of its name that a comment has `declared`. */
export function withDeclared(declared: readonly unknown[], definitions: unknown): unknown[] {
  const entries = entriesOf(definitions)
  const nameOf = (entry: unknown): unknown => isRecord(entry) && entry.name
  const merged = declared.map((own) => entries.find((entry) => nameOf(entry) === nameOf(own)) ?? own)
  return [...merged, ...entries.filter((entry) => !merged.includes(entry))]
}

export function plainDesign(main: Main, definitions: unknown): ExactDesign {
  const entries = entriesOf(definitions)
  const parameters = mapDefinitions(entries, adopt)
  // JSCAD's form sends back the starting values too, which need not obey their own rules.
  const isAsWritten = ([name, value]: [string, unknown]): boolean =>
    entries.some(
      (entry) => isRecord(entry) && entry.name === name && isSame(value, entry.default ?? entry.initial),
    )
  const build = (all: RawValues = {}): unknown => {
    const given = isRecord(all)
      ? Object.fromEntries(Object.entries(all).filter((entry) => !isAsWritten(entry)))
      : all
    const values: Record<string, unknown> = readValues(parameters, given)
    parameters.forEach((definition, index) => {
      const { name, type } = definition
      const entry = entries[index] as Record<string, unknown>
      const written = entry.default ?? entry.initial
      const isSet = hasValue(definition) && Object.hasOwn(given, name) && given[name] !== undefined
      // As in JSCAD's command: colours stay text, and without a starting value `main` uses its own default.
      if (!isSet && (written ?? entry.checked) === undefined) delete values[name]
      else if (type === 'color') values[name] = isSet ? toHex(values[name] as number[]) : written
      else if (!isSet && type === 'text') values[name] = written
      else if ('values' in definition) values[name] = asHostChoice(definition.values, values[name])
    })
    const undefinedHere = Object.entries(given).filter(([name]) =>
      parameters.every((own) => own.name !== name),
    )
    return main({ ...Object.fromEntries(undefinedHere), ...values })
  }
  return { parameters, build, tolerance: () => undefined, plain: { main, definitions } }
}

// The entities of a DOCTYPE, which Illustrator uses for namespaces and styles. They are expanded in the text,
// because a value may hold markup, which the XML parser's own hook would take for plain characters.
import { RationalError } from '../../../core/numeric/errors'
import { enforceLimit, MAX_FILE_BYTES, MAX_NESTING, MAX_OUTPUT } from '../../../core/numeric/limits'
import { lineCounter, malformed, unsupported } from './malformed'

/** Entities may add ten times the file's length, or this many characters if that is more. */
const LEAST_ALLOWANCE = 2 ** 24

/** Illustrator declares one for each style. */
const MAX_DECLARATIONS = 100_000

// An unclosed comment or section runs to the end, so that no stretch is searched twice.
const DECLARATIONS =
  /<!--[^]*?(?:-->|$)|<!ENTITY\s+([^\s%<]+)\s+(?:"([^"]*)"|'([^']*)'|SYSTEM|PUBLIC)|(<[^!?])/g
const REFERENCES = /<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)|&([^\s&;#<]+);/g

/** The values by name (`null` for one kept in another file), and where the root element starts. */
function findDeclarations(text: string): { values: Map<string, string | null>; rootStart: number } {
  const values = new Map<string, string | null>()
  for (const match of text.matchAll(DECLARATIONS)) {
    const [, name, doubleQuoted, singleQuoted, root] = match as (string | undefined)[]
    if (root) return { values, rootStart: match.index }
    if (name && !values.has(name)) values.set(name, doubleQuoted ?? singleQuoted ?? null)
    enforceLimit('the number of XML entities', values.size, MAX_DECLARATIONS)
  }
  return { values, rootStart: text.length }
}

/** A value must neither shift the line numbers nor end the attribute that it stands in. */
function inlineValue(value: string): string {
  const oneLine = value.replaceAll('\n', ' ')
  return value.includes('<') ? oneLine : oneLine.replaceAll('"', '&quot;').replaceAll("'", '&apos;')
}

export function expandEntities(text: string): string {
  const { values, rootStart } = findDeclarations(text)
  for (const predefined of ['lt', 'gt', 'amp', 'quot', 'apos']) values.delete(predefined)
  if (values.size === 0) return text

  const allowance = Math.min(Math.max(LEAST_ALLOWANCE, 10 * text.length), MAX_FILE_BYTES)
  const expanded = new Map<string, string>()
  const open = new Set<string>()
  let added = 0
  let references = 0
  let position = rootStart

  function expansionOf(name: string): string {
    const value =
      values.get(name) ?? unsupported(`the entity &${name}; is in another file, which is never opened`)
    if (open.has(name)) malformed(`the entity &${name}; contains itself`)
    enforceLimit('the nesting of XML entities', open.add(name).size, MAX_NESTING)
    const expansion = expand(inlineValue(value))
    open.delete(name)
    expanded.set(name, expansion)
    return expansion
  }

  // `replace` would collect every match before the first could be refused.
  function expand(source: string): string {
    const parts: string[] = []
    let copied = 0
    for (const match of source.matchAll(REFERENCES)) {
      const [whole, name] = match
      if (!values.has(name)) continue
      if (open.size === 0) position = rootStart + match.index
      const expansion = expanded.get(name) ?? expansionOf(name)
      added += expansion.length
      enforceLimit('the number of characters that XML entities add', added, allowance)
      enforceLimit('the number of references to XML entities', ++references, MAX_OUTPUT)
      parts.push(source.slice(copied, match.index), expansion)
      copied = match.index + whole.length
    }
    return parts.join('') + source.slice(copied)
  }

  try {
    return text.slice(0, rootStart) + expand(text.slice(rootStart))
  } catch (error) {
    if (!(error instanceof RationalError)) throw error
    throw new RationalError(error.code, `line ${lineCounter(text)(position)}: ${error.message}`)
  }
}

// Where a parameter's definition is written. The stack of its error only tells where the list was checked.
import type { FaultyDefinition } from '../host/design/definitions'

const COMMENT_OR_STRING = /\/\/.*|\/\*[^]*?\*\/|(["'`])(?:\\[^]|(?!\1)[^\\\n])*\1/g
const NAME_FIELD = /(?<![\w$.])["']?name["']?\s*:\s*(["'`])(.*?)\1/g

const blank = (text: string): string => text.replace(/[^\n]/g, ' ')

/** The first brace without a partner, going from `from` by `step`. */
function braceFrom(code: string, from: number, step: 1 | -1): number {
  let at = from
  for (let depth = 0; at >= 0 && at < code.length; at += step) {
    depth += step * (Number(code[at] === '{') - Number(code[at] === '}'))
    if (depth < 0) break
  }
  return at
}

/** `undefined` unless the source names it beyond doubt: a computed name, say, is not found. */
export function definitionLine(source: string, { names, index, key }: FaultyDefinition): number | undefined {
  const text = source.replace(COMMENT_OR_STRING, (match, quote) => (quote ? match : blank(match)))
  const code = source.replace(COMMENT_OR_STRING, blank)
  const fields = [...text.matchAll(NAME_FIELD)]

  const startOf = (k: number): number | undefined => {
    const namesakes = names.flatMap((name, other) => (name === names[k] ? [other] : []))
    const written = fields.filter((field) => field[2] === names[k])
    if (written.length !== namesakes.length) return undefined
    return braceFrom(code, written[namesakes.indexOf(k)].index, -1)
  }
  /** A definition without a name is known by its neighbour in the list. */
  const beside = (step: 1 | -1): number | undefined => {
    const start = names[index - step] === undefined ? undefined : startOf(index - step)
    if (start === undefined) return undefined
    if (step < 0) {
      const gap = /\}\s*,\s*$/.exec(code.slice(0, start))
      return gap ? braceFrom(code, gap.index - 1, -1) : undefined
    }
    const end = braceFrom(code, start + 1, 1)
    const gap = /^\}\s*,\s*/.exec(code.slice(end))
    return gap ? end + gap[0].length : undefined
  }

  const start = names[index] === undefined ? (beside(1) ?? beside(-1)) : startOf(index)
  if (start === undefined || start < 0) return undefined
  const entry = text.slice(start, braceFrom(code, start + 1, 1))
  const offset = key === undefined ? 0 : entry.search(new RegExp(`\\b${key}["']?\\s*:`))
  return text.slice(0, start + Math.max(offset, 0)).split('\n').length
}

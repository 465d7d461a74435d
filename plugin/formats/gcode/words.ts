// Reading a line of the user's G-code, as far as is needed to see what it does to the moves that follow.

/** A letter and a number or `#`, which stands for a computed value. LinuxCNC numbers its spindles with `$`. */
const WORD = /([A-Z$])([+-]?(?:\d+(?:\.\d*)?|\.\d+|#))/g

const COMMENT = /\([^)]*\)?|;.*/g

/** LinuxCNC's `#12` and `#<name>`, and its expressions, which run to the last bracket before the next word. */
const COMPUTED = /#+(?:\d+|<[^>]*>)|#*\[.*?\](?=[A-Z][-+.\d#[]|$)/g

/** What a controller keeps of a line. */
export const codeOf = (line: string): string => line.replace(COMMENT, '').replace(/\s/g, '').toUpperCase()

/**
 * A line's words in one spelling, such as `M3` for `m03`. LinuxCNC's control flow and assignments have none.
 * `null` for anything else, such as a macro's name.
 */
export function wordsOf(line: string): string[] | null {
  const code = codeOf(line).replace(/^\/?(N\d+)?/, '')
  if (/^O[\d<[]/.test(code)) return []
  const plain = code.replace(COMPUTED, '#').replace(/#=[+-]?(?:[\d.]+|#)/g, '')
  if (plain.replace(WORD, '') !== '') return null
  return [...plain.matchAll(WORD)].map(
    ([, letter, value]) => letter + (value.endsWith('#') ? '#' : Number(value)),
  )
}

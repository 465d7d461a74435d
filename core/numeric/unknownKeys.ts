// What becomes of a key that is no option. A misspelt option would build a plausible wrong part, so it is refused.
// Any other key passes, since programs spread whole objects into options.
import { RationalError } from './errors'

/** Every key of `T`, so that the compiler finds one that is missing or left over. */
export type OptionNames<T> = Readonly<Record<keyof T, true>>

/** Told of each key that passed, and of the function that got it. */
export type UnknownKeyListener = (owner: string, key: string) => void

/**
 * Where the global object holds the listener. The command and a design each have their own copy of the library,
 * perhaps of different releases: the key and the listener's arguments never change their meaning.
 */
const LISTENER = Symbol.for('jscad-rational.unknown-key')

const shared = globalThis as { [LISTENER]?: UnknownKeyListener }

/** Listens to every copy of the library, until the function that it gives is called. */
export function listenForUnknownKeys(listener: UnknownKeyListener): () => void {
  const previous = shared[LISTENER]
  shared[LISTENER] = listener
  return () => void (shared[LISTENER] = previous)
}

/** One letter added, lost, changed or swapped with the next, or another case. `color2` is a name of its own. */
function isOneEditFrom(name: string, key: string): boolean {
  const growth = key.length - name.length
  if (Math.abs(growth) > 1) return false
  let start = 0
  while (start < name.length && key[start] === name[start]) start++
  const endsAlike = (inKey: number, inName: number): boolean =>
    key.slice(start + inKey) === name.slice(start + inName)
  if (growth < 0) return endsAlike(0, 1)
  if (growth > 0) return endsAlike(1, 0) && /\p{L}/u.test(key[start])
  const isSwapped = key[start] === name[start + 1] && key[start + 1] === name[start]
  return endsAlike(1, 1) || (isSwapped && endsAlike(2, 2)) || key.toLowerCase() === name.toLowerCase()
}

/** Refuses `key` if it misspells one of `names` that is not given. What is `undefined` is not given. */
export function refuseMisspelt(
  owner: string,
  options: Record<string, unknown>,
  names: object,
  key: string,
): void {
  let meant = ''
  for (const name in names) {
    if (isOneEditFrom(name, key) && options[name] === undefined) meant += `${meant && ' or '}"${name}"`
  }
  if (meant === '' || options[key] === undefined) return
  const message = `${owner} has no option ${JSON.stringify(key)}: did you mean ${meant}?`
  throw new RationalError('invalid-argument', message)
}

/** For a key that is none of `names`. */
export function checkUnknownKey(
  owner: string,
  options: Record<string, unknown>,
  names: object,
  key: string,
): void {
  refuseMisspelt(owner, options, names, key)
  const listener = shared[LISTENER]
  if (listener && options[key] !== undefined) listener(owner, key)
}

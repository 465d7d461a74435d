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

/** Faster than `names[key]`, which would see every function's names and keys, and so miss the engine's caches. */
export function isAmong(names: object, key: string): boolean {
  for (const name in names) if (name === key) return true
  return false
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

/** A query that gets a whole hit as its options sees the same few keys at every call. */
const remembered = new WeakMap<object, Map<string, string[]>>()
const MOST_REMEMBERED = 256

function namesNear(names: object, key: string): string[] {
  let byKey = remembered.get(names)
  if (!byKey) remembered.set(names, (byKey = new Map<string, string[]>()))
  let near = byKey.get(key)
  if (!near) {
    near = Object.keys(names).filter((name) => isOneEditFrom(name, key))
    if (byKey.size < MOST_REMEMBERED) byKey.set(key, near)
  }
  return near
}

/** Refuses `key` if it misspells one of `names` that is not given. What is `undefined` is not given. */
export function refuseMisspelt(
  owner: string,
  options: Record<string, unknown>,
  names: object,
  key: string,
): void {
  const near = namesNear(names, key)
  if (near.length === 0 || options[key] === undefined) return
  const missing = near.filter((name) => options[name] === undefined)
  if (missing.length === 0) return
  const meant = missing.map((name) => `"${name}"`).join(' or ')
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

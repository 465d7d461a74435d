/** Remembers what `build` gives for each key. By default that is the first argument. */
export function remembered<A extends unknown[], T>(
  build: (...args: A) => T,
  keyOf: (...args: A) => unknown = (...args) => args[0],
): (...args: A) => T {
  const known = new Map<unknown, T>()
  return (...args) => {
    const key = keyOf(...args)
    if (!known.has(key)) known.set(key, build(...args))
    return known.get(key) as T
  }
}

/** Computes something costly about a checked, frozen shape once, and keeps it as long as the shape lives. */
export function cachedPerShape<S extends object, T>(compute: (shape: S) => T): (shape: S) => T {
  const cache = new WeakMap<S, T>()
  return (shape) => {
    let value = cache.get(shape)
    if (value === undefined) cache.set(shape, (value = compute(shape)))
    return value
  }
}

import { isShape } from '../../../../core/shapes/validate'
import type { HostFunction } from '../host'
import type { Warn } from './warnings'

const holdsExact = (value: unknown): boolean => [value].flat(Infinity).some(isShape)

/** A copy of the registered tree whose operations warn when they turn an exact shape into a mesh. */
export function exactTree(tree: Record<string, unknown>, warn: Warn): Record<string, unknown> {
  const warning = (name: string, original: HostFunction): HostFunction =>
    function entry(...args) {
      const result = original(...args)
      if (holdsExact(args) && !holdsExact(result)) warn(name, 'it has no exact form', entry)
      return result
    }
  const namespaces = ['booleans', 'expansions', 'extrusions', 'hulls'].map((path): [string, unknown] => [
    path,
    Object.fromEntries(
      Object.entries(tree[path] as object).map(([name, value]: [string, unknown]) => [
        name,
        typeof value === 'function' ? warning(name, value as HostFunction) : value,
      ]),
    ),
  ])
  return { ...tree, ...Object.fromEntries(namespaces) }
}

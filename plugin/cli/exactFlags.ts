// The flags that say which JSCAD a design gets.
import { UsageError } from './command'

/** `strict` is exact, and refuses whatever is not. */
export type Exactness = 'plain' | 'exact' | 'strict'

export const EXACT_FLAGS = { exact: { type: 'boolean' }, strict: { type: 'boolean' } } as const

export const EXACT_HELP = `  --exact           A design gets the exact JSCAD for @jscad/modeling: true arcs, cylinders and spheres.
  --strict          As --exact, and whatever can only be done on a mesh is an error.`

export function exactnessOf(
  flags: Partial<Record<'exact' | 'strict' | 'no-exact', boolean>>,
  usual: Exactness = 'plain',
): Exactness {
  const asked = flags.strict ? 'strict' : flags.exact ? 'exact' : undefined
  if (!flags['no-exact']) return asked ?? usual
  if (asked) throw new UsageError(`give --${asked} or --no-exact, not both`)
  return 'plain'
}

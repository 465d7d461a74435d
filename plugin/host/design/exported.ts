// Where a design's file has its `main`.
import type { RawValues } from './types'

export type Main = (values: RawValues) => unknown

/** What holds `main`: the exports, or else their default. */
export function holderOf(exported: unknown): { main: Main; holder: Record<string, unknown> } | undefined {
  const holder = Object(exported) as Record<string, unknown>
  const main = holder.main ?? exported
  if (typeof main === 'function') return { main: main as Main, holder }
  if (!holder.__esModule || !holder.default) return undefined
  // `export default main` may stand beside `export const getParameterDefinitions`.
  const inner = holderOf(holder.default)
  return inner && (inner.holder.getParameterDefinitions ? inner : { ...inner, holder })
}

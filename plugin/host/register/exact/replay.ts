// What JSCAD itself would have made in place of an exact shape. It is worked out only when something needs a mesh, so
// a design that counts on the 32 points of a circle, or on their order, finds them.
import type { Geometry } from '../../design/results'
import type { HostFunction } from '../host'

/** A deep copy of plain data. Designs change their options after a call, to use them again. */
export function copyOf<T>(value: T): T {
  if (Array.isArray(value)) return value.map(copyOf) as T
  if (typeof value !== 'object' || value === null || value instanceof Replay) return value
  if (ArrayBuffer.isView(value)) return Array.from(value as unknown as Float64Array) as T
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, copyOf(part)])) as T
}

/** A call of one of JSCAD's functions, put off. Its arguments may be replays themselves. */
export class Replay {
  private result: Geometry | undefined

  /** `isFaceted` says that lines or flat faces stand for curved ones, in this call or in one before it. */
  constructor(
    private readonly call: HostFunction,
    private args: readonly unknown[],
    readonly isFaceted: boolean,
  ) {}

  /** Not recursive: a design may gather thousands of operations in a chain. */
  geometry(): Geometry {
    for (const pending: Replay[] = [this]; pending.length > 0;) {
      const replay = pending[pending.length - 1]
      const inputs = replay.args.filter((argument) => argument instanceof Replay)
      const waiting = inputs.filter(({ result }) => !result)
      for (const input of waiting) pending.push(input)
      if (waiting.length > 0) continue
      const args = replay.args.map((argument) => (argument instanceof Replay ? argument.result : argument))
      replay.result ??= replay.call(...args) as Geometry
      replay.args = []
      pending.pop()
    }
    return this.result!
  }
}

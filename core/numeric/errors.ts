/** Why an operation refused. Codes are stable; messages may be reworded. */
export type ErrorCode =
  | 'invalid-argument'
  | 'invalid-shape'
  | 'not-applicable'
  | 'limit-exceeded'
  | 'malformed-file'
  | 'unsupported-format'
  | 'nothing-to-convert'
  | 'boolean-failed'

const BRAND = /* @__PURE__ */ Symbol.for('jscad-rational.error')

/**
 * What every function throws on bad input. The message names the argument and the cause.
 *
 * @example
 * try {
 *   bezierCurve({ controlPoints: [[0, 0]] })
 * } catch (error) {
 *   if (error instanceof RationalError) console.log(error.code, error.message)
 * }
 */
export class RationalError extends Error {
  /** The kind of refusal, for programs. `message` names the cause. */
  readonly code: ErrorCode

  constructor(code: ErrorCode, message: string) {
    super(message)
    this.name = 'RationalError'
    this.code = code
    Object.defineProperty(this, BRAND, { value: true })
  }

  /** Each CommonJS entry bundles its own copy of this class, and `instanceof` must hold across them. */
  static [Symbol.hasInstance](value: unknown): boolean {
    return typeof value === 'object' && value !== null && BRAND in value
  }
}

/** Runs `action`, and starts the message of any refusal with `context`: a line, an entity, an argument. */
export function withContext<T>(context: string, action: () => T): T {
  try {
    return action()
  } catch (error) {
    if (error instanceof RationalError) throw new RationalError(error.code, `${context}: ${error.message}`)
    throw error
  }
}

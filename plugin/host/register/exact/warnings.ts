import type { Warning } from '../../../formats/warning'

/** Says that a function of the exact JSCAD worked on a mesh. */
export interface InexactWarning extends Warning {
  /** Always `'inexact'`. */
  code: 'inexact'
  /** JSCAD's name for the function, such as `'hull'` or `'geom3.toPolygons'`, or the field that was read. */
  function: string
  /** Why it could not stay exact. */
  cause: string
  /** The calls that led there, as in an error's `stack`, starting at the caller of the function. */
  stack: string
}

/** `entry` is the function that the design called. */
export type Warn = (name: string, cause: string, entry: (...args: never[]) => unknown) => void

/** Where the engine cannot leave out our own calls, the stack starts with them. */
function stackAbove(entry: Parameters<Warn>[2]): string {
  const error = new Error('inexact')
  const engine = Error as { captureStackTrace?: (error: Error, entry: unknown) => void }
  engine.captureStackTrace?.(error, entry)
  return error.stack ?? ''
}

/** Prints each warning once for each place. */
function printer(): (warning: InexactWarning) => void {
  const printed = new Set<string>()
  return ({ message, stack }) => {
    const place = /^\s*at (?:.*? \()?(.+:\d+):\d+\)?$/m.exec(stack)?.[1]
    const text = `jscad-rational: inexact: ${message}${place ? ` (${place})` : ''}`
    // eslint-disable-next-line no-restricted-globals -- Every host of JSCAD has a console, and no other place for this.
    if (!printed.has(text)) console.warn(text)
    printed.add(text)
  }
}

export function warner(listeners: readonly ((warning: InexactWarning) => void)[]): Warn {
  const all = listeners.length > 0 ? listeners : [printer()]
  return (name, cause, entry) => {
    const message = `${name} was done on a mesh: ${cause}`
    const warning: InexactWarning = {
      code: 'inexact',
      message,
      function: name,
      cause,
      stack: stackAbove(entry),
    }
    for (const listener of all) listener(warning)
  }
}

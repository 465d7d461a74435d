// Fields that the format does not have. A misspelt one would otherwise leave a default in its place.
import { describe, isRecord } from '../../../core/numeric/checks'
import { RationalError } from '../../../core/numeric/errors'
import { Tally } from '../tally'
import type { Warning } from '../warning'

/** Those that hold further objects. */
const NESTING_FIELDS = new Set(['entities', 'shape', 'segments', 'paths', 'patches', 'caps'])
const PLAIN_FIELDS = new Set('format version units layer color type controlPoints weights closed'.split(' '))

/** Keeps the warning short, whatever the file holds. */
const MAX_NAMES = 20

/** Refuses an unknown field beside missing weights, which may be what it was meant to be, and counts the others. */
export function unknownFields(file: unknown): Warning[] {
  const tally = new Tally()
  const names = new Set<string>()
  const path: (string | number)[] = []

  function refuseAt(key: string): never {
    const name = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`)).join('')
    const message = `${name.slice(1) || 'the file'} has no weights, but the unknown field ${describe(key)}`
    throw new RationalError('malformed-file', message)
  }

  function visit(value: unknown, step?: string | number): void {
    if (step !== undefined) path.push(step)
    if (Array.isArray(value)) value.forEach(visit)
    for (const key in isRecord(value) ? value : {}) {
      const fields = value as Record<string, unknown>
      if (NESTING_FIELDS.has(key)) visit(fields[key], key)
      else if (!PLAIN_FIELDS.has(key)) {
        if ('controlPoints' in fields && !('weights' in fields)) refuseAt(key)
        if (names.size < MAX_NAMES) names.add(key)
        tally.add(names.has(key) ? describe(key) : 'other')
      }
    }
    path.pop()
  }

  visit(file)
  return tally.toWarnings('unknown-fields', 'ignored, as the format has no such field')
}

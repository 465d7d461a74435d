import type { Note } from './notes'
import { malformed, type DxfRecord } from './records'

/**
 * Compares what was found with the count that a record states under `code`. Finding fewer means that a part
 * of the curve is lost; finding more loses nothing. Some programs leave the count at 0.
 */
export function checkCount(record: DxfRecord, code: number, found: number, what: string, note: Note): void {
  const stated = record.integer(code, 0)
  if (stated > found) malformed(`it states ${stated} ${what}, but has ${found || 'none'}`)
  if (stated !== 0 && stated !== found) note('count-mismatch')
}

// The JSON format holds the shapes as they are, so nothing is lost, and every release reads what an earlier one
// wrote. `readJson` first counts what parsing would build (countValues.ts). It then parses the text, checks the
// version, validates the entities with their regions (regions.ts) and solids (solids.ts), and warns of unknown fields
// (fields.ts). write.ts is the way back.
import { checkInteger, isRecord } from '../../../core/numeric/checks'
import { RationalError } from '../../../core/numeric/errors'
import type { Drawing } from '../drawing'
import { checkEntities } from '../entities'
import { enforceMemory } from '../memory'
import { refuseOtherFormats } from '../signatures'
import { decodeDrawing } from '../text'
import { checkUnit } from '../units'
import { enforceJsonLimits } from './countValues'
import { unknownFields } from './fields'
import { enforceReadableRegions } from './regions'
import { enforceReadableSolids, memoryToCheckSolids } from './solids'
import { JSON_FORMAT, JSON_VERSION } from './version'

/** Where the first thing stands that JSON has no place for, such as NaN or a comment; else NaN. */
function findStray(text: string): number {
  for (const { 0: token, index } of text.matchAll(/"[^"\n]*"|true|false|null|[^\s\d,:[\]{}.eE+-]|,\s*\]/g)) {
    if (token.length === 1 || token[0] === ',') return index
  }
  return NaN
}

function lineAt(text: string, position: number): number {
  const lineBreak = text.includes('\n') ? '\n' : '\r'
  let line = 1
  for (let at = 0; at < position; at++) if (text[at] === lineBreak) line++
  return line
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch (error) {
    const message = (error as SyntaxError).message.replace(/\s+/g, ' ')
    const stated = /end of JSON/.test(message) ? text.length : Number(/position (\d+)/.exec(message)?.[1])
    const position = stated >= 0 ? stated : findStray(text.replace(/\\./g, '__'))
    const where = position >= 0 ? `line ${lineAt(text, position)}: ` : ''
    const cause = position >= text.length ? 'the file is cut off' : `not valid JSON (${message})`
    throw new RationalError('malformed-file', where + cause)
  }
}

/** `reserve` hears what checking its solids will take of the memory, and may throw. */
function readFile(file: unknown, reserve: (bytes: number) => void): Drawing {
  if (!isRecord(file) || file.format !== JSON_FORMAT) {
    throw new RationalError(
      'unsupported-format',
      `this JSON is no drawing: it lacks "format": "${JSON_FORMAT}"`,
    )
  }
  const version = checkInteger('version', file.version, 1)
  if (version > JSON_VERSION) {
    throw new RationalError(
      'unsupported-format',
      `the file is of version ${version}, and this release reads up to version ${JSON_VERSION}: update jscad-rational`,
    )
  }
  const units = file.units ?? null
  const drawing = {
    units: units === null ? null : checkUnit('units', units),
    entities: checkEntities('entities', file.entities),
    warnings: unknownFields(file),
  }
  enforceReadableRegions('entities', drawing.entities)
  reserve(memoryToCheckSolids(drawing.entities))
  enforceReadableSolids('entities', drawing.entities)
  return drawing
}

export function readJson(input: string | Uint8Array, memory = Infinity): Drawing {
  refuseOtherFormats(input)
  const text = decodeDrawing(input)
  const needed = enforceJsonLimits(text, memory)
  try {
    return readFile(parse(text), (bytes) => enforceMemory(needed + bytes, memory))
  } catch (error) {
    // A bad value is the file's fault here, not the caller's.
    const isBadValue = error instanceof RationalError && error.code.startsWith('invalid-')
    throw isBadValue ? new RationalError('malformed-file', error.message) : error
  }
}

import { checkInteger, isRecord } from '../../../core/numeric/checks'
import { RationalError } from '../../../core/numeric/errors'
import type { Drawing } from '../drawing'
import { checkEntities } from '../entities'
import { decodeText } from '../text'
import { checkUnit } from '../units'
import { JSON_FORMAT, JSON_VERSION } from './version'

function parse(text: string): unknown {
  if (text.trim() === '') throw new RationalError('malformed-file', 'the file is empty')
  try {
    return JSON.parse(text)
  } catch (error) {
    const { message } = error as SyntaxError
    const position = /end of JSON/.test(message) ? text.length : Number(/position (\d+)/.exec(message)?.[1])
    const where = position >= 0 ? `line ${text.slice(0, position).split('\n').length}: ` : ''
    const cause = position >= text.trimEnd().length ? 'the file is cut off' : `not valid JSON (${message})`
    throw new RationalError('malformed-file', where + cause)
  }
}

export function readJson(input: string | Uint8Array): Drawing {
  const file = parse(decodeText(input))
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
  return {
    units: units === null ? null : checkUnit('units', units),
    entities: checkEntities('entities', file.entities),
    warnings: [],
  }
}

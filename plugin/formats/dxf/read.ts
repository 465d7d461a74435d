import type { Drawing } from '../drawing'
import { unitFromDxfCode } from '../units'
import type { Warning } from '../warning'
import { enforceFileLimits } from './census'
import { readDocument } from './document'
import { decodeDxf } from './encoding'
import { expandModelSpace } from './expand'
import { Notes } from './notes'
import { NumberReader } from './numbers'
import { recordsOf } from './records'

const CLIPPING_IGNORED: Warning = {
  code: 'clipping-ignored',
  message: 'the drawing clips block references (XCLIP); they were read whole',
}

/** The curves of an ASCII DXF file's model space, exactly and in world coordinates: one entity for each. */
export function readDxf(input: string | Uint8Array, memory = Infinity): Drawing {
  const numbers = new NumberReader()
  const text = decodeDxf(input)
  enforceFileLimits(recordsOf(text, numbers), memory)
  const document = readDocument(recordsOf(text, numbers))
  const numberWarnings = numbers.conclude()
  const notes = new Notes()
  const entities = expandModelSpace(document, notes, memory)
  return {
    units: unitFromDxfCode(document.unitCode),
    entities,
    warnings: [...numberWarnings, ...notes.toWarnings(), ...(document.clips ? [CLIPPING_IGNORED] : [])],
  }
}

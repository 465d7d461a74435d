// A DXF file is read in stages, starting with `readDxf`. encoding.ts decodes the bytes, records.ts cuts the text
// into records, and countRecords.ts refuses a file that is too large before anything is built. document.ts then
// reads the sections, with an item for each entity (items.ts), and expand.ts expands the blocks into world
// coordinates. Writing starts in write.ts, which makes entities of paths (pathEntities.ts) and wraps them in
// skeleton.ts.
import type { Drawing } from '../drawing'
import { unitFromDxfCode } from '../units'
import type { Warning } from '../warning'
import { enforceFileLimits } from './countRecords'
import { readDocument } from './document'
import { decodeDxf } from './encoding'
import { expandModelSpace } from './expand'
import { nonPlottingLayers } from './layers'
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
  const { entities, hatches } = expandModelSpace(document, notes, memory)
  const nonPlotting = nonPlottingLayers(document, entities)
  return {
    units: unitFromDxfCode(document.unitCode),
    entities,
    ...(nonPlotting.length > 0 && { nonPlotting }),
    ...(hatches.length > 0 && { hatches }),
    warnings: [...numberWarnings, ...notes.toWarnings(), ...(document.clips ? [CLIPPING_IGNORED] : [])],
  }
}

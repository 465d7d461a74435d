// A DXF file is read in stages, starting with `readDxf`. A source (source.ts) finds the groups of its text or bytes,
// records.ts gathers them into records, and countRecords.ts refuses a file that is too large before anything is built.
// document.ts then reads the sections, with an item for each entity (items.ts), spaces.ts chooses among the items, and
// expand.ts expands the blocks into world coordinates. Writing starts in write.ts, which makes entities of paths
// (pathEntities.ts) and wraps them in skeleton.ts.
import type { Drawing } from '../drawing'
import { unitFromDxfCode } from '../units'
import type { Warning } from '../warning'
import { BinarySource, isBinaryDxf } from './binarySource'
import { enforceFileLimits } from './countRecords'
import { readDocument } from './document'
import { decodeDxf } from './encoding'
import { expandItems } from './expand'
import { nonPlottingLayers } from './layers'
import { Notes } from './notes'
import { NumberReader } from './numbers'
import { recordsOf } from './records'
import { itemsOfSpace, type Space } from './spaces'
import { TextSource } from './textSource'

const CLIPPING_IGNORED: Warning = {
  code: 'clipping-ignored',
  message: 'the drawing clips block references (XCLIP); they were read whole',
}

/** The curves of a DXF file's model space or paper space, exactly and in world coordinates: one entity for each. */
export function readDxf(input: string | Uint8Array, memory = Infinity, space?: Space): Drawing {
  const numbers = new NumberReader()
  const source = isBinaryDxf(input) ? new BinarySource(input) : new TextSource(decodeDxf(input), numbers)
  enforceFileLimits(recordsOf(source), memory)
  const document = readDocument(recordsOf(source))
  const numberWarnings = numbers.conclude()
  const notes = new Notes()
  const { entities, hatches } = expandItems(itemsOfSpace(document, space, notes), document, notes, memory)
  const nonPlotting = nonPlottingLayers(document, entities)
  return {
    units: unitFromDxfCode(document.unitCode),
    entities,
    ...(nonPlotting.length > 0 && { nonPlotting }),
    ...(hatches.length > 0 && { hatches }),
    warnings: [...numberWarnings, ...notes.toWarnings(), ...(document.clips ? [CLIPPING_IGNORED] : [])],
  }
}

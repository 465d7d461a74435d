// How much memory this process has for a drawing.
import { getHeapStatistics } from 'node:v8'
import type { Drawing } from '../formats/drawing'
import { readWithin, refuseWithoutCurves, type ReadDrawingOptions } from '../formats/read'
import { YOUNG_GENERATION_BYTES } from '../formats/mesh/memory'

/** In bytes. */
export const availableMemory = (): number => getHeapStatistics().heap_size_limit - YOUNG_GENERATION_BYTES

/** `readDrawing`, which also refuses a drawing of hatches alone, and one that this process has too little memory to convert. */
export function readIfItFits(options: ReadDrawingOptions, bytes: Uint8Array): Drawing {
  const drawing = readWithin(availableMemory(), options, bytes)
  return drawing.entities.length > 0 ? drawing : refuseWithoutCurves(drawing)
}

// JavaScript cannot catch running out of memory, so a mesh's need is forecast. All figures are in bytes, and measured.
import { facesOf, isSolid } from '../../../core/shapes/parts'
import type { Meshable } from '../../../core/tessellate/exactFaces'
import { refuseMemory } from '../memory'

/** For the face itself, its topology and its grids. */
const PER_FACE = 8000

/** For its JSCAD polygon, and its share of the mesh from which that is made. */
const PER_TRIANGLE = 600

/** V8 gives up on a heap that stays fuller than four fifths. */
const USABLE_SHARE = 0.75

/** The part of V8's heap that holds nothing for long. */
export const YOUNG_GENERATION_BYTES = 48 * 2 ** 20

/** Where the heap cannot be asked: the limit of 64-bit browsers, and of Node on small machines. */
const USUAL_HEAP = 2 * 2 ** 30

/** A need below this fits wherever JSCAD runs, and is not worth asking about. */
const HARMLESS = 16 * 2 ** 20

interface Runtime {
  process?: { getBuiltinModule?: (name: 'v8') => { getHeapStatistics(): Record<string, number> } }
  performance?: { memory?: { jsHeapSizeLimit: number; usedJSHeapSize: number } }
}

/** What is left for long-lived objects. The heap in use holds garbage, at most as much as it still has room. */
function freeMemory(): number {
  const runtime = globalThis as Runtime
  const node = runtime.process?.getBuiltinModule?.('v8').getHeapStatistics()
  const browser = runtime.performance?.memory
  const limit = (node?.heap_size_limit ?? browser?.jsHeapSizeLimit ?? USUAL_HEAP) - YOUNG_GENERATION_BYTES
  const used = node?.used_heap_size ?? browser?.usedJSHeapSize ?? 0
  return Math.max(USABLE_SHARE * limit - Math.max(2 * used - limit, 0), 0)
}

/** A function that refuses a number of triangles for this surface that would not fit. It is tried at once, with the fewest. */
export function memoryCheckFor(surface: Meshable): (triangles: number) => void {
  const faces = (isSolid(surface) ? surface.faces : facesOf(surface)).length
  let free: number | undefined
  const check = (triangles: number): void => {
    const needed = PER_FACE * faces + PER_TRIANGLE * triangles
    if (needed < HARMLESS || needed <= (free ??= freeMemory())) return
    refuseMemory('the mesh', needed, free, 'mesh fewer faces, widen the tolerance, or in Node set', 3)
  }
  check(faces)
  return check
}

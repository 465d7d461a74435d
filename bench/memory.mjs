// The most memory that a job holds at once.
import { GCProfiler, getHeapStatistics, setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'

setFlagsFromString('--expose-gc')
const collect = runInNewContext('gc')
const held = []

/**
 * In bytes, beyond its input. Every collection is made a full one, so that what is left after it is in use. A `tiny` job
 * of the same kind runs first, and displaces what the engine still holds of a larger one.
 */
export function peakMemory({ prepare, run }, tiny) {
  for (let count = 0; count < 3; count++) tiny.run(tiny.prepare())
  const input = prepare()
  collect()
  collect()
  const before = getHeapStatistics().used_heap_size
  const profiler = new GCProfiler()
  setFlagsFromString('--gc-global')
  profiler.start()
  held.push(run(input))
  collect()
  held.pop()
  const sizes = profiler.stop().statistics.map(({ afterGC }) => afterGC.heapStatistics.usedHeapSize)
  setFlagsFromString('--no-gc-global')
  return Math.max(...sizes) - before
}

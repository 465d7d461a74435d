// The most memory that a job holds at once.
import { GCProfiler, getHeapStatistics, setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'

setFlagsFromString('--expose-gc')
const collect = runInNewContext('gc')

/** In bytes, beyond its input. Every collection is made a full one, so that what is left after it is in use. */
export function peakMemory({ prepare, run }) {
  // An earlier job may have left something behind that this one displaces.
  run(prepare())
  const input = prepare()
  collect()
  collect()
  const before = getHeapStatistics().used_heap_size
  const profiler = new GCProfiler()
  setFlagsFromString('--gc-global')
  profiler.start()
  const result = run(input)
  collect()
  const sizes = profiler.stop().statistics.map(({ afterGC }) => afterGC.heapStatistics.usedHeapSize)
  setFlagsFromString('--no-gc-global')
  return { bytes: Math.max(...sizes) - before, result }
}

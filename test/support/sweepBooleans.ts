// The sweep that scripts/sweep-booleans.mjs runs.
import * as core from '../../core/index'
import { chainOf, faultsOf, holdsAfter, OPERATIONS, pairOf } from './solidPairs'

const VOLUME_ERROR = 1e-5

const cpuMilliseconds = () => (({ user, system }) => (user + system) / 1000)(process.cpuUsage())

/** Runs an operation and measures its result. What goes wrong is added to the report. */
function attempt(report, name, operation, a, b) {
  const start = cpuMilliseconds()
  let stage = 'crash'
  try {
    const solid = core[operation](a, b)
    report.times.push(cpuMilliseconds() - start)
    stage = 'volume'
    return { solid, volume: core.volume(solid) }
  } catch (error) {
    report.lines.push([name, `${error.code === 'boolean-failed' ? 'refused' : stage}: ${error.message}`])
    return null
  }
}

async function judge(report, name, solid, holds, operands, { checks, ...settings }) {
  for (const fault of await faultsOf(solid, holds, checks, { ...settings, operands }))
    report.lines.push([name, fault])
}

async function sweepPair(report, seed, settings) {
  const [a, b] = pairOf(seed, settings.family)
  report.label = `${a.label} | ${b.label}`
  const volumes = []
  for (const name of OPERATIONS) {
    const result = attempt(report, name, name, a.solid, b.solid)
    volumes.push(result?.volume)
    if (result)
      await judge(
        report,
        name,
        result.solid,
        holdsAfter(name, a.holds, b.holds),
        [a.solid, b.solid],
        settings,
      )
  }
  const [united, rest, common] = volumes
  const errors = [(united + common) / (a.volume + b.volume) - 1, (rest + common) / a.volume - 1]
  report.error = Math.max(0, ...errors.filter((error) => !Number.isNaN(error)).map(Math.abs))
  if (report.error > VOLUME_ERROR) report.lines.push(['all', `volume: the sums are off by ${errors}`])
}

/** Only the last result is judged, unless `everyStep` is set. */
async function sweepChain(report, seed, settings) {
  const { specimens, operations, holds } = chainOf(seed, settings.family)
  report.label = specimens.map(({ label }, k) => `${k ? operations[k - 1] : ''} ${label}`.trim()).join(' | ')
  let { solid } = specimens[0]
  for (const [k, operation] of operations.entries()) {
    const name = `step ${k + 1}`
    solid = attempt(report, name, operation, solid, specimens[k + 1].solid)?.solid
    if (!solid) return
    const operands = specimens.slice(0, k + 2).map((own) => own.solid)
    if (settings.everyStep || k === operations.length - 1)
      await judge(report, name, solid, holds[k], operands, settings)
    if (report.lines.length > 0) return
  }
}

/** Prints a line for each seed that fails, and then the rates. Returns whether any result was wrong. */
export async function sweepBooleans({ seeds, chains, ...settings }) {
  const [counts, times] = [new Map(), []]
  let [worstError, slowest] = [0, { time: 0, seed: seeds[0] }]
  for (const seed of seeds) {
    const report = { label: '', lines: [], times: [], error: 0 }
    await (chains ? sweepChain : sweepPair)(report, seed, settings)
    const faults = report.lines.map(([name, fault]) => `${name}: ${fault}`)
    if (faults.length > 0) console.log(`${seed} [${report.label}] ${faults.join('; ')}`)
    for (const kind of new Set(report.lines.map(([, fault]) => fault.split(':')[0])))
      counts.set(kind, (counts.get(kind) ?? 0) + 1)
    times.push(...report.times)
    worstError = Math.max(worstError, report.error)
    if (Math.max(...report.times) > slowest.time) slowest = { time: Math.max(...report.times), seed }
  }
  const rates = [...counts].map(([kind, n]) => `${kind} ${n} (${((100 * n) / seeds.length).toFixed(2)}%)`)
  const mean = times.reduce((sum, time) => sum + time, 0) / times.length
  console.log(
    `${seeds.length} ${chains ? 'chains' : 'pairs'} of ${settings.family}: ${rates.join(', ') || 'no fault'}`,
  )
  console.log(
    `CPU per operation: mean ${mean.toFixed(1)} ms, worst ${slowest.time.toFixed(0)} ms (seed ${slowest.seed})`,
  )
  if (!chains) console.log(`Worst error of the volumes' sums: ${worstError.toExponential(1)}`)
  return [...counts.keys()].some((kind) => kind !== 'refused')
}

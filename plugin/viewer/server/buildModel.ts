// From the input file to the model. It runs in a job's process.
import { createHash } from 'node:crypto'
import fs from 'node:fs'
import { basename, extname, resolve } from 'node:path'
import { serialize } from 'node:v8'
import { describe } from '../../../core/numeric/checks'
import { RationalError, withContext } from '../../../core/numeric/errors'
import { isShape } from '../../../core/shapes/validate'
import { checkingUsage } from '../../cli/command'
import { isDesignFile, loadDesign, type LoadedDesign } from '../../cli/design'
import { DesignError } from '../../cli/designErrors'
import { readInput } from '../../cli/files'
import { readIfItFits } from '../../cli/heap'
import { inPackage } from '../../cli/modules/resolve'
import { checkInputFormat } from '../../formats/table'
import type { Warning } from '../../formats/warning'
import { entityOf } from '../../host/design/drawing'
import { entryOf, isEntry, isGeom2, isPath2, type Part } from '../../host/design/results'
import { sourceOfParts, type Source } from '../../host/design/source'
import type { RawValues } from '../../host/design/types'
import type { HostGeometry, Model } from '../protocol'
import type { BuildTask, Built, News } from './messages'
import { stampOf } from './watcher'

type Tell = (news: News) => void

/** Tells of each file as it is touched: a design that never returns must still be rebuilt when one is saved. */
function reportFileUse(tell: Tell): void {
  const spy = (name: 'readFileSync' | 'writeFileSync', onUse: (file: string) => void): void => {
    const original = fs[name]
    const spying = (path: unknown, ...rest: unknown[]): unknown => {
      if (typeof path === 'string' && !inPackage(path)) onUse(resolve(path))
      return Reflect.apply(original, fs, [path, ...rest])
    }
    Object.assign(fs, { [name]: spying })
  }
  spy('readFileSync', (file) => tell({ kind: 'reading', file, stamp: stampOf(file) }))
  spy('writeFileSync', (file) => tell({ kind: 'writing', file }))
}

/** Without whatever else a design has hung on it, which might not serialize. */
function bare(geometry: HostGeometry): HostGeometry {
  const common = { transforms: Array.from(geometry.transforms), color: geometry.color }
  if (isGeom2(geometry)) return { ...common, sides: geometry.sides } as HostGeometry
  if (isPath2(geometry))
    return { ...common, points: geometry.points, isClosed: geometry.isClosed } as HostGeometry
  const polygons = geometry.polygons.map(({ vertices, color }) => ({ vertices, color }))
  return { ...common, polygons } as HostGeometry
}

function barePart(part: Part): Part {
  if (!isEntry(part)) return isShape(part) ? part : bare(part)
  return isShape(part.shape) ? part : { ...part, shape: bare(part.shape) }
}

function contentsOf(source: Source): Pick<Model, 'entities' | 'geometries'> {
  if (!('parts' in source)) return { entities: source.entities, geometries: [] }
  const contents: ReturnType<typeof contentsOf> = { entities: [], geometries: [] }
  for (const part of source.parts) {
    const entry = entryOf(part)
    if (isShape(entry.shape)) contents.entities.push(entityOf(entry, entry.shape))
    else contents.geometries.push(isEntry(part) ? { ...entry.shape, layer: entry.layer } : entry.shape)
  }
  return contents
}

/** The values that the design, as it now reads, still accepts. */
function fittingValues(design: LoadedDesign, values: RawValues, warn: (warning: Warning) => void): RawValues {
  const fitting = Object.entries(values).filter(([name, value]) => {
    try {
      design.check({ [name]: value })
      return true
    } catch (error) {
      if (!(error instanceof RationalError)) throw error
      const message = `your value for ${name}, ${describe(value)}, was dropped until the design takes it again: ${error.message}`
      warn({ code: 'value-dropped', message })
      return false
    }
  })
  return Object.fromEntries(fitting)
}

async function runDesign(task: BuildTask, tell: Tell): Promise<[Source, tolerance?: number]> {
  const { input, units, exactness } = task
  const warnings: Warning[] = []
  const warn = (warning: Warning): void => void warnings.push(warning)
  reportFileUse(tell)
  try {
    const design = await loadDesign(input, {
      print: (line) => process.stderr.write(`${line}\n`),
      warn,
      exactness,
    })
    if (task.refusesValues) checkingUsage(() => withContext(input, () => design.check(task.values)))
    const values = fittingValues(design, task.values, warn)
    tell({ kind: 'parameters', parameters: design.parameters, declared: design.declared, values })
    const parts = (await design.build(values)).map(barePart)
    const tolerance = await design.tolerance(values)
    tell({ kind: 'files', files: [...design.files] })
    return [sourceOfParts(parts, units, warnings), tolerance]
  } catch (error) {
    if (error instanceof DesignError) tell({ kind: 'files', files: error.files })
    throw error
  }
}

async function readSource({ input, units, space }: BuildTask): Promise<[Source]> {
  const bytes = await readInput(input)
  return [
    withContext(input, () =>
      readIfItFits({ format: checkInputFormat(extname(input)).name, units, space }, bytes),
    ),
  ]
}

export async function buildModel(task: BuildTask, tell: Tell): Promise<Built> {
  const isDesign = isDesignFile(task.input)
  const [source, tolerance] = await (isDesign ? runDesign(task, tell) : readSource(task))
  const model: Model = {
    file: createHash('sha256').update(resolve(task.input)).digest('hex'),
    name: basename(task.input),
    isDesign,
    ...(isDesign && task.exactness !== 'plain' && { isExact: true }),
    units: source.units,
    ...contentsOf(source),
    warnings: source.warnings,
    artwork: source.artwork,
    nonPlotting: source.nonPlotting,
    tolerance,
  }
  const inexact = source.warnings.flatMap(({ code, message }) => (code === 'inexact' ? message : []))
  return { kind: 'built', model: Buffer.from(JSON.stringify(model)), source: serialize(source), inexact }
}

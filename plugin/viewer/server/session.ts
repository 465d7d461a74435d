// The one model on view: its values, its last good build, and the build under way.
import { randomUUID } from 'node:crypto'
import { EventEmitter, once } from 'node:events'
import { parse, resolve } from 'node:path'
import { checkPositive, refuse } from '../../../core/numeric/checks'
import { RationalError } from '../../../core/numeric/errors'
import { isDesignFile } from '../../cli/design'
import type { Exactness } from '../../cli/exactFlags'
import { checkChoices, CHOICE_OPTIONS } from '../../formats/choices'
import { DEFAULT_LAYER } from '../../formats/entities'
import { checkJob, JOB_OPTIONS } from '../../formats/job/options'
import type { Space } from '../../formats/dxf/spaces'
import { checkOutputFormat, DXF_R12, extensionsOf } from '../../formats/table'
import type { RawValues } from '../../host/design/types'
import { readValues, refuseUnknownNames } from '../../host/design/values'
import { isLayerList } from '../layers'
import type { Download, Status } from '../protocol'
import { Jobs, type Job } from './jobs'
import type { BuildTask, Built, News, Outcome, Task } from './messages'
import { Watcher } from './watcher'

export interface SessionOptions {
  input: string
  units?: string
  space?: Space
  values: RawValues
  /** Default: `plain`. */
  exactness?: Exactness
  /** The bundle of job.ts. */
  jobScript: string
  /** Gets what a design prints, and why a rebuild failed. */
  report: (line: string) => void
}

const STALE_MODEL = {
  code: 'stale-model',
  message: 'the last build failed, so this file holds the last good model, without the changes since',
}

const without = (values: RawValues, others: RawValues): RawValues =>
  Object.fromEntries(Object.entries(values).filter(([name]) => !Object.hasOwn(others, name)))

export class Session {
  status: Status
  built: Built | undefined
  /** `null` if a later build overtook it. */
  readonly firstOutcome: Promise<Outcome | null>
  readonly events = new EventEmitter<{ status: [Status] }>().setMaxListeners(0)
  private readonly options: SessionOptions
  private readonly jobs: Jobs
  private readonly watcher = new Watcher(() => this.rebuild())
  private building: Job | undefined
  private converting: Job | undefined

  constructor(options: SessionOptions) {
    const { input, values, jobScript, report } = (this.options = options)
    const idle = { revision: 0, building: false, error: null, downloading: null }
    this.status = { run: randomUUID(), parameters: [], values, setAside: {}, ...idle }
    this.jobs = new Jobs(jobScript, report)
    this.watcher.add(resolve(input))
    this.firstOutcome = this.build(true)
  }

  /** Takes a `Change`, and rebuilds. A bad value is refused, and changes nothing. */
  change(request: RawValues): void {
    const entries = Object.entries({ ...this.status.values, ...request })
    const values = Object.fromEntries(entries.filter(([, value]) => value !== null))
    refuseUnknownNames(this.status.parameters, values)
    readValues(this.status.parameters, values)
    this.status = { ...this.status, values, setAside: without(this.status.setAside, request) }
    this.rebuild()
  }

  /** Takes a `ConversionChoice`. It waits for any build, and converts the model that the page then shows. */
  async download(fields: RawValues): Promise<Download> {
    const { format, ...choices } = checkChoices(CHOICE_OPTIONS, fields, checkOutputFormat(fields.format))
    const jobOptions = checkJob(JOB_OPTIONS, fields, format)
    const dxfVersion = format === DXF_R12 ? 'r12' : undefined
    const extension = extensionsOf(format).find((alias) => alias === fields.format) ?? format.name
    const tolerance =
      fields.tolerance === undefined ? undefined : checkPositive('tolerance', fields.tolerance)
    const { hiddenLayers = [] } = fields
    if (!isLayerList(hiddenLayers)) return refuse('hiddenLayers', "an array of layers' names", hiddenLayers)
    while (this.status.building) await once(this.events, 'status')
    if (!this.built) throw new RationalError('nothing-to-convert', 'there is no model yet')
    const staleness = this.status.error === null ? [] : [STALE_MODEL]
    this.converting?.cancel()
    // An exact build has no JSCAD geometry to tell from layer 0, and after a failure it would fail too.
    const needsExact =
      format.name === 'step' &&
      staleness.length === 0 &&
      !hiddenLayers.some((layer) => layer === null || layer === DEFAULT_LAYER)
    const { source } = needsExact && this.isPlainDesign() ? await this.buildExactly() : this.built
    const task = {
      kind: 'convert',
      source,
      format: format.name,
      ...choices,
      // A degree stands for its kind of curve, and a default kind leaves surfaces exact.
      ...((fields.degree !== undefined || fields.curves === undefined) && { curves: undefined }),
      ...jobOptions,
      dxfVersion,
      tolerance,
      hiddenLayers,
    } as const
    const { file } = await this.forDownload('converted', task, (news) => this.hear(news))
    const warnings = [...staleness, ...file.warnings]
    return { name: `${parse(this.options.input).name}.${extension}`, ...file, warnings }
  }

  close(): void {
    this.watcher.close()
    this.jobs.close()
  }

  private isPlainDesign(): boolean {
    const { input, exactness = 'plain' } = this.options
    return exactness === 'plain' && isDesignFile(input)
  }

  /** The model on view once more, as `convert` builds it for STEP. */
  private buildExactly(): Promise<Built> {
    const task = { ...this.buildTask(false), exactness: 'exact' } as const
    return this.forDownload('built', task, () => {})
  }

  private async forDownload<K extends 'built' | 'converted'>(
    kind: K,
    task: Task,
    onNews: (news: News) => void,
  ): Promise<Extract<Outcome, { kind: K }>> {
    const job = (this.converting = this.jobs.start(task, onNews))
    this.update({ downloading: 0 })
    const outcome = await job.outcome
    if (job === this.converting) this.update({ downloading: null })
    if (outcome?.kind === kind) return outcome as Extract<Outcome, { kind: K }>
    const message = outcome?.kind === 'failed' ? outcome.message : 'a newer download took its place'
    throw new RationalError('not-applicable', message)
  }

  private buildTask(refusesValues: boolean): BuildTask {
    const { input, units, space, exactness = 'plain' } = this.options
    return { kind: 'build', input, units, space, values: this.userValues(), exactness, refusesValues }
  }

  private userValues(): RawValues {
    return { ...this.status.setAside, ...this.status.values }
  }

  private rebuild(): void {
    void this.build(false).then((outcome) => {
      if (outcome?.kind === 'failed') this.options.report(`Error: ${outcome.message}`)
    })
  }

  private async build(refusesValues: boolean): Promise<Outcome | null> {
    const task = this.buildTask(refusesValues)
    this.building?.cancel()
    const job = (this.building = this.jobs.start(task, (news) => this.hear(news)))
    this.update({ building: true })
    const outcome = await job.outcome
    if (job !== this.building) return null
    if (outcome?.kind === 'failed') this.update({ building: false, error: outcome.message })
    if (outcome?.kind === 'built') {
      this.built = outcome
      this.update({ building: false, error: null, revision: this.status.revision + 1 })
    }
    return outcome
  }

  private hear(news: News): void {
    if (news.kind === 'reading') this.watcher.add(news.file, news.stamp)
    if (news.kind === 'writing') this.watcher.ignore(news.file)
    if (news.kind === 'files') this.watcher.watchOnly([resolve(this.options.input), ...news.files])
    if (news.kind === 'parameters') {
      const { parameters, values } = news
      this.update({ parameters, values, setAside: without(this.userValues(), values) })
    }
    if (news.kind === 'progress') this.update({ downloading: news.done })
  }

  private update(changes: Partial<Status>): void {
    this.status = { ...this.status, ...changes }
    this.events.emit('status', this.status)
  }
}

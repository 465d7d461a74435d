// The project as of the last save. The design is run once here too, in a job of the viewer's: that finds the data
// files that it reads, and gives an error its file and line, which the web app cannot.
import { createHash } from 'node:crypto'
import { setTimeout as delay } from 'node:timers/promises'
import type { Exactness } from '../../../cli/exactFlags'
import { Jobs, type Job } from '../../server/jobs'
import type { News } from '../../server/messages'
import { Watcher } from '../../server/watcher'
import type { AppStatus } from '../protocol'
import { findModules } from './modules'
import { projectOf, readContents } from './project'

export interface FeedOptions {
  /** As the user named it. */
  input: string
  /** Its real path. */
  design: string
  exactness: Exactness
  library: Buffer
  runtime: Buffer
  jobScript: string
  report: (line: string) => void
}

/** A slower design goes to the page before its run here is over. */
const PATIENCE_MS = 2000

export class DesignFeed {
  status: AppStatus = { revision: '', error: null }
  /** The `ProjectFile`s, as JSON. */
  project = '[]'
  /** Settles when there is a first project. */
  readonly ready: Promise<void>
  private readonly options: FeedOptions
  private readonly jobs: Jobs
  private readonly watcher = new Watcher(() => void this.refresh())
  private files = new Set<string>()
  private declared: readonly unknown[] = []
  private job: Job | undefined

  constructor(options: FeedOptions) {
    this.options = options
    this.jobs = new Jobs(options.jobScript, options.report)
    this.watcher.add(options.design)
    this.ready = this.refresh()
  }

  close(): void {
    this.watcher.close()
    this.jobs.close()
  }

  private async refresh(): Promise<void> {
    const { input, exactness, report } = this.options
    this.job?.cancel()
    const task = { kind: 'build', input, values: {}, exactness, refusesValues: false } as const
    const job = (this.job = this.jobs.start(task, (news) => this.hear(news)))
    const finished = job.outcome.then((outcome) => {
      if (!outcome) return
      const error = outcome.kind === 'failed' ? outcome.message : null
      if (error !== null) report(`Error: ${error}`)
      if (outcome.kind === 'built') for (const message of outcome.inexact) report(`Warning: ${message}`)
      this.publish(error)
      return true
    })
    const isOver = await Promise.race([finished, delay(PATIENCE_MS, false, { ref: false })])
    if (!isOver && job === this.job) this.publish(null)
  }

  private hear(news: News): void {
    if (news.kind === 'reading') this.watcher.add(news.file, news.stamp)
    if (news.kind === 'writing') this.watcher.ignore(news.file)
    if (news.kind === 'parameters') this.declared = news.declared
    if (news.kind === 'files') this.files = new Set(news.files)
  }

  private publish(error: string | null): void {
    const { design, exactness } = this.options
    const found = findModules(design, this.files, exactness)
    const contents = readContents([...found.own, ...this.files])
    this.watcher.watchOnly([design, ...this.files, ...contents.keys()])
    // While the design's file is gone, the page keeps what it has.
    if (contents.has(design))
      this.project = JSON.stringify(
        projectOf({ ...this.options, ...found, contents, declared: this.declared }),
      )
    this.status = { revision: createHash('sha256').update(this.project).digest('hex'), error }
  }
}

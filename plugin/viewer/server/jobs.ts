import { fork, type ChildProcess } from 'node:child_process'
import { createInterface } from 'node:readline'
import type { News, Outcome, Reply, Task } from './messages'

export interface Job {
  /** `null` if the job was cancelled. It never rejects. */
  outcome: Promise<Outcome | null>
  /** After this, nothing more is heard of the job. */
  cancel: () => void
}

/** Runs each task in a fresh process. One is always started ahead, so that a rebuild does not wait for Node. */
export class Jobs {
  private readonly script: string
  private readonly print: (line: string) => void
  private readonly running = new Set<Job>()
  private spare: ChildProcess | undefined

  /** `print` gets each line that a design writes. */
  constructor(script: string, print: (line: string) => void) {
    this.script = script
    this.print = print
  }

  start(task: Task, onNews: (news: News) => void): Job {
    const child = this.spare?.connected ? this.spare : this.spawn()
    this.spare = undefined
    let finish: (outcome: Outcome | null) => void = () => {}
    const outcome = new Promise<Outcome | null>((resolve) => {
      finish = (result): void => {
        if (!this.running.delete(job)) return
        child.kill('SIGKILL')
        resolve(result)
      }
    })
    const job = { outcome, cancel: () => finish(null) }
    const fail = (cause: string): void =>
      finish({ kind: 'failed', message: `the ${task.kind === 'build' ? 'build' : 'conversion'} ${cause}` })
    this.running.add(job)
    child.on('message', (reply: Reply) => {
      if (reply.kind === 'outcome') finish(reply.outcome)
      else if (this.running.has(job)) onNews(reply)
    })
    child.on('error', ({ message }) => fail(`could not run: ${message}`))
    child.on('close', (status, signal) =>
      fail(`crashed (${signal ?? `status ${status}`}), perhaps for lack of memory`),
    )
    if (child.connected) child.send(task)
    this.spare = this.spawn()
    return job
  }

  close(): void {
    for (const { cancel } of this.running) cancel()
    this.spare?.kill('SIGKILL')
  }

  private spawn(): ChildProcess {
    const child = fork(this.script, {
      serialization: 'advanced',
      stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
      // Out of reach of Ctrl-C, which is for the server to handle. On Windows this would open a console.
      detached: process.platform !== 'win32',
    })
    for (const input of [child.stdout, child.stderr]) {
      if (input) createInterface({ input }).on('line', this.print)
    }
    return child.on('error', () => {})
  }
}

// A process for one task. A design may loop, exit or run out of memory here, and the server lives on.
import { Worker } from 'node:worker_threads'
import { RationalError } from '../../../core/numeric/errors'
import { FileError, UsageError } from '../../cli/command'
import { buildModel } from './buildModel'
import { makeDownload } from './makeDownload'
import type { Outcome, Reply, Task } from './messages'

/** On a thread of its own, so that even an endless loop ends with a server that was killed outright. */
const WATCHDOG = `setInterval(() => {
  try { process.kill(${process.ppid}, 0) } catch { process.kill(process.pid, 'SIGKILL') }
}, 500)`

const send = (reply: Reply): void => void process.send?.(reply)

function failure(error: unknown): Outcome {
  const isUsage = error instanceof UsageError
  const isRefusal = isUsage || error instanceof RationalError || error instanceof FileError
  const message = isRefusal ? error.message : `a fault in jscad-rational itself (${String(error)})`
  return { kind: 'failed', message, isUsage }
}

const perform = async (task: Task): Promise<Outcome> =>
  task.kind === 'build' ? buildModel(task, send) : makeDownload(task, send)

new Worker(WATCHDOG, { eval: true }).unref()

// With no listener left the channel keeps nothing alive, so a promise that never settles comes to light.
process.once('message', (task: Task) => {
  void perform(task)
    .catch(failure)
    .then((outcome) => send({ kind: 'outcome', outcome }))
})

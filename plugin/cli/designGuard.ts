// A design runs in our process, with the user's rights. This keeps its accidents from passing for our results.
import { listenForUnknownKeys, type UnknownKeyListener } from '../../core/numeric/unknownKeys'

interface Listeners {
  /** One line that the design wrote to standard output. */
  print: (line: string) => void
  /** What a timer or a forgotten promise of the design threw after its work was done. */
  onLateError: (error: unknown) => void
  onUnknownKey: UnknownKeyListener
}

interface Run extends Listeners {
  fail: (error: unknown) => void
}

/** Enough to reach the design's own line from deep inside a library. */
const STACK_FRAMES = 200

const runs = new Set<Run>()
let latest: Run | undefined
let restore = (): void => {}

function onUncaught(error: unknown): void {
  if (runs.size === 0) latest?.onLateError(error)
  for (const { fail } of runs) fail(error)
}

/** Node would end with status 0 and no word. */
function onIdle(): void {
  for (const { fail } of runs) fail('the design waits for a promise that never settles')
}

/** Gives the function that undoes it. */
function takeOverProcess(): () => void {
  const { stdout } = process
  // eslint-disable-next-line @typescript-eslint/unbound-method -- They are only put back.
  const [write, exit] = [stdout.write, process.exit]
  const { stackTraceLimit } = Error
  const folder = process.cwd()
  let unfinished = ''
  stdout.write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
    const lines = (unfinished + Buffer.from(chunk).toString()).split(/\r?\n/)
    unfinished = lines.pop() ?? ''
    for (const line of lines) latest?.print(line)
    const done = rest.at(-1)
    if (typeof done === 'function') process.nextTick(done)
    return true
  }
  process.exit = (status): never => {
    throw new Error(`the design called process.exit(${status ?? ''})`)
  }
  Error.stackTraceLimit = STACK_FRAMES
  process.on('beforeExit', onIdle)
  const stopListening = listenForUnknownKeys((owner, key) => latest?.onUnknownKey(owner, key))
  return () => {
    stopListening()
    stdout.write = write
    process.exit = exit
    Error.stackTraceLimit = stackTraceLimit
    process.off('beforeExit', onIdle)
    if (process.cwd() !== folder) process.chdir(folder)
    if (unfinished !== '') latest?.print(unfinished)
  }
}

/** Runs a design's code. It rejects if the code throws anywhere, exits, or can never finish. */
export async function guarded<T>(listeners: Listeners, action: () => T | Promise<T>): Promise<T> {
  if (!latest) process.on('uncaughtException', onUncaught)
  if (runs.size === 0) restore = takeOverProcess()
  const run: Run = { ...listeners, fail: () => {} }
  runs.add((latest = run))
  try {
    return await new Promise<T>((resolve, reject) => {
      run.fail = reject
      // A turn of the event loop lets a rejection that nobody awaited come to light.
      const finish = (result: T): unknown => setImmediate(resolve, result)
      Promise.resolve().then(action).then(finish, reject)
    })
  } finally {
    runs.delete(run)
    if (runs.size === 0) restore()
  }
}

// The page's handle on the worker. Only the answer to the newest question is ever heard.
import type { ConversionChoice } from '../protocol'
import type { Preview } from './preview'
import type { Profile } from './profile'
import type { ErrorMap } from './types'

/** One path of one of the model's entities. */
export interface CurveRef {
  entity: number
  path: number
}

export type Question =
  /** `json` is left out if the worker has that model already. */
  { kind: 'fit'; choice: ConversionChoice; json?: string } | { kind: 'profile'; curve: CurveRef }

export type Answer =
  | { kind: 'progress'; done: number; isMeasuring?: boolean }
  /** `fit` is a `Fit[]` as JSON. */
  | { kind: 'fit'; preview: Preview; fit: string; errorMap?: ErrorMap }
  | { kind: 'profile'; profile: Profile | null }
  /** `isEmpty` if the model merely has nothing that the format holds. */
  | { kind: 'failed'; message: string; isEmpty?: boolean }

export class Fitter {
  private readonly onAnswer: (answer: Answer) => void
  private worker: Worker | undefined
  private json: string | undefined
  private asked: Question | undefined
  private waiting: Question | undefined

  constructor(onAnswer: (answer: Answer) => void) {
    this.onAnswer = onAnswer
  }

  /** Stops whatever is under way. */
  fit(json: string, choice: ConversionChoice): void {
    this.cancel()
    const isKnown = this.worker !== undefined && json === this.json
    this.json = json
    this.ask({ kind: 'fit', choice, json: isKnown ? undefined : json })
  }

  /** Against the last fit, which must have been answered. */
  measure(curve: CurveRef): void {
    if (this.asked) this.waiting = { kind: 'profile', curve }
    else this.ask({ kind: 'profile', curve })
  }

  private cancel(): void {
    if (!this.asked) return
    this.worker?.terminate()
    this.worker = this.asked = this.waiting = undefined
  }

  private ask(question: Question): void {
    this.asked = question
    this.worker ??= this.startWorker()
    this.worker.postMessage(question)
  }

  private startWorker(): Worker {
    const worker = new Worker('worker.js')
    worker.onmessage = ({ data }: MessageEvent<Answer>) => {
      if (worker === this.worker) this.hear(data)
    }
    worker.onerror = ({ message }) => {
      if (worker !== this.worker) return
      this.cancel()
      this.onAnswer({ kind: 'failed', message: message || 'the conversion could not be started' })
    }
    return worker
  }

  private hear(answer: Answer): void {
    if (answer.kind === 'progress') return this.onAnswer(answer)
    const { waiting } = this
    this.asked = this.waiting = undefined
    if (waiting) this.ask(waiting)
    else this.onAnswer(answer)
  }
}

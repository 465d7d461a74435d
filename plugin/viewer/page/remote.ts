export interface Call {
  method: string
  args: unknown[]
}

export type Reply = { result: unknown } | { error: string }

type ArgumentsOf<F> = F extends (...args: infer A) => unknown ? A : never
type ResultOf<F> = F extends (...args: never[]) => infer R ? R : never

/** An object in a worker of its own. Calls are answered in order. */
export class Remote<Service> {
  private readonly worker: Worker
  private readonly waiting: ((reply: Reply) => void)[] = []
  private failure: Reply | null = null

  constructor(name: 'exact' | 'mesher') {
    this.worker = new Worker('stageWorker.js', { name })
    this.worker.onmessage = ({ data }: MessageEvent<Reply>) => this.waiting.shift()?.(data)
    this.worker.onerror = () => this.stop('The page has lost its worker: reload it.')
  }

  get isUsable(): boolean {
    return this.failure === null
  }

  get isBusy(): boolean {
    return this.waiting.length > 0
  }

  call<Method extends keyof Service & string>(
    method: Method,
    ...args: ArgumentsOf<Service[Method]>
  ): Promise<ResultOf<Service[Method]>> {
    return new Promise((resolve, reject) => {
      const settle = (reply: Reply): void =>
        'error' in reply ? reject(new Error(reply.error)) : resolve(reply.result as ResultOf<Service[Method]>)
      if (this.failure) return settle(this.failure)
      this.worker.postMessage({ method, args } satisfies Call)
      this.waiting.push(settle)
    })
  }

  /** Fails every call, open or to come. */
  stop(error: string): void {
    this.worker.terminate()
    this.failure = { error }
    for (const settle of this.waiting.splice(0)) settle(this.failure)
  }
}

// The page's side of the protocol.
import { ROUTES, type ConversionChoice, type Download, type Model, type Status } from '../protocol'
import { messageOf } from './dom'
import { followStatus } from './status'

/** Typing and dragging rebuild only once they pause for this long. */
const PAUSE_MS = 150

const LOST = 'The viewer has stopped. Run jscad-rational view again.'

export interface ConnectionListeners {
  onStatus: (status: Status) => void
  /** `json` is the model's text, which a worker can be sent without a slow copy. */
  onModel: (model: Model, json: string) => void
  onError: (message: string) => void
}

async function request(path: string, options: RequestInit): Promise<string> {
  const response = await fetch(path, options).catch(() => Promise.reject(new Error(LOST)))
  const text = await response.text()
  if (!response.ok) throw new Error(text)
  return text
}

const post = (path: string, body: object, signal?: AbortSignal): Promise<string> =>
  request(path, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    body: JSON.stringify(body),
    signal,
  })

export class Connection {
  private readonly listeners: ConnectionListeners
  private readonly unsent = new Map<string, unknown>()
  private sent: Promise<unknown> = Promise.resolve()
  private timer = 0
  private wanted = ''
  private loading: AbortController | undefined
  private downloading: AbortController | undefined

  constructor(listeners: ConnectionListeners) {
    this.listeners = listeners
    followStatus((status) => {
      if (!status) return listeners.onError(LOST)
      listeners.onStatus(status)
      if (status.revision > 0) void this.load(`${status.run} ${status.revision}`)
    })
  }

  /** Whether the server has yet to be told of a new value. */
  isChanging(name: string): boolean {
    return this.unsent.has(name)
  }

  /** `null` goes back to the design's own value. */
  change(name: string, value: unknown): void {
    this.unsent.set(name, value)
    clearTimeout(this.timer)
    this.timer = window.setTimeout(() => void this.flush(), PAUSE_MS)
  }

  /** Of the model with every change made so far. An earlier one is given up, as each that waits holds a connection. */
  async download(choice: ConversionChoice): Promise<Download> {
    this.downloading?.abort()
    const { signal } = (this.downloading = new AbortController())
    await this.flush()
    return JSON.parse(await post(ROUTES.download, choice, signal)) as Download
  }

  /** One request at a time, so that changes arrive in their order. */
  private flush(): Promise<unknown> {
    return (this.sent = this.sent.then(async () => {
      const changes = Object.fromEntries(this.unsent)
      if (this.unsent.size === 0) return
      this.unsent.clear()
      await post(ROUTES.values, changes).catch((error) => this.listeners.onError(messageOf(error)))
    }))
  }

  private async load(wanted: string): Promise<void> {
    if (wanted === this.wanted) return
    this.wanted = wanted
    this.loading?.abort()
    const { signal } = (this.loading = new AbortController())
    try {
      const json = await request(ROUTES.model, { signal })
      if (!signal.aborted) this.listeners.onModel(JSON.parse(json) as Model, json)
    } catch (error) {
      if (signal.aborted) return
      this.wanted = ''
      this.listeners.onError(messageOf(error))
    }
  }
}

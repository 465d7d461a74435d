/**
 * Calls `hear` with each message from any of the page's workers, after the app has had it. The apps keep their workers
 * to themselves, and those may be running already, so a message is noticed when the app reads it.
 */
export function overhearWorkers(hear: (message: Record<string, unknown>) => void): void {
  const original = Object.getOwnPropertyDescriptor(MessageEvent.prototype, 'data')!
  const heard = new WeakSet<MessageEvent>()
  Object.defineProperty(MessageEvent.prototype, 'data', {
    ...original,
    get(this: MessageEvent): unknown {
      const data: unknown = original.get!.call(this)
      if (this.target instanceof Worker && data instanceof Object && !heard.has(this)) {
        heard.add(this)
        queueMicrotask(() => hear(data as Record<string, unknown>))
      }
      return data
    },
  })
}

// A browser allows six connections to a host, over all its tabs. So one tab holds the stream of statuses and passes
// them on, and when it closes the lock goes to the next.
import { ROUTES, type Status } from '../protocol'

const NAME = 'jscad-rational status'

/** A new tab asks; the status is `null` while the server cannot be reached. */
type Message = 'ask' | { status: Status | null }

export function followStatus(listener: (status: Status | null) => void): void {
  const channel = new BroadcastChannel(NAME)
  let newest: Message | undefined
  channel.onmessage = ({ data }: MessageEvent<Message>) => {
    if (data !== 'ask') listener(data.status)
    else if (newest) channel.postMessage(newest)
  }
  const tell = (status: Status | null): void => {
    channel.postMessage((newest = { status }))
    listener(status)
  }
  const stream = (): void => {
    const events = new EventSource(ROUTES.status)
    events.onerror = () => tell(null)
    events.onmessage = ({ data }: MessageEvent<string>) => tell(JSON.parse(data) as Status)
  }
  channel.postMessage('ask')
  // A browser that blocks a site's data refuses locks too.
  if (navigator.locks) navigator.locks.request(NAME, () => new Promise(stream)).catch(stream)
  else stream()
}

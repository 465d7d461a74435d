// The viewer is a local server and one page, which speak as ../protocol.ts lays down. The server holds the model
// (session.ts), builds it in a process of its own (jobs.ts) whenever a file changes (watcher.ts), and answers only
// its own page (guard.ts, routes.ts). In the browser, ../page draws and picks the exact shapes, and ../panels holds
// the parameters and the conversion. Start with `startViewer` here, and with ../page/main.ts there.
import { once } from 'node:events'
import { join } from 'node:path'
import { listen } from './listen'
import { JOB_SCRIPT, readPageFiles } from './pageFiles'
import { answering } from './routes'
import { Session, type SessionOptions } from './session'

export interface ViewerOptions extends Omit<SessionOptions, 'jobScript'> {
  /** 0 for any free one. */
  port: number
  /** Where the page's files are. */
  folder: string
}

export interface Viewer {
  url: string
  session: Session
  /** Also hangs up on the pages that are connected. */
  close: () => Promise<void>
}

export async function startViewer({ port, folder, ...options }: ViewerOptions): Promise<Viewer> {
  const files = await readPageFiles(folder)
  const { server, url } = await listen(port)
  const session = new Session({ ...options, jobScript: join(folder, JOB_SCRIPT) })
  server.on('request', answering(session, files))
  const close = async (): Promise<void> => {
    session.close()
    server.close().closeAllConnections()
    await once(server, 'close')
  }
  return { url, session, close }
}

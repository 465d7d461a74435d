// `app` serves JSCAD's own web app (webApp.ts, site.ts) behind the viewer's guards. designFeed.ts follows the design's
// saves, and project.ts lays its files out for the app. In the page, ../script/loader.ts hands them to the app, and
// ../script/main.ts picks.
import { once } from 'node:events'
import type { IncomingMessage } from 'node:http'
import { join } from 'node:path'
import { isOwnRequest } from '../../server/guard'
import { listen } from '../../server/listen'
import { JOB_SCRIPT, type PageFiles } from '../../server/pageFiles'
import { APP_ROUTES } from '../protocol'
import { DesignFeed, type FeedOptions } from './designFeed'
import { readOwnFile, readSite } from './site'

export interface AppOptions extends Pick<FeedOptions, 'input' | 'design' | 'exactness' | 'report'> {
  /** 0 for any free one. */
  port: number
  /** This package's built files. */
  dist: string
  /** The folder of JSCAD's web app. */
  webApp: string
}

export interface App {
  url: string
  /** Settles when the page has a design to load. */
  ready: Promise<void>
  close: () => Promise<void>
}

type Answer = [status: number, type: string, body: string | Uint8Array]

const refusal = (status: number, message: string): Answer => [status, 'text/plain; charset=utf-8', message]

function answerTo(request: IncomingMessage, files: PageFiles, feed: DesignFeed): Answer {
  if (!isOwnRequest(request)) return refusal(403, 'the app answers only its own page')
  if (request.method !== 'GET' && request.method !== 'HEAD') return refusal(405, 'method not allowed')
  const [path] = (request.url ?? '').split('?')
  if (path === APP_ROUTES.status) return [200, 'application/json', JSON.stringify(feed.status)]
  if (path === APP_ROUTES.project) return [200, 'application/json', feed.project]
  const file = files.get(path)
  return file ? [200, file.type, file.body] : refusal(404, 'not found')
}

export async function startApp({ port, dist, webApp, ...options }: AppOptions): Promise<App> {
  const { files, headers } = await readSite(webApp, dist)
  const library = await readOwnFile(dist, 'index.js')
  const runtime = await readOwnFile(dist, 'app/runtime.js')
  const { server, url } = await listen(port)
  const feed = new DesignFeed({ ...options, library, runtime, jobScript: join(dist, 'viewer', JOB_SCRIPT) })
  server.on('request', (request: IncomingMessage, response) => {
    const [status, type, body] = answerTo(request, files, feed)
    response.writeHead(status, { ...headers, 'Content-Type': type }).end(body)
  })
  const close = async (): Promise<void> => {
    feed.close()
    server.close().closeAllConnections()
    await once(server, 'close')
  }
  return { url, ready: feed.ready, close }
}

import type { IncomingMessage, ServerResponse } from 'node:http'
import { isRecord } from '../../../core/numeric/checks'
import { RationalError } from '../../../core/numeric/errors'
import { MAX_FILE_BYTES } from '../../../core/numeric/limits'
import { ROUTES, type Status } from '../protocol'
import { isOwnRequest, SAFETY_HEADERS } from './guard'
import type { PageFiles } from './pageFiles'
import type { Session } from './session'

const JSON_TYPE = 'application/json'

/** Far more than any form holds. */
const MAX_FORM_BYTES = 2 ** 20

/** A download may name any of a file's layers. */
const MAX_CHOICE_BYTES = MAX_FORM_BYTES + MAX_FILE_BYTES

class Refusal extends Error {
  readonly status: number

  constructor(status: number, message: string) {
    super(message)
    this.status = status
  }
}

function send(response: ServerResponse, status: number, type: string, body: string | Uint8Array): void {
  response.writeHead(status, { ...SAFETY_HEADERS, 'Content-Type': type }).end(body)
}

/** Another page cannot send this type without asking first, and we never agree. */
async function readJson(request: IncomingMessage, limit: number): Promise<Record<string, unknown>> {
  if (!request.headers['content-type']?.startsWith(JSON_TYPE)) throw new Refusal(415, 'the body must be JSON')
  const chunks: Buffer[] = []
  let size = 0
  for await (const chunk of request as AsyncIterable<Buffer>) {
    if ((size += chunk.length) <= limit) chunks.push(chunk)
  }
  if (size > limit) throw new Refusal(413, `the body is over ${limit} bytes`)
  try {
    const body: unknown = JSON.parse(Buffer.concat(chunks).toString())
    if (isRecord(body)) return body
  } catch {
    // Refused below, like JSON of another kind.
  }
  throw new Refusal(400, 'the body must be a JSON object')
}

function streamStatus(session: Session, response: ServerResponse): void {
  const listener = (status: Status): void => void response.write(`data: ${JSON.stringify(status)}\n\n`)
  response.writeHead(200, { ...SAFETY_HEADERS, 'Content-Type': 'text/event-stream' })
  response.on('close', () => session.events.off('status', listener))
  session.events.on('status', listener)
  listener(session.status)
}

async function route(
  session: Session,
  files: PageFiles,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  if (!isOwnRequest(request)) throw new Refusal(403, 'the viewer answers only its own page')
  const [path] = (request.url ?? '').split('?')
  if (request.method === 'POST' && path === ROUTES.values) {
    session.change(await readJson(request, MAX_FORM_BYTES))
    return send(response, 200, JSON_TYPE, '{}')
  }
  if (request.method === 'POST' && path === ROUTES.download) {
    const file = await session.download(await readJson(request, MAX_CHOICE_BYTES))
    return send(response, 200, JSON_TYPE, JSON.stringify(file))
  }
  if (request.method !== 'GET' && request.method !== 'HEAD') throw new Refusal(405, 'method not allowed')
  if (path === ROUTES.status && request.method === 'GET') return streamStatus(session, response)
  if (path === ROUTES.model && session.built) return send(response, 200, JSON_TYPE, session.built.model)
  const file = files.get(path === '/index.html' ? '/' : path)
  if (!file) throw new Refusal(404, 'not found')
  send(response, 200, file.type, file.body)
}

/** Answers every request. A refusal is one line of plain text. */
export const answering =
  (session: Session, files: PageFiles) =>
  (request: IncomingMessage, response: ServerResponse): void => {
    route(session, files, request, response).catch((error: Error) => {
      const status = error instanceof Refusal ? error.status : error instanceof RationalError ? 400 : 500
      send(response, status, 'text/plain; charset=utf-8', error.message)
    })
  }

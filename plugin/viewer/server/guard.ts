// Any web page can send requests to 127.0.0.1. Only our own gets an answer.
import type { IncomingMessage } from 'node:http'

export const ADDRESS = '127.0.0.1'

/** Nothing comes from elsewhere, and no other page may frame or embed ours. regl compiles its commands by `Function`. */
export const SAFETY_HEADERS = {
  'Content-Security-Policy': [
    "default-src 'self'",
    "script-src 'self' 'unsafe-eval'",
    "img-src 'self' data:",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; '),
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-store',
}

/** A foreign `Host` is a name that someone has pointed at this machine; a foreign `Origin` is another page. */
export function isOwnRequest({ headers: { host, origin }, socket }: IncomingMessage): boolean {
  const hosts = [ADDRESS, 'localhost'].map((name) => new URL(`http://${name}:${socket.localPort}`).host)
  if (!hosts.includes(host?.toLowerCase() ?? '')) return false
  return origin === undefined || hosts.some((own) => origin === `http://${own}`)
}

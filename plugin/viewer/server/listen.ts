import { once } from 'node:events'
import { createServer, type Server } from 'node:http'
import type { AddressInfo } from 'node:net'
import { FileError } from '../../cli/command'
import { ADDRESS } from './guard'

/** A server that only this machine can reach. Port 0 is any free one. */
export async function listen(port: number): Promise<{ server: Server; url: string }> {
  const server = createServer().listen(port, ADDRESS)
  await once(server, 'listening').catch(({ code, message }: NodeJS.ErrnoException) => {
    const cause = code === 'EADDRINUSE' ? 'is already in use' : `cannot be used (${message})`
    throw new FileError(`port ${port} ${cause}: choose another with --port, or --port 0 for any free one`)
  })
  return { server, url: `http://${ADDRESS}:${(server.address() as AddressInfo).port}/` }
}

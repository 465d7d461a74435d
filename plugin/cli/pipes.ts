// Standard input and output, in the place of files.
import { withContext } from '../../core/numeric/errors'
import { enforceFileSize } from '../formats/read'
import { attempt, PIPE } from './files'
import type { Stream } from './terminal'

export const inputName = (path: string): string => (path === PIPE ? 'standard input' : path)

export const outputName = (path: string): string => (path === PIPE ? 'standard output' : path)

/** Stops as soon as the size limit is passed, since a pipe may never end. */
export function readPipe(stream: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  return attempt(`read ${inputName(PIPE)}`, async () => {
    const chunks: Uint8Array[] = []
    let size = 0
    for await (const chunk of stream) {
      withContext(inputName(PIPE), () => enforceFileSize((size += chunk.length)))
      chunks.push(chunk)
    }
    return Buffer.concat(chunks)
  })
}

/** Gives `false` if the reader has gone away, as `head` does. */
export function writePipe(stream: Stream, content: string | Uint8Array): Promise<boolean> {
  return attempt(`write ${outputName(PIPE)}`, async () => {
    const error = await new Promise<NodeJS.ErrnoException | null | undefined>((done) =>
      stream.write(content, done),
    )
    if (error && error.code !== 'EPIPE') throw error
    return !error
  })
}

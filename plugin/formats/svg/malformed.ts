import { RationalError } from '../../../core/numeric/errors'

export function malformed(message: string): never {
  throw new RationalError('malformed-file', message)
}

/** For what is valid SVG, but would put a curve in the wrong place if it were passed over. */
export function unsupported(message: string): never {
  throw new RationalError('unsupported-format', message)
}

/** Gives the line of each offset in `text`. Offsets must ascend, so that all of them cost one pass. */
export function lineCounter(text: string): (offset: number) => number {
  let line = 1
  let nextBreak = text.indexOf('\n')
  return (offset) => {
    for (; nextBreak >= 0 && nextBreak < offset; line++) nextBreak = text.indexOf('\n', nextBreak + 1)
    return line
  }
}

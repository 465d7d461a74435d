// ASCII DXF, in which a group is a line with a code and a line with a value.
import { describe } from '../../../core/numeric/checks'
import type { NumberReader } from './numbers'
import { malformed } from './records'
import type { GroupCursor, Source } from './source'

const [SPACE, RETURN, ZERO] = [32, 13, 48]

/** The code on a line of the usual kind, up to four digits after any spaces; else -1. It allocates nothing. */
function plainCode(text: string, from: number, nextLine: number): number {
  let end = nextLine - 1
  if (text.charCodeAt(end) > SPACE) return -1
  if (text.charCodeAt(end - 1) === RETURN) end--
  while (from < end && text.charCodeAt(from) === SPACE) from++
  if (from >= end || end - from > 4) return -1
  let code = 0
  for (let at = from; at < end; at++) {
    const digit = text.charCodeAt(at) - ZERO
    if (digit < 0 || digit > 9) return -1
    code = 10 * code + digit
  }
  return code
}

function parseCode(text: string, line: number): number {
  if (/^-?\d{1,4}$/.test(text)) return Number(text)
  if (/[^\P{Cc}\s]/u.test(text.slice(0, 256))) {
    malformed(`line ${line} holds binary data: this is not an ASCII DXF file, or it is damaged`)
  }
  return malformed(`line ${line}: expected a DXF group code, but found ${describe(text)}`)
}

export class TextSource implements Source {
  readonly unit = 'line'
  readonly lineBreak: string

  constructor(
    readonly text: string,
    private readonly numbers: NumberReader,
  ) {
    // By the first line, since a note or an editor may leave another kind further on.
    this.lineBreak = /^[^\n\r]*\r+[^\r\n]/.test(text) ? '\r' : '\n'
  }

  nextLine(offset: number): number {
    const end = this.text.indexOf(this.lineBreak, offset)
    return end < 0 ? this.text.length : end + 1
  }

  groups(): GroupCursor {
    return new TextCursor(this)
  }

  textAt(offset: number): string {
    return this.text.slice(offset, this.nextLine(offset)).trim()
  }

  numberAt(offset: number, _: number, placeOf: () => string): number {
    return this.numbers.read(this.textAt(offset), placeOf)
  }

  unitsBetween(from: number, to: number): number {
    let lines = 0
    for (let at = from; at < to; at = this.nextLine(at)) lines++
    return lines
  }
}

class TextCursor implements GroupCursor {
  code = 0
  offset = 0
  position = 0
  private at = 0

  constructor(private readonly source: TextSource) {}

  next(): boolean {
    const { source } = this
    const { text } = source
    while (this.at < text.length) {
      for (; text[this.at] === source.lineBreak; this.at++) this.position++
      this.offset = source.nextLine(this.at)
      this.code = plainCode(text, this.at, this.offset)
      const codeText = this.code < 0 ? text.slice(this.at, this.offset).trim() : null
      this.at = this.offset
      this.position++
      if (codeText === '') continue
      if (codeText !== null) this.code = parseCode(codeText, this.position)
      if (this.offset === text.length) break
      this.at = source.nextLine(this.offset)
      this.position++
      return true
    }
    return false
  }

  isBeforeSection(): boolean {
    return /^\s*0\s+SECTION\s/im.test(this.source.text.slice(this.at, this.at + 256))
  }
}

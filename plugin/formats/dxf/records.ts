// A DXF file is a list of groups, each a line with a code and a line with a value. Code 0 starts a record.
import { describe } from '../../../core/numeric/checks'
import { RationalError } from '../../../core/numeric/errors'
import { enforceLimit, MAX_OUTPUT } from '../../../core/numeric/limits'
import { unescapeName } from './encoding'
import type { NumberReader } from './numbers'

const START = 0
/** The numbers with lower codes are coordinates, lengths and angles. */
const FIRST_INTEGER_CODE = 60
const EMBEDDED_OBJECT = 101
const APPLICATION_GROUP = 102
/** Comments have this code; extended data has those above. */
const COMMENT = 999
/** Enough for the longest path that can be written, at x, y, z and a weight or bulge a point. */
const MAX_GROUPS = 4 * MAX_OUTPUT
/** DXF itself allows 2,049 characters on a line. */
const MAX_NAME_LENGTH = 2 ** 16

const [SPACE, RETURN, ZERO] = [32, 13, 48]

export function malformed(message: string): never {
  throw new RationalError('malformed-file', message)
}

class Source {
  readonly lineBreak: string

  constructor(
    readonly text: string,
    readonly numbers: NumberReader,
  ) {
    // By the first line, since a note or an editor may leave another kind further on.
    this.lineBreak = /^[^\n\r]*\r+[^\r\n]/.test(text) ? '\r' : '\n'
  }

  nextLine(offset: number): number {
    const end = this.text.indexOf(this.lineBreak, offset)
    return end < 0 ? this.text.length : end + 1
  }

  lineAt(offset: number): string {
    return this.text.slice(offset, this.nextLine(offset)).trim()
  }
}

/** An entity, a table entry or a marker. It holds only where its values are, and parses those asked for. */
export class DxfRecord {
  readonly codes: number[] = []
  private readonly offsets: number[] = []

  constructor(
    readonly type: string,
    readonly line: number,
    private readonly offset: number,
    private readonly source: Source,
  ) {}

  add(code: number, offset: number): void {
    if (this.codes.length === MAX_GROUPS) {
      enforceLimit(`the number of values in the record at line ${this.line}`, MAX_GROUPS + 1, MAX_GROUPS)
    }
    this.codes.push(code)
    this.offsets.push(offset)
  }

  /** The groups from one index up to another, as a record of their own. */
  slice(from: number, to = this.codes.length): DxfRecord {
    const part = new DxfRecord(this.type, this.line, this.offset, this.source)
    for (let index = from; index < to; index++) part.add(this.codes[index], this.offsets[index])
    return part
  }

  has(code: number): boolean {
    return this.codes.includes(code)
  }

  count(code: number): number {
    return this.codes.reduce((count, other) => (other === code ? count + 1 : count), 0)
  }

  textAt(index: number): string {
    return this.source.lineAt(this.offsets[index])
  }

  numberAt(index: number): number {
    return this.source.numbers.read(this.textAt(index), () => this.lineOf(index))
  }

  /** Empty if the code is absent. */
  name(code: number): string {
    const index = this.codes.indexOf(code)
    if (index < 0) return ''
    const text = this.textAt(index)
    if (text.length > MAX_NAME_LENGTH)
      enforceLimit(`the length of the name on line ${this.lineOf(index)}`, text.length, MAX_NAME_LENGTH)
    return unescapeName(text)
  }

  /** Without a `fallback` the code must be there. Of repeated flags and colours, the last counts. */
  number(code: number, fallback?: number): number {
    const last = this.codes.lastIndexOf(code)
    if (last < 0) return fallback ?? malformed(`group code ${code} is missing`)
    const value = this.numberAt(last)
    const first = code < FIRST_INTEGER_CODE ? this.codes.indexOf(code) : last
    if (first !== last && this.numberAt(first) !== value) {
      malformed(`group code ${code} has a second value, on line ${this.lineOf(last)}`)
    }
    return value
  }

  integer(code: number, fallback: number): number {
    const value = this.number(code, fallback)
    return Number.isInteger(value)
      ? value
      : malformed(`group code ${code} must be a whole number, not ${value}`)
  }

  numbers(code: number): number[] {
    const values: number[] = []
    this.codes.forEach((other, index) => {
      if (other === code) values.push(this.numberAt(index))
    })
    return values
  }

  /** The point whose x has this code; y and z follow in tens. */
  point(code: number, z = 0): number[] {
    return [this.number(code), this.number(code + 10), this.number(code + 20, z)]
  }

  /** A point that may be left out as the origin. Half of one is a fault. */
  vector(code: number): number[] {
    return this.has(code) || this.has(code + 10) ? this.point(code) : [0, 0, this.number(code + 20, 0)]
  }

  /** Every point whose x has this code. */
  points(code: number): number[][] {
    const [xs, ys] = [this.numbers(code), this.numbers(code + 10)]
    if (xs.length !== ys.length) {
      malformed(`it has ${xs.length} x values (group code ${code}) but ${ys.length} y values`)
    }
    const zs = this.perPoint(code, code + 20)
    return xs.map((x, index) => [x, ys[index], zs[index]])
  }

  /** For each point, the optional value that follows its x; 0 where there is none. */
  perPoint(pointCode: number, code: number): number[] {
    const values: number[] = []
    let taken = true
    this.codes.forEach((other, index) => {
      if (other === pointCode) {
        values.push(0)
        taken = false
      } else if (other === code) {
        if (taken) malformed(`the value on line ${this.lineOf(index)} belongs to no point`)
        values[values.length - 1] = this.numberAt(index)
        taken = true
      }
    })
    return values
  }

  private lineOf(index: number): number {
    let line = this.line
    for (let at = this.offset; at < this.offsets[index]; at = this.source.nextLine(at)) line++
    return line
  }
}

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

/** Other things after EOF, such as a signature, are no loss. */
function refuseSecondDrawing(rest: string, line: number): void {
  if (/^\s*0\s+SECTION\s/im.test(rest)) malformed(`line ${line}: the drawing goes on after its EOF`)
}

/**
 * The records before EOF, one at a time. Comments, extended data, applications' groups and embedded
 * objects are left out, because their codes would pass for the record's own.
 */
export function* recordsOf(text: string, numbers: NumberReader): Generator<DxfRecord, void> {
  const source = new Source(text, numbers)
  let record: DxfRecord | null = null
  let foreign: 'group' | 'object' | null = null
  let line = 0
  let at = 0
  while (at < text.length) {
    for (; text[at] === source.lineBreak; at++) line++
    const valueAt = source.nextLine(at)
    let code = plainCode(text, at, valueAt)
    const codeText = code < 0 ? text.slice(at, valueAt).trim() : null
    at = valueAt
    line++
    if (codeText === '') continue
    if (codeText !== null) code = parseCode(codeText, line)
    if (valueAt === text.length) break
    at = source.nextLine(valueAt)
    line++

    if (code === START) {
      if (record) yield record
      const type = source.lineAt(valueAt).toUpperCase()
      if (/^EOF\b/.test(type)) return refuseSecondDrawing(text.slice(at, at + 256), line)
      if (type === '') malformed(`line ${line}: the name of a record is missing`)
      record = new DxfRecord(type, line, valueAt, source)
      foreign = null
    } else if (code === EMBEDDED_OBJECT || foreign === 'object') {
      foreign = 'object'
    } else if (code === APPLICATION_GROUP) {
      foreign = source.lineAt(valueAt).startsWith('{') ? 'group' : null
    } else if (!foreign && code < COMMENT) {
      record?.add(code, valueAt)
    }
  }
  const where = record ? `, in the ${describe(record.type)} that starts at line ${record.line}` : ''
  malformed(`the file is cut off: it ends at line ${line} without EOF${where}`)
}

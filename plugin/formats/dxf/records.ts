// The groups of a DXF file (source.ts) make records: code 0 starts one.
import { describe } from '../../../core/numeric/checks'
import { RationalError } from '../../../core/numeric/errors'
import { enforceLimit, MAX_OUTPUT } from '../../../core/numeric/limits'
import { unescapeName } from './encoding'
import type { Source } from './source'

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

export function malformed(message: string): never {
  throw new RationalError('malformed-file', message)
}

/** An entity, a table entry or a marker. It holds only where its values are, and parses those asked for. */
export class DxfRecord {
  readonly codes: number[] = []
  private readonly offsets: number[] = []

  constructor(
    readonly type: string,
    private readonly position: number,
    private readonly offset: number,
    private readonly source: Source,
  ) {}

  /** For messages: "line 12", or "byte 345". */
  get place(): string {
    return `${this.source.unit} ${this.position}`
  }

  add(code: number, offset: number): void {
    if (this.codes.length === MAX_GROUPS) {
      enforceLimit(`the number of values in the record at ${this.place}`, MAX_GROUPS + 1, MAX_GROUPS)
    }
    this.codes.push(code)
    this.offsets.push(offset)
  }

  /** The groups from one index up to another, as a record of their own. */
  slice(from: number, to = this.codes.length): DxfRecord {
    const part = new DxfRecord(this.type, this.position, this.offset, this.source)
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
    return this.source.textAt(this.offsets[index], this.codes[index])
  }

  numberAt(index: number): number {
    return this.source.numberAt(this.offsets[index], this.codes[index], () => this.placeOf(index))
  }

  /** Empty if the code is absent. */
  name(code: number): string {
    const index = this.codes.indexOf(code)
    if (index < 0) return ''
    const text = this.textAt(index)
    if (text.length > MAX_NAME_LENGTH)
      enforceLimit(`the length of the name on ${this.placeOf(index)}`, text.length, MAX_NAME_LENGTH)
    return unescapeName(text)
  }

  /** Without a `fallback` the code must be there. Of repeated flags and colours, the last counts. */
  number(code: number, fallback?: number): number {
    const last = this.codes.lastIndexOf(code)
    if (last < 0) return fallback ?? malformed(`group code ${code} is missing`)
    const value = this.numberAt(last)
    const first = code < FIRST_INTEGER_CODE ? this.codes.indexOf(code) : last
    if (first !== last && this.numberAt(first) !== value) {
      malformed(`group code ${code} has a second value, on ${this.placeOf(last)}`)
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
        if (taken) malformed(`the value on ${this.placeOf(index)} belongs to no point`)
        values[values.length - 1] = this.numberAt(index)
        taken = true
      }
    })
    return values
  }

  private placeOf(index: number): string {
    const { source } = this
    return `${source.unit} ${this.position + source.unitsBetween(this.offset, this.offsets[index])}`
  }
}

/**
 * The records before EOF, one at a time. Comments, extended data, applications' groups and embedded
 * objects are left out, because their codes would pass for the record's own.
 */
export function* recordsOf(source: Source): Generator<DxfRecord, void> {
  const group = source.groups()
  const place = (): string => `${source.unit} ${group.position}`
  let record: DxfRecord | null = null
  let foreign: 'group' | 'object' | null = null
  while (group.next()) {
    const { code, offset } = group
    if (code === START) {
      if (record) yield record
      const type = source.textAt(offset, code).toUpperCase()
      if (/^EOF\b/.test(type)) {
        // Other things after EOF, such as a signature, are no loss.
        if (group.isBeforeSection()) malformed(`${place()}: the drawing goes on after its EOF`)
        return
      }
      if (type === '') malformed(`${place()}: the name of a record is missing`)
      record = new DxfRecord(type, group.position, offset, source)
      foreign = null
    } else if (code === EMBEDDED_OBJECT || foreign === 'object') {
      foreign = 'object'
    } else if (code === APPLICATION_GROUP) {
      foreign = source.textAt(offset, code).startsWith('{') ? 'group' : null
    } else if (!foreign && code < COMMENT) {
      record?.add(code, offset)
    }
  }
  const where = record ? `, in the ${describe(record.type)} that starts at ${record.place}` : ''
  malformed(`the file is cut off: it ends at ${place()} without EOF${where}`)
}

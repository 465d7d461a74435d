// Binary DXF. After a sentinel, a group is a code and a value whose type follows from the code, both little-endian.
// A code takes two bytes; in R12 it takes one, or 255 and then two. The types are those of Autodesk's DXF reference.
import { headOf } from '../signatures'
import { decodeLegacy } from '../text'
import { encodingOfCodePage, HEAD_LENGTH } from './encoding'
import { malformed } from './records'
import type { GroupCursor, Source } from './source'

const SENTINEL = 'AutoCAD Binary DXF\r\n\x1a\0'
const WIDE_CODE = 255

/** Text ends at a zero byte, and a chunk starts with its length. */
type ValueType = 'text' | 'chunk' | keyof typeof SIZES

const SIZES = { flag: 1, int16: 2, int32: 4, int64: 8, double: 8 }

/** The first code of each range, and the type of its values; `null` where DXF has no such codes. */
// prettier-ignore
const RANGES: readonly (readonly [from: number, type: ValueType | null])[] = [
  [0, 'text'], [10, 'double'], [60, 'int16'], [80, null], [90, 'int32'], [100, 'text'], [110, 'double'],
  [150, null], [160, 'int64'], [170, 'int16'], [180, null], [210, 'double'], [240, null], [270, 'int16'],
  [290, 'flag'], [300, 'text'], [310, 'chunk'], [320, 'text'], [370, 'int16'], [390, 'text'], [400, 'int16'],
  [410, 'text'], [420, 'int32'], [430, 'text'], [440, 'int32'], [460, 'double'], [470, 'text'], [482, null],
  [999, 'text'], [1004, 'chunk'], [1005, 'text'], [1010, 'double'], [1060, 'int16'], [1071, 'int32'],
]

const TYPES = /* @__PURE__ */ (() =>
  Array.from({ length: 1072 }, (_, code) => RANGES.findLast(([from]) => from <= code)![1]))()

/** Text that is no longer, and all ASCII, needs no decoder. */
const SHORT_TEXT = 64

export const isBinaryDxf = (input: string | Uint8Array): input is Uint8Array =>
  typeof input !== 'string' && headOf(input, SENTINEL.length) === SENTINEL

export class BinarySource implements Source {
  readonly unit = 'byte'
  private readonly view: DataView
  private decode?: (text: Uint8Array) => string

  constructor(private readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength)
  }

  groups(): GroupCursor {
    return new BinaryCursor(this.bytes)
  }

  textAt(offset: number, code: number): string {
    const type = TYPES[code]
    if (type === 'chunk') return ''
    if (type !== 'text') return String(this.valueAt(offset, code))
    const text = this.bytesOfText(offset)
    const isPlain = text.length <= SHORT_TEXT && text.every((byte) => byte < 128)
    return (isPlain ? headOf(text, SHORT_TEXT) : (this.decode ??= this.chooseDecoder())(text)).trim()
  }

  numberAt(offset: number, code: number, placeOf: () => string): number {
    const value = this.valueAt(offset, code)
    return Number.isFinite(value) ? value : malformed(`the value at ${placeOf()} is not a finite number`)
  }

  unitsBetween(from: number, to: number): number {
    return to - from
  }

  private valueAt(offset: number, code: number): number {
    const { view } = this
    const type = TYPES[code]
    if (type === 'double') return view.getFloat64(offset, true)
    if (type === 'int16') return view.getInt16(offset, true)
    if (type === 'int32') return view.getInt32(offset, true)
    if (type === 'int64') return Number(view.getBigInt64(offset, true))
    return type === 'flag' ? view.getUint8(offset) : NaN
  }

  private bytesOfText(offset: number): Uint8Array {
    return this.bytes.subarray(offset, this.bytes.indexOf(0, offset))
  }

  /** As for an ASCII file: UTF-8 if all its text is valid so, and otherwise its code page. */
  private chooseDecoder(): (text: Uint8Array) => string {
    const strict = new TextDecoder('utf-8', { fatal: true })
    for (const group = this.groups(); group.next();) {
      if (TYPES[group.code] !== 'text') continue
      const text = this.bytesOfText(group.offset)
      if (group.code === 0 && headOf(text, 4) === 'EOF') break
      try {
        if (text.some((byte) => byte >= 128)) strict.decode(text)
      } catch {
        const [, page = ''] = /\$DWGCODEPAGE\0[^\0]\0?([^\0]+)/i.exec(headOf(this.bytes, HEAD_LENGTH)) ?? []
        return (legacy) => decodeLegacy(legacy, encodingOfCodePage(page))
      }
    }
    const decoder = new TextDecoder()
    return (text) => decoder.decode(text)
  }
}

class BinaryCursor implements GroupCursor {
  code = 0
  offset = 0
  position = 0
  private at = SENTINEL.length
  private readonly hasShortCodes: boolean

  constructor(private readonly bytes: Uint8Array) {
    // The first group is a section's start, with code 0, or a comment, whose code needs two bytes.
    const [first, second] = bytes.subarray(this.at)
    this.hasShortCodes = first === WIDE_CODE || (first === 0 && second !== 0)
  }

  next(): boolean {
    const { bytes, at } = this
    const isShort = this.hasShortCodes && bytes[at] !== WIDE_CODE
    const offset = at + (isShort ? 1 : this.hasShortCodes ? 3 : 2)
    if (offset >= bytes.length) return this.end()
    const code = isShort ? bytes[at] : bytes[offset - 2] | (bytes[offset - 1] << 8)
    const type =
      TYPES[code] ??
      malformed(`byte ${at}: ${code} is no DXF group code; the file is damaged there, or just before`)
    const end =
      type === 'text'
        ? bytes.indexOf(0, offset) + 1
        : offset + (type === 'chunk' ? 1 + bytes[offset] : SIZES[type])
    if (end === 0 || end > bytes.length) return this.end()
    this.code = code
    this.offset = this.position = offset
    this.at = end
    return true
  }

  isBeforeSection(): boolean {
    return headOf(this.bytes.subarray(this.at), 256).includes('\0SECTION\0')
  }

  private end(): false {
    this.position = this.bytes.length
    return false
  }
}

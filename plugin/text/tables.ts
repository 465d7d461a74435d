// The container of a font: a directory of tables, which WOFF also compresses. fontkit passes over a table that it cannot
// read, so a damaged font would silently lose its kerning or bend a letter. Here each table that text needs is checked,
// and they are packed as a plain font for fontkit to read.
import { unzlibSync } from 'fflate'
import { RationalError } from '../../core/numeric/errors'
import { enforceLimit, MAX_FILE_BYTES } from '../../core/numeric/limits'

/** Outlines, metrics and layout. Hints, names, colours and variations are left behind. */
const USED = [
  'CFF ',
  'CFF2',
  'GDEF',
  'GPOS',
  'GSUB',
  'OS/2',
  'cmap',
  'fvar',
  'glyf',
  'head',
  'hhea',
  'hmtx',
  'kern',
  'loca',
  'maxp',
  'morx',
]

/** The layout of a directory: the bytes before it and of each entry, and where the fields of those are. */
const PLAIN = { header: 12, count: 4, entry: 16, checksum: 4, offset: 8, stored: 12, length: 12 }
const WOFF = { header: 44, count: 12, entry: 20, checksum: 16, offset: 4, stored: 8, length: 12 }

const REFUSED: Record<string, string | undefined> = {
  wOF2: 'a WOFF2 file',
  ttcf: 'a collection of fonts (TTC)',
  'PK\x03\x04': 'a ZIP archive',
}

export function refuseDamaged(cause: string): never {
  throw new RationalError('malformed-file', `the font is damaged: ${cause}`)
}

export const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length)

const tagAt = (bytes: Uint8Array, at: number): string => String.fromCharCode(...bytes.subarray(at, at + 4))

function layoutOf(bytes: Uint8Array): typeof PLAIN {
  if (bytes.length < 4) refuseDamaged(bytes.length === 0 ? 'it is empty' : 'it is cut off in its header')
  const signature = tagAt(bytes, 0)
  if (['\0\x01\0\0', 'true', 'OTTO'].includes(signature)) return PLAIN
  if (signature === 'wOFF') return WOFF
  const kind = REFUSED[signature]
  const cause = kind
    ? `is ${kind}, which is not read: give one font as`
    : 'is damaged or no font: it does not start as'
  throw new RationalError('unsupported-format', `font ${cause} a TTF, OTF or WOFF file`)
}

function inflate(name: string, packed: Uint8Array, length: number): Uint8Array {
  try {
    return unzlibSync(packed, { out: new Uint8Array(length) })
  } catch {
    return refuseDamaged(`${name} cannot be decompressed`)
  }
}

/** A checksum of 0 was never computed. That of 'head' should leave out its third word, but not every writer does. */
function hasChecksum(tag: string, table: Uint8Array, checksum: number): boolean {
  let sum = 0
  for (let k = 0; k < table.length; k++) sum = (sum + (table[k] << (24 - 8 * (k & 3)))) | 0
  const third = tag === 'head' && table.length >= 12 ? viewOf(table).getInt32(8) : 0
  return checksum === 0 || checksum === sum || checksum === ((sum - third) | 0)
}

/** The tables that text needs, by their tags. */
export function readTables(bytes: Uint8Array, checksums: boolean): Map<string, Uint8Array> {
  enforceLimit('the size of the font', bytes.length, MAX_FILE_BYTES)
  const [layout, view] = [layoutOf(bytes), viewOf(bytes)]
  if (bytes.length < layout.header) refuseDamaged('it is cut off in its header')
  const end = layout.header + view.getUint16(layout.count) * layout.entry
  if (bytes.length < end) refuseDamaged('it is cut off in its list of tables')
  const tables = new Map<string, Uint8Array>()
  let total = 0
  for (let at = layout.header; at < end; at += layout.entry) {
    const tag = tagAt(bytes, at)
    if (!/^[ -~]{4}$/.test(tag)) refuseDamaged('its list of tables is garbled')
    const name = `its table '${tag.trim()}'`
    const [offset, stored, length] = [layout.offset, layout.stored, layout.length].map((field) =>
      view.getUint32(at + field),
    )
    if (offset + stored > bytes.length) refuseDamaged(`it is cut off before the end of ${name}`)
    if (!USED.includes(tag) || length === 0) continue
    if (tables.has(tag)) refuseDamaged(`${name} is listed twice`)
    enforceLimit('the size of the unpacked font', (total += length), MAX_FILE_BYTES)
    const packed = bytes.subarray(offset, offset + stored)
    const table = stored < length ? inflate(name, packed, length) : packed
    if (checksums && !hasChecksum(tag, table, view.getInt32(at + layout.checksum)))
      refuseDamaged(`${name} does not match its checksum (checksums: false reads it all the same)`)
    tables.set(tag, table)
  }
  return tables
}

/** fontkit reads the long form of 'maxp' also where a font has the short one, which may be its last table. */
const PADDING = 32

/** A plain font of these tables, without checksums. */
export function packTables(tables: ReadonlyMap<string, Uint8Array>): Uint8Array {
  let offset = PLAIN.header + tables.size * PLAIN.entry
  const bytes = new Uint8Array(
    [...tables.values()].reduce((size, table) => size + table.length, offset + PADDING),
  )
  const view = viewOf(bytes)
  view.setUint32(0, 0x10000)
  view.setUint16(PLAIN.count, tables.size)
  let at = PLAIN.header
  for (const [tag, table] of tables) {
    bytes.set(
      Array.from(tag, (letter) => letter.charCodeAt(0)),
      at,
    )
    view.setUint32(at + PLAIN.offset, offset)
    view.setUint32(at + PLAIN.length, table.length)
    bytes.set(table, offset)
    at += PLAIN.entry
    offset += table.length
  }
  return bytes
}

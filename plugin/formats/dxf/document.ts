// The sections of a file, read in one pass.
import { describe } from '../../../core/numeric/checks'
import { withContext, type RationalError } from '../../../core/numeric/errors'
import type { Vector } from '../../../core/numeric/vectors'
import type { Color } from '../../../core/shapes/types'
import { readColor } from './colors'
import { nameKey } from './encoding'
import { readItem, type Item } from './items'
import { malformed, type DxfRecord } from './records'

const FROZEN = 1
const EXTERNAL = 4 | 8
/** A file with more faulty entities than this is damaged, whether it shows them or not. */
const MAX_FAULTS = 1000

export interface Layer {
  name: string
  color: Color | null
  frozen: boolean
  off: boolean
  /** Its flag says so. */
  nonPlotting?: boolean
}

export interface Block {
  name: string
  base: Vector
  external: boolean
  /** The place of a second definition, which leaves open what an INSERT means. */
  redefinedAt?: string
  items: Item[]
}

/** Layers and blocks are keyed by `nameKey`. */
export interface DxfDocument {
  unitCode: number
  /** Whether any block reference has a clipping boundary (XCLIP). */
  clips: boolean
  layers: Map<string, Layer>
  blocks: Map<string, Block>
  items: Item[]
}

/** Records with one of lookahead. */
class Cursor {
  private ahead: DxfRecord | undefined

  constructor(private readonly records: Iterator<DxfRecord, void>) {}

  private peek(): DxfRecord | undefined {
    return (this.ahead ??= this.records.next().value ?? undefined)
  }

  /** Takes records for as long as their type passes. */
  *takeWhile(passes: (type: string) => boolean): Generator<DxfRecord, void> {
    for (let record = this.peek(); record && passes(record.type); record = this.peek()) {
      this.ahead = undefined
      yield record
    }
  }
}

const inSection = (type: string): boolean => type !== 'ENDSEC' && type !== 'SECTION'

function readUnitCode(header: DxfRecord): number {
  const at = header.codes.findIndex(
    (code, index) => code === 9 && nameKey(header.textAt(index)) === '$INSUNITS',
  )
  return at >= 0 && header.codes[at + 1] === 70 ? header.numberAt(at + 1) : 0
}

function readLayer(record: DxfRecord): Layer {
  const color = readColor(record)
  return {
    name: record.name(2),
    color: typeof color === 'string' ? null : color,
    frozen: (record.integer(70, 0) & FROZEN) !== 0,
    off: record.integer(62, 0) < 0,
    nonPlotting: record.integer(290, 1) === 0,
  }
}

const readBlock = (record: DxfRecord): Block => ({
  name: record.name(2) || record.name(3),
  base: record.vector(10),
  external: (record.integer(70, 0) & EXTERNAL) !== 0,
  items: [],
})

const withPlace = <T>(record: DxfRecord, read: (record: DxfRecord) => T): T =>
  withContext(`${record.type} at ${record.place}`, () => read(record))

/** `records` must be known to run to EOF: an item would keep an error in them for later. */
export function readDocument(records: Iterator<DxfRecord, void>): DxfDocument {
  const document: DxfDocument = { unitCode: 0, clips: false, layers: new Map(), blocks: new Map(), items: [] }
  const cursor = new Cursor(records)
  const faults: RationalError[] = []

  function readItems(items: Item[], within: (type: string) => boolean): void {
    const vertices = (): Iterable<DxfRecord> => cursor.takeWhile((type) => type === 'VERTEX')
    for (const record of cursor.takeWhile(within)) {
      if (record.type === 'SEQEND') continue
      if (record.type === 'VERTEX') malformed(`VERTEX at ${record.place}: it belongs to no POLYLINE`)
      const item = readItem(record, vertices())
      if (item.fault && !item.boundaries && faults.push(item.fault) > MAX_FAULTS) throw faults[0]
      items.push(item)
      // What a mesh or a faulty polyline left unread.
      if (record.type === 'POLYLINE') for (const vertex of vertices()) void vertex
    }
  }

  function readBlocks(): void {
    for (const record of cursor.takeWhile(inSection)) {
      if (record.type === 'ENDBLK') continue
      if (record.type !== 'BLOCK') malformed(`${record.place}: ${describe(record.type)} is outside any block`)
      const block = withPlace(record, readBlock)
      readItems(block.items, (type) => inSection(type) && type !== 'ENDBLK' && type !== 'BLOCK')
      const earlier = document.blocks.get(nameKey(block.name))
      if (earlier?.items.length && block.items.length) block.redefinedAt = record.place
      if (!earlier?.items.length || block.items.length) document.blocks.set(nameKey(block.name), block)
    }
  }

  for (const marker of cursor.takeWhile(() => true)) {
    if (marker.type === 'ENDSEC') continue
    if (marker.type !== 'SECTION')
      malformed(`${marker.place}: ${describe(marker.type)} is outside any section`)
    const index = marker.codes.indexOf(2)
    if (index < 0) malformed(`${marker.place}: the section has no name`)
    const section = nameKey(marker.textAt(index))
    if (section === 'HEADER') document.unitCode = readUnitCode(marker)
    if (section === 'ENTITIES') readItems(document.items, inSection)
    if (section === 'BLOCKS') readBlocks()
    for (const record of cursor.takeWhile(inSection)) {
      if (record.type === 'SPATIAL_FILTER') document.clips = true
      if (section !== 'TABLES' || record.type !== 'LAYER') continue
      const layer = withPlace(record, readLayer)
      document.layers.set(nameKey(layer.name), layer)
    }
  }
  return document
}

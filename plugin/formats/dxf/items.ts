// What an entity's record says, before blocks are expanded and layers looked up.
import { describe } from '../../../core/numeric/checks'
import { RationalError } from '../../../core/numeric/errors'
import type { BezierPath } from '../../../core/shapes/types'
import { readColor, readOpacity, type ColorSource } from './colors'
import { CURVE_READERS, type Stroke } from './curves'
import { nameKey } from './encoding'
import { hatchBoundaries } from './hatches'
import { readInsert, type Insert } from './inserts'
import type { Note, NoteCode } from './notes'
import { POLYLINE_FLAGS } from './polylines'
import type { DxfRecord } from './records'

export interface Item {
  type: string
  /** "line 12", or "byte 345". */
  position: string
  layer: string
  color: ColorSource
  opacity: number
  invisible: boolean
  /** `null` in model space, and empty in a layout that is not named. */
  layout: string | null
  shape: Stroke | null
  insert: Insert | null
  /** Only of a HATCH. */
  boundaries?: BezierPath[]
  /** Reported each time the item is shown. */
  notes: NoteCode[] | null
  /** Raised only if the item is shown, so that a fault in an unused block stops nothing. */
  fault: RationalError | null
}

/** A type as messages may show it, whatever the file holds. */
const typeName = (type: string): string => (/^\w{1,60}$/.test(type) ? type : describe(type))

function layoutOf(record: DxfRecord): string | null {
  const name = nameKey(record.name(410))
  if (name !== '' && name !== 'MODEL') return name
  return Number(record.name(67)) === 1 ? '' : null
}

function readContent(item: Item, record: DxfRecord, vertices: Iterable<DxfRecord>): void {
  const note: Note = (code) => {
    if (!item.notes?.includes(code)) (item.notes ??= []).push(code)
  }
  const isMesh =
    record.type === 'POLYLINE' && record.integer(70, 0) & (POLYLINE_FLAGS.mesh | POLYLINE_FLAGS.polyface)
  if (isMesh) item.type = 'POLYLINE mesh'
  const readCurve = CURVE_READERS.get(item.type)
  if (item.type === 'HATCH') item.boundaries = []
  else if (!readCurve && item.type !== 'INSERT') return note('skipped-entities')

  item.invisible = record.integer(60, 0) === 1
  item.color = readColor(record)
  item.opacity = readOpacity(record)
  if (item.boundaries) {
    item.boundaries = hatchBoundaries(record, note)
    return
  }
  if (!readCurve) {
    item.insert = readInsert(record, note)
    return
  }
  item.shape = readCurve(record, note, vertices)
  if (!item.shape) item.notes = ['zero-length']
  else if (record.number(39, 0) !== 0) note('thickness-ignored')
}

/** `vertices` are the VERTEX records that follow. */
export function readItem(record: DxfRecord, vertices: Iterable<DxfRecord>): Item {
  const item: Item = {
    type: typeName(record.type),
    position: record.place,
    layer: record.name(8) || '0',
    color: 'layer',
    opacity: 1,
    invisible: false,
    layout: layoutOf(record),
    shape: null,
    insert: null,
    notes: null,
    fault: null,
  }
  try {
    readContent(item, record, vertices)
  } catch (error) {
    if (!(error instanceof RationalError)) throw error
    item.fault = blame(item, error)
  }
  return item
}

/** The error as the file's fault, with the entity and its position. */
export const blame = ({ type, position }: Item, { code, message }: RationalError): RationalError =>
  new RationalError(code === 'limit-exceeded' ? code : 'malformed-file', `${type} at ${position}: ${message}`)

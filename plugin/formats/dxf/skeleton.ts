// What a DXF 2007 file needs around its entities. That version is the first in UTF-8.
import { boxCenter, type Box } from '../../../core/numeric/boxes'
import { dxfCodeOfUnit } from '../units'

export type Group = readonly [code: number, value: string | number]

export const groupsToText = (groups: readonly Group[]): string =>
  groups.map(([code, value]) => `${String(code).padStart(3)}\n${value}\n`).join('')

/** Gives each object of a file its own handle. Those that others point to are made first. */
export class Handles {
  private count = 0
  readonly modelSpace = this.next()
  readonly paperSpace = this.next()
  readonly plotStyle = this.next()

  next(): string {
    return (++this.count).toString(16).toUpperCase()
  }
}

export interface Outline {
  units: string | null
  /** Around everything drawn; `null` for nothing. */
  box: Box | null
  /** Each with the groups of its colour and its plotting flag. */
  layers: readonly { name: string; groups: readonly Group[] }[]
}

/** Inches, feet, miles, microinches, mils, yards and the US survey units. */
const IMPERIAL_UNIT_CODES = [1, 2, 3, 8, 9, 10, 21, 22, 23, 24]

// prettier-ignore
export const extents = (box: Box): Group[] =>
  box.flatMap(([x, y, z], k): Group[] => [[9, k === 0 ? '$EXTMIN' : '$EXTMAX'], [10, x], [20, y], [30, z]])

/** LibreCAD draws a spline through this many points for each control point, as the header says; GDAL always does. */
export const SPLINE_SAMPLES = 8

// One record or variable a line reads better than one group a line.
// prettier-ignore
function header({ units, box }: Outline, handleSeed: string): Group[] {
  const unitCode = units === null ? 0 : dxfCodeOfUnit(units)
  return [
    [9, '$ACADVER'], [1, 'AC1021'],
    [9, '$DWGCODEPAGE'], [3, 'ANSI_1252'],
    ...(box ? extents(box) : []),
    [9, '$SPLINESEGS'], [70, SPLINE_SAMPLES],
    [9, '$HANDSEED'], [5, handleSeed],
    [9, '$MEASUREMENT'], [70, IMPERIAL_UNIT_CODES.includes(unitCode) ? 0 : 1],
    [9, '$INSUNITS'], [70, unitCode],
  ]
}

interface Entry {
  name: string
  groups?: readonly Group[]
  handle?: string
}

// prettier-ignore
function table(type: string, subclass: string, entries: readonly Entry[], handles: Handles): Group[] {
  const owner = handles.next()
  const isDimStyle = type === 'DIMSTYLE'
  return [
    [0, 'TABLE'], [2, type], [5, owner], [330, 0], [100, 'AcDbSymbolTable'], [70, Math.min(entries.length, 32767)],
    ...(isDimStyle ? [[100, 'AcDbDimStyleTable'] as const] : []),
    ...entries.flatMap(({ name, groups = [], handle = handles.next() }): Group[] => [
      [0, type], [isDimStyle ? 105 : 5, handle], [330, owner],
      [100, 'AcDbSymbolTableRecord'], [100, `AcDb${subclass}TableRecord`], [2, name], [70, 0], ...groups,
    ]),
    [0, 'ENDTAB'],
  ]
}

/** The view that the file opens with: from above, with everything in it. */
// prettier-ignore
function openingView(box: Box | null): Group[] {
  const [x, y] = box ? boxCenter(box) : [0, 0]
  const extent = box ? Math.max(box[1][0] - box[0][0], box[1][1] - box[0][1]) : 0
  return [
    [10, 0], [20, 0], [11, 1], [21, 1], [12, x], [22, y], [16, 0], [26, 0], [36, 1], [17, 0], [27, 0], [37, 0],
    [40, 1.1 * extent || 1], [41, 1], [42, 50], [72, 1000],
  ]
}

const spaces = (handles: Handles): Required<Omit<Entry, 'groups'>>[] => [
  { name: '*Model_Space', handle: handles.modelSpace },
  { name: '*Paper_Space', handle: handles.paperSpace },
]

// prettier-ignore
function tables({ box, layers }: Outline, handles: Handles): Group[] {
  const solid: Group[] = [[3, ''], [72, 65], [73, 0], [40, 0]]
  const font: Group[] = [[40, 0], [41, 1], [50, 0], [71, 0], [42, 2.5], [3, 'txt'], [4, '']]
  const pen: Group[] = [[6, 'Continuous'], [370, -3], [390, handles.plotStyle]]
  return [
    table('VPORT', 'Viewport', [{ name: '*Active', groups: openingView(box) }], handles),
    table('LTYPE', 'Linetype', ['ByBlock', 'ByLayer', 'Continuous'].map((name) => ({ name, groups: solid })), handles),
    table('LAYER', 'Layer', layers.map(({ name, groups }) => ({ name, groups: [...groups, ...pen] })), handles),
    table('STYLE', 'TextStyle', [{ name: 'Standard', groups: font }], handles),
    table('VIEW', 'View', [], handles),
    table('UCS', 'UCS', [], handles),
    table('APPID', 'RegApp', [{ name: 'ACAD' }], handles),
    table('DIMSTYLE', 'DimStyle', [{ name: 'Standard' }], handles),
    table('BLOCK_RECORD', 'Block', spaces(handles), handles),
  ].flat()
}

// prettier-ignore
const blocks = (handles: Handles): Group[] =>
  spaces(handles).flatMap(({ name, handle }): Group[] => [
    [0, 'BLOCK'], [5, handles.next()], [330, handle], [100, 'AcDbEntity'], [8, 0], [100, 'AcDbBlockBegin'],
    [2, name], [70, 0], [10, 0], [20, 0], [30, 0], [3, name], [1, ''],
    [0, 'ENDBLK'], [5, handles.next()], [330, handle], [100, 'AcDbEntity'], [8, 0], [100, 'AcDbBlockEnd'],
  ])

// prettier-ignore
function objects(handles: Handles): Group[] {
  const [root, groups, plotStyles] = [handles.next(), handles.next(), handles.next()]
  return [
    [0, 'DICTIONARY'], [5, root], [330, 0], [100, 'AcDbDictionary'], [281, 1],
    [3, 'ACAD_GROUP'], [350, groups], [3, 'ACAD_PLOTSTYLENAME'], [350, plotStyles],
    [0, 'DICTIONARY'], [5, groups], [330, root], [100, 'AcDbDictionary'], [281, 1],
    [0, 'ACDBDICTIONARYWDFLT'], [5, plotStyles], [330, root], [100, 'AcDbDictionary'], [281, 1],
    [3, 'Normal'], [350, handles.plotStyle], [100, 'AcDbDictionaryWithDefault'], [340, handles.plotStyle],
    [0, 'ACDBPLACEHOLDER'], [5, handles.plotStyle], [330, plotStyles],
  ]
}

// prettier-ignore
const classEntry = (type: string, name: string): Group[] =>
  [[0, 'CLASS'], [1, type], [2, name], [3, 'ObjectDBX Classes'], [90, 0], [91, 1], [280, 0], [281, 0]]

const CLASSES = [
  ...classEntry('ACDBDICTIONARYWDFLT', 'AcDbDictionaryWithDefault'),
  ...classEntry('ACDBPLACEHOLDER', 'AcDbPlaceHolder'),
]

export const section = (name: string, body: string): string =>
  `  0\nSECTION\n  2\n${name}\n${body}  0\nENDSEC\n`

/** The whole file around the text of its entities, whose handles came from `handles`. */
export function wrapEntities(entities: string, outline: Outline, handles: Handles): string {
  const rest = [
    section('CLASSES', groupsToText(CLASSES)),
    section('TABLES', groupsToText(tables(outline, handles))),
    section('BLOCKS', groupsToText(blocks(handles))),
    section('ENTITIES', entities),
    section('OBJECTS', groupsToText(objects(handles))),
  ]
  // The header comes first but is made last, because it names the first unused handle.
  return [section('HEADER', groupsToText(header(outline, handles.next()))), ...rest, '  0\nEOF\n'].join('')
}

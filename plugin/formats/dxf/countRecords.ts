// A first pass over the records, which counts what they would be built into. The readers judge their values.
import { describe } from '../../../core/numeric/checks'
import { enforceLimit, MAX_DEGREE, MAX_ENTITIES } from '../../../core/numeric/limits'
import { addSegments, enforceSize, noSize, type Size } from '../size'
import { nameKey } from './encoding'
import { segmentsForTurns, splitHelix } from './helix'
import { POLYLINE_FLAGS } from './polylines'
import { malformed, type DxfRecord } from './records'

const HANDLE = 5
const BARE_MARKERS = new Set(['SECTION', 'ENDSEC', 'ENDBLK', 'SEQEND'])
const MARKERS = new Set([...BARE_MARKERS, 'BLOCK', 'VERTEX'])

/** How many conics at least. */
const CONICS = new Map([
  ['ARC', 1],
  ['ELLIPSE', 1],
  ['CIRCLE', 4],
])

/** A vertex starts a line or, with a bulge, a conic for each quarter turn. */
function addVertices(total: Size, record: DxfRecord, spans: number): void {
  record.codes.forEach((code, index) => {
    const bulge = code === 42 ? Math.abs(Number(record.textAt(index))) : 0
    if (!bulge) return
    addSegments(total, Math.ceil((8 * Math.atan(bulge)) / Math.PI), 2)
    spans--
  })
  addSegments(total, Math.max(spans, 0), 1)
}

function addSpline(total: Size, record: DxfRecord): void {
  const points = record.count(10)
  if (points === 0) return addSegments(total, Math.max(record.count(11) - 1, 0), 3)
  const degree = Number(record.name(71)) || 3
  if (degree < 1 || degree > MAX_DEGREE) return
  let distinctKnots = 0
  let previous = ''
  record.codes.forEach((code, index) => {
    if (code !== 40) return
    const knot = record.textAt(index)
    if (knot !== previous) distinctKnots++
    previous = knot
  })
  addSegments(total, Math.max(Math.min(points - degree, (distinctKnots || Infinity) - 1), 0), degree)
}

function addHelix(total: Size, record: DxfRecord): void {
  const { spline, parameters } = splitHelix(record)
  if (spline) addSpline(total, spline)
  else addSegments(total, segmentsForTurns(parameters.number(41, 0)), 3)
}

/** An entity that has lost its first line leaves its groups in the record before it, where they may go unread. */
function refuseMerged(record: DxfRecord): void {
  const { type, codes } = record
  const isMerged = BARE_MARKERS.has(type)
    ? record.count(10) > 1 || record.has(11) || record.has(40)
    : record.count(HANDLE) > 1 && record.name(HANDLE) !== record.textAt(codes.lastIndexOf(HANDLE))
  if (isMerged)
    malformed(
      `${describe(type)} at ${record.place}: it holds the groups of another entity, whose start is lost`,
    )
}

/** Refuses a file that is cut off, or past a limit before any block is expanded. */
export function enforceFileLimits(records: Iterable<DxfRecord>, memory: number): void {
  const total = noSize()
  let entities = 0
  let definitions = 0
  let holdsEntities = false
  let inMesh = false
  for (const record of records) {
    const { type } = record
    if (type === 'SECTION') holdsEntities = ['BLOCKS', 'ENTITIES'].includes(nameKey(record.name(2)))
    if (type === 'LAYER' || type === 'BLOCK')
      enforceLimit('the number of layers and blocks', ++definitions, MAX_ENTITIES)
    if (!holdsEntities) continue
    refuseMerged(record)
    if (!MARKERS.has(type)) enforceLimit('the number of entities', ++entities, MAX_ENTITIES)

    const before = total.segments
    if (type === 'LINE') addSegments(total, 1, 1)
    else if (type === 'SPLINE') addSpline(total, record)
    else if (type === 'HELIX') addHelix(total, record)
    else if (type === 'LWPOLYLINE') addVertices(total, record, record.count(10) - 1)
    else if (type === 'HATCH') addSegments(total, record.count(10), 1)
    else if (type === 'POLYLINE')
      inMesh = (Number(record.name(70)) & (POLYLINE_FLAGS.mesh | POLYLINE_FLAGS.polyface)) !== 0
    else if (type === 'VERTEX') addVertices(total, record, inMesh ? 0 : 1)
    else addSegments(total, CONICS.get(type) ?? 0, 2)
    if (type === 'INSERT' || type === 'POLYLINE' || (type !== 'VERTEX' && total.segments > before))
      total.entities++
  }
  enforceSize(total, 'in the file', memory)
}

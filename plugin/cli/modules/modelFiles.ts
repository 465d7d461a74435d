// JSCAD's `require` of a file that holds geometry. Its own readers do it, so a design gets what it was written for.
import { readFileSync } from 'node:fs'
import { basename, extname } from 'node:path'
import { decodeText } from '../../formats/text'
import { Tally } from '../../formats/tally'
import type { Warning } from '../../formats/warning'
import type { ModelItem } from '../../host/design/modelItems'
import type { Geometry } from '../../host/design/results'
import type { Modeling } from '../../host/register/host'
import { CurveRecorder } from './curveRecorder'
import type * as Readers from './lazy/readers'
import { builtFile, ownRequire } from './ownFiles'
import { compile } from './scripts'

export const isModelFile = (file: string): boolean => /\.(amf|dxf|obj|stl|svg|x3d|3mf|ste?p)$/i.test(file)

/** What JSCAD's readers pass over without a word. */
const PASSED_OVER: Partial<Record<string, RegExp>> = {
  dxf: /^ *0\r?\n(SPLINE|INSERT)\r?$/gm,
  svg: /<(text|image)[\s>]/g,
}

/** Loaded afresh, since they keep state from one file to the next. */
function loadReaders(modeling: Modeling): Partial<typeof Readers> {
  const file = builtFile('design/readers.js')
  const exports = {}
  const require = (request: string): unknown =>
    request === '@jscad/modeling' ? modeling : ownRequire(request)
  compile(readFileSync(file, 'utf8'), file)(exports, require)
  return exports
}

function warnOfOmissions(
  name: string,
  format: string,
  bytes: Uint8Array,
  warn: (warning: Warning) => void,
): void {
  const pattern = PASSED_OVER[format]
  if (!pattern) return
  const omitted = new Tally()
  for (const [, kind] of decodeText(bytes).matchAll(pattern)) omitted.add(kind)
  omitted.toWarnings('skipped-entities', `${name}: JSCAD's require skips`).forEach((warning) => warn(warning))
}

/** JSCAD's geometry; with `exact`, also the exact form of each one that is curved. */
export function readModelFile(
  file: string,
  bytes: Uint8Array,
  exact: boolean,
  warn: (warning: Warning) => void,
): ModelItem[] {
  const [name, format] = [basename(file), extname(file).slice(1).toLowerCase()]
  const modeling = ownRequire('@jscad/modeling') as Modeling
  const recorder = exact && (format === 'svg' || format === 'dxf') ? new CurveRecorder(modeling) : undefined
  const read = loadReaders(recorder?.modeling ?? modeling)[format as keyof typeof Readers]
  if (!read) {
    const way = format === '3mf' ? 'save it as STL' : 'read it with readDrawing'
    throw new Error(`require cannot load ${name}, here as in JSCAD: ${way}`)
  }
  let geometries: Geometry[]
  try {
    geometries = [
      read({ filename: file, output: 'geometry' }, new Uint8Array(bytes).buffer),
    ].flat() as Geometry[]
  } catch (error) {
    throw new Error(`JSCAD cannot read ${name}: ${(error as Error).message}`, { cause: error })
  }
  warnOfOmissions(name, format, bytes, warn)
  if (geometries.length === 0)
    warn({ code: 'skipped-entities', message: `JSCAD finds no geometry in ${name}` })
  return geometries.map((geometry) => ({ geometry, shape: recorder?.exactFormOf(geometry) }))
}

// Damaged copies of our own samples, and what must hold for whatever is read from them.
import { readFileSync } from 'node:fs'
import { RationalError } from '../../../core/numeric/errors'
import { checkShape } from '../../../core/shapes/validate'
import { readDrawing } from '../../../plugin/formats/read'
import { FORMATS } from '../../../plugin/formats/table'
import { writeDrawing } from '../../../plugin/host/writeDrawing'
import { boundingBox, toMesh } from '../../../plugin/index'
import { PAPER_SAMPLE, SAMPLE, toBinary } from '../../support/dxfText'
import { randomSource } from '../../support/random'
import { EDITORS, MEASURABLE, PICTURED } from './svg/samples'

const rewritten = (format, curves) =>
  writeDrawing({ format, curves, tolerance: 0.1 }, readDrawing({ format: 'dxf' }, SAMPLE))

const SOLIDS = JSON.parse(readFileSync(new URL('json/samples/version-2.json', import.meta.url), 'utf8'))

/** With one time stamp, so that a seed always damages the same text. */
const asStep = (drawing) =>
  writeDrawing({ format: 'step' }, readDrawing({ format: 'json' }, drawing)).replace(
    /\d{4}-[\d-]+T[\d:]+/,
    '',
  )

const SOLID_SAMPLES = SOLIDS.entities
  .slice(1)
  .map((entity) => JSON.stringify({ ...SOLIDS, entities: [entity] }))

export const SAMPLES = {
  dxf: [SAMPLE, SAMPLE, rewritten('dxf', 'exact')],
  'other dxf': [
    PAPER_SAMPLE,
    ...[SAMPLE, PAPER_SAMPLE].map((text, k) => toBinary(text, k + 1).toString('latin1')),
  ],
  svg: Object.values({ ...MEASURABLE, ...PICTURED, ...EDITORS }),
  json: [rewritten('json', 'exact')],
  'solid json': SOLID_SAMPLES,
  step: SOLID_SAMPLES.map(asStep),
}

const NUMBERS = `0 -0 -1 1 2 64 65 360 0.5 1e-320 1e-200 1e-30 1e-17 1e-9 1e9 1e17 1e30 1e49 -1e49 1e308 1e999
  2147483648 0.9999999999999999 1,5 NaN`.split(/\s+/)
const WORDS = `INSERT VERTEX BLOCK ENDSEC SPLINE hole 10 40 42 70 102 210 % " < & ( # . - e z a constructor
  __proto__ null [] {} bezierPatch bezierRegion`.split(/\s+/)

/** Lines, DXF groups, tokens and characters. */
const PIECES = [/[^\n]*\n?/g, /[^\n]*\n?[^\n]*\n?/g, /[\w.]+|[^\w.]/g, /[^]/g]

function mutateOnce(text, random) {
  const below = (count) => Math.floor(random(0, count))
  const pick = (list) => list[below(list.length)]
  const kind = below(12)
  if (kind >= 7) {
    const number = pick([...text.matchAll(/(?<![\w.])-?\d+(\.\d+)?/g)])
    if (!number) return text
    return text.slice(0, number.index) + pick(NUMBERS) + text.slice(number.index + number[0].length)
  }
  const pieces = text.match(pick(PIECES)) ?? []
  const [at, other] = [below(pieces.length), below(pieces.length)]
  if (kind === 0) pieces.splice(at, 1)
  else if (kind === 1) pieces.splice(at, 1 + below(8))
  else if (kind === 2) pieces.splice(at, 0, pieces[at])
  else if (kind === 3) [pieces[at], pieces[other]] = [pieces[other], pieces[at]]
  else if (kind === 4) pieces[at] = pick(WORDS)
  else if (kind === 5) pieces[at] = String.fromCharCode(below(256))
  else pieces.length = at
  return pieces.join('')
}

const orRefusal = (action) => {
  try {
    return action()
  } catch (error) {
    if (error instanceof RationalError) return null
    throw error
  }
}

/** One damaged file, read and then written to each format. Throws at a fault; else says whether it was read. */
export function tryMutation(samples, seed) {
  const format = samples.split(' ').at(-1)
  const random = randomSource(Math.imul(seed + 1, 2654435761) ^ (seed >>> 3))
  const pick = (list) => list[Math.floor(random(0, list.length))]
  let text = pick(SAMPLES[samples])
  for (let edits = pick([1, 1, 2, 3]); edits > 0; edits--) text = mutateOnce(text, random)
  const drawing = orRefusal(() => readDrawing({ format }, Buffer.from(text, 'latin1')))
  if (!drawing) return false

  // The door checks a copy afresh: finite numbers, positive weights, joints that meet.
  const boxes = drawing.entities.map(({ shape }) => boundingBox(checkShape('shape', structuredClone(shape))))
  // In proportion, so that a huge number does not ask for millions of segments.
  const tolerance = Math.max(...boxes.flat(2).map(Math.abs), 1) / 1000
  for (const { shape } of drawing.entities.filter(({ shape }) => shape.type === 'bezierSolid'))
    if (orRefusal(() => toMesh({ tolerance: 20 * tolerance }, shape))?.positions.some(Number.isNaN))
      throw new Error('the mesh holds a bad number')
  for (const { name, curves: kinds, read } of FORMATS) {
    const curves = pick(kinds)
    const written = orRefusal(() => writeDrawing({ format: name, curves, tolerance }, drawing))
    if (written === null) continue
    const numbers = name === 'gcode' ? written.replace(/\(.*\)/g, '') : ''
    if (/NaN|Infinity|undefined/.test(numbers)) throw new Error(`G-code of ${curves} holds a bad number`)
    // Our readers refuse every number that is not finite.
    read?.(written)
  }
  return true
}

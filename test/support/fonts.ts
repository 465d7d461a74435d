// Real fonts, a small font that is written here byte by byte, and the plain way to measure a glyph.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { projectRoot } from './project'

const read = (path) => readFileSync(join(projectRoot, 'node_modules', path))

export const dejaVu = (name = 'Sans') => read(`dejavu-fonts-ttf/ttf/DejaVu${name}.ttf`)

export const roboto = (type = 'woff') => read(`@fontsource/roboto/files/roboto-latin-400-normal.${type}`)

const words = (...values) => values.flatMap((value) => [(value >> 8) & 255, value & 255])
const letters = (text) => [...Buffer.from(text)]

/** A CFF INDEX, with offsets of one byte. */
function indexOf(...items) {
  let offset = 1
  return [...words(items.length), 1, 1, ...items.map(({ length }) => (offset += length)), ...items.flat()]
}

const numbers = (...values) => values.flatMap((value) => [28, ...words(value)])
const [MOVE, LINES, CURVE, END] = [21, 5, 8, 14]

/** A is two squares of side 400 that share a quarter. B is a cubic arch of area 0.6 × 500 × 600. */
const CHARSTRINGS = [
  [END],
  [0, 1]
    .flatMap((k) => [...numbers(200 * k, -200 * k), MOVE, ...numbers(400, 0, 0, 400, -400, 0), LINES])
    .concat(END),
  [...numbers(500, 0), MOVE, ...numbers(0, 600, -500, 0, 0, -600), CURVE, END],
]

/** The pair AB is kerned by −80, by classes, in an extension lookup. */
const GPOS = [
  ...words(1, 0, 10, 30, 44),
  ...[...words(1), ...letters('latn'), ...words(8, 4, 0, 0, 0xffff, 1, 0)],
  ...[...words(1), ...letters('kern'), ...words(8, 0, 1, 0)],
  ...words(1, 4, 9, 0, 1, 8, 1, 2, 0, 8),
  ...words(2, 24, 4, 0, 30, 38, 2, 2, 0, 0, 0, -80, 1, 1, 1, 1, 1, 1, 1, 1, 2, 1, 1),
]

/** An OTF with an em of 1,000, in which A and B advance by 700. It has no checksums. */
export function smallFont(changes = {}) {
  const start = (offset) => [
    1,
    0,
    4,
    1,
    ...indexOf(letters('T')),
    ...indexOf([...numbers(offset), 17]),
    ...words(0, 0),
  ]
  const tables = Object.entries({
    'CFF ': [...start(start(0).length), ...indexOf(...CHARSTRINGS)],
    GPOS,
    cmap: words(0, 1, 3, 1, 0, 12, 6, 14, 0, 65, 2, 1, 2),
    head: words(1, 0, 0, 0, 0, 0, 0x5f0f, 0x3cf5, 0, 1000, ...Array(17).fill(0)),
    hhea: words(1, 0, 800, -200, 100, ...Array(12).fill(0), 3),
    hmtx: words(500, 0, 700, 0, 700, 0),
    maxp: words(0, 0x5000, 3),
    ...changes,
  }).filter(([, bytes]) => bytes)
  let offset = 12 + 16 * tables.length
  const entries = tables.map(([tag, { length }]) => [
    ...letters(tag),
    ...words(0, 0, 0, (offset += length) - length, 0, length),
  ])
  return Uint8Array.from([
    ...letters('OTTO'),
    ...words(tables.length, 0, 0, 0),
    ...entries.flat(),
    ...tables.flatMap(([, bytes]) => bytes),
  ])
}

/** The same in TrueType outlines, where each of 40 glyphs holds the next one twice. */
export function explodingFont() {
  const glyphs = Array.from({ length: 40 }, (_, k) => words(-1, 0, 0, 0, 0, 0x22, k + 1, 0, 2, k + 1, 0))
  const loca = words(...glyphs.map((_, k) => 11 * k), 440, 440)
  return smallFont({ 'CFF ': null, glyf: glyphs.flat(), loca, maxp: words(1, 0, 41, ...Array(13).fill(0)) })
}

/** A holds B, which holds a triangle of area 5,000 by a component with these flags and further words. */
export function compositeFont(flags, ...rest) {
  const holding = (...component) => words(-1, 0, 0, 0, 0, ...component)
  const triangle = [...words(1, 0, 0, 100, 100, 2, 0), 1, 1, 1, ...words(0, 100, -100, 0, 0, 100), 0]
  const glyphs = [[], holding(2, 2, 0), holding(flags, 3, ...rest), triangle]
  let offset = 0
  const loca = words(0, ...glyphs.map(({ length }) => (offset += length / 2)))
  const [maxp, hmtx] = [words(1, 0, 4, ...Array(13).fill(0)), words(500, 0, 700, 0, 700, 0, 0)]
  return smallFont({ 'CFF ': null, glyf: glyphs.flat(), loca, maxp, hmtx })
}

/** The area that fontkit's path commands fill by the nonzero rule, from scan lines across fine chords. */
export function scannedArea(commands, rows = 600) {
  const chords = []
  let [start, pen] = []
  for (const { command, args } of commands) {
    const points =
      command === 'closePath' ? [start] : args.flatMap((x, k) => (k % 2 ? [] : [[x, args[k + 1]]]))
    if (command === 'moveTo') [start, pen] = [points[0], points[0]]
    const [polygon, steps] = [[pen, ...points], points.length > 1 ? 48 : 1]
    for (let k = 1; k <= steps; k++) {
      let row = polygon
      while (row.length > 1)
        row = row
          .slice(1)
          .map((next, j) => next.map((value, axis) => row[j][axis] + (k / steps) * (value - row[j][axis])))
      chords.push([pen, (pen = row[0])])
    }
  }
  // Between the heights of the vertices, the width is linear except where chords cross.
  const heights = chords.map(([[, y]]) => y)
  const [low, high] = [Math.min(...heights), Math.max(...heights)]
  const evenly = Array.from({ length: rows }, (_, k) => low + ((high - low) * k) / rows)
  const levels = [...new Set([...heights, ...evenly])].sort((a, b) => a - b)
  const levelOf = new Map(levels.map((y, k) => [y, k]))
  const hits = levels.map(() => [])
  for (const [[x0, y0], [x1, y1]] of chords) {
    for (let k = levelOf.get(Math.min(y0, y1)); k < levelOf.get(Math.max(y0, y1)); k++)
      hits[k].push([
        x0 + (((levels[k] + levels[k + 1]) / 2 - y0) / (y1 - y0)) * (x1 - x0),
        Math.sign(y1 - y0),
      ])
  }
  let sum = 0
  hits.forEach((row, k) => {
    let winding = 0
    row.sort((a, b) => a[0] - b[0])
    row.forEach(([x, sign], j) => {
      if ((winding += sign) !== 0) sum += (row[j + 1][0] - x) * (levels[k + 1] - levels[k])
    })
  })
  return sum
}

// 3MF, by its core specification: a ZIP archive around one XML model, with an object for each body.
import { strToU8, Zip, ZipDeflate } from 'fflate/browser'
import type { Color } from '../../../core/shapes/types'
import type { Warning } from '../warning'
import { escapeAttribute, NOT_XML } from '../xml'
import type { Body } from './types'

const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>'
const MODEL_PATH = '3D/3dmodel.model'

const CONTENT_TYPES = [
  DECLARATION,
  '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">',
  '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
  '<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>',
  '</Types>',
]

const RELATIONSHIPS = [
  DECLARATION,
  '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">',
  `<Relationship Id="model" Target="/${MODEL_PATH}" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>`,
  '</Relationships>',
]

/** For the faces without a colour, in a body where others have one. */
const PLAIN: Color = [0.8, 0.8, 0.8, 1]

/** The model is compressed in pieces of this length, as the whole may be too long for a string. */
const PIECE_LENGTH = 2 ** 20

const hexOf = (color: Color): string =>
  `#${color.map((share) => (0x100 + Math.round(255 * share)).toString(16).slice(1)).join('')}`.toUpperCase()

/** The object has the `id`, and its colours the next. */
function* objectLines({ name, mesh, colors }: Body, id: number): Generator<string> {
  const { points, triangles, parts } = mesh
  const hexes = colors.some(Boolean) ? colors.map((color) => hexOf(color ?? PLAIN)) : []
  const palette = new Map([...new Set(hexes)].map((hex, index) => [hex, index]))
  if (palette.size > 0) {
    yield `<basematerials id="${id + 1}">`
    for (const hex of palette.keys()) yield `<base name="${hex}" displaycolor="${hex}"/>`
    yield '</basematerials>'
  }
  const material = palette.size > 0 ? ` pid="${id + 1}" pindex="0"` : ''
  const label = escapeAttribute(name.replace(NOT_XML, '\uFFFD'))
  yield `<object id="${id}" type="model" name="${label}"${material}><mesh><vertices>`
  for (const [x, y, z] of points) yield `<vertex x="${x}" y="${y}" z="${z}"/>`
  yield '</vertices><triangles>'
  for (const [k, part] of parts.entries()) {
    const own = palette.size > 1 ? ` pid="${id + 1}" p1="${palette.get(hexes[part])}"` : ''
    yield `<triangle v1="${triangles[3 * k]}" v2="${triangles[3 * k + 1]}" v3="${triangles[3 * k + 2]}"${own}/>`
  }
  yield '</triangles></mesh></object>'
}

function* modelLines(bodies: readonly Body[]): Generator<string> {
  const ids = bodies.map((_, k) => 2 * k + 1)
  yield DECLARATION
  yield '<model unit="millimeter" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">'
  yield '<metadata name="Application">jscad-rational</metadata><resources>'
  for (const [k, body] of bodies.entries()) yield* objectLines(body, ids[k])
  yield '</resources><build>'
  for (const id of ids) yield `<item objectid="${id}"/>`
  yield '</build></model>'
}

function zipped(files: Record<string, Iterable<string>>): Uint8Array {
  const chunks: Uint8Array[] = []
  const zip = new Zip((error, chunk) => {
    if (error) throw error
    chunks.push(chunk)
  })
  for (const [path, lines] of Object.entries(files)) {
    // A fixed local time, so that one model always gives the same bytes.
    const file = Object.assign(new ZipDeflate(path), { mtime: new Date(2000, 0, 1, 12) })
    zip.add(file)
    let piece = ''
    for (const line of lines) {
      if (piece.length >= PIECE_LENGTH) {
        file.push(strToU8(piece))
        piece = ''
      }
      piece += `${line}\n`
    }
    file.push(strToU8(piece), true)
  }
  zip.end()
  const bytes = new Uint8Array(chunks.reduce((sum, { length }) => sum + length, 0))
  chunks.reduce((at, chunk) => (bytes.set(chunk, at), at + chunk.length), 0)
  return bytes
}

export function writeThreeMf(bodies: readonly Body[], warn: (warning: Warning) => void): Uint8Array {
  if (bodies.some(({ name }) => name.search(NOT_XML) >= 0)) {
    const message = 'characters that XML cannot hold were replaced in the names of objects'
    warn({ code: 'names-changed', message })
  }
  return zipped({
    '[Content_Types].xml': CONTENT_TYPES,
    '_rels/.rels': RELATIONSHIPS,
    [MODEL_PATH]: modelLines(bodies),
  })
}

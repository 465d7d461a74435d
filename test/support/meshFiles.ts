// Readers of STL and 3MF that share no code with the writers.
import { inflateRawSync } from 'node:zlib'
import { parseXml } from '@rgrove/parse-xml'

/** Triangles, each three points. */
export function readStl(bytes) {
  const file = Buffer.from(bytes)
  const count = file.readUInt32LE(80)
  if (file.length !== 84 + 50 * count) throw new Error('the length does not fit the count')
  const point = (at) => [0, 4, 8].map((offset) => file.readFloatLE(at + offset))
  return Array.from({ length: count }, (_, k) => [12, 24, 36].map((offset) => point(84 + 50 * k + offset)))
}

/** The texts of an archive by their paths, found through its central directory. */
function unzip(bytes) {
  const file = Buffer.from(bytes)
  const texts = {}
  for (let at = file.readUInt32LE(file.length - 6); file.readUInt32LE(at) === 0x02014b50;) {
    const [name, extra, comment] = [28, 30, 32].map((offset) => file.readUInt16LE(at + offset))
    const local = file.readUInt32LE(at + 42)
    const start = local + 30 + file.readUInt16LE(local + 26) + file.readUInt16LE(local + 28)
    const packed = file.subarray(start, start + file.readUInt32LE(at + 20))
    texts[file.toString('utf8', at + 46, at + 46 + name)] = inflateRawSync(packed).toString()
    at += 46 + name + extra + comment
  }
  return texts
}

const all = (node, name) =>
  (node.children ?? []).flatMap((child) => (child.name === name ? [child] : all(child, name)))

/** The unit, and each object that is built: its name, its triangles by index and by point, and their colours. */
export function readThreeMf(bytes) {
  const texts = unzip(bytes)
  const [{ attributes: link }] = all(parseXml(texts['_rels/.rels']), 'Relationship')
  const model = parseXml(texts[link.Target.slice(1)]).root
  const byId = (name, id) => all(model, name).find(({ attributes }) => attributes.id === id)
  const objects = all(model, 'item').map((item) => {
    const object = byId('object', item.attributes.objectid)
    const { name, pid, pindex } = object.attributes
    const points = all(object, 'vertex').map(({ attributes: { x, y, z } }) => [x, y, z].map(Number))
    const faces = all(object, 'triangle').map(({ attributes }) => attributes)
    const indices = faces.map(({ v1, v2, v3 }) => [v1, v2, v3].map(Number))
    const palette = pid ? all(byId('basematerials', pid), 'base') : []
    const colors = faces.map(({ p1 = pindex }) => palette[p1]?.attributes.displaycolor)
    return { name, indices, colors, triangles: indices.map((ids) => ids.map((id) => points[id])) }
  })
  return { unit: model.attributes.unit, objects }
}

export const trianglesIn = (format, bytes) =>
  format === 'stl' ? readStl(bytes) : readThreeMf(bytes).objects.flatMap(({ triangles }) => triangles)

/** How many edges are not run exactly once in each direction. Corners are points or indices. */
export function countBadEdges(triangles) {
  const runs = new Map()
  for (const corners of triangles) {
    corners.forEach((corner, k) => {
      const key = `${corner}|${corners[(k + 1) % 3]}`
      runs.set(key, (runs.get(key) ?? 0) + 1)
    })
  }
  return [...runs].filter(([key, count]) => count !== 1 || !runs.has(key.split('|').reverse().join('|')))
    .length
}

export const enclosedVolume = (triangles) =>
  triangles.reduce(
    (sum, [[a, b, c], [d, e, f], [g, h, i]]) =>
      sum + (a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g)) / 6,
    0,
  )

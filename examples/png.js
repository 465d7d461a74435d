// The least that makes a PNG file.
const { deflateSync } = require('node:zlib')

function uint32(value) {
  const bytes = Buffer.alloc(4)
  bytes.writeUInt32BE(value)
  return bytes
}

function crc32(bytes) {
  let crc = ~0
  for (const byte of bytes) {
    crc ^= byte
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0)
  }
  return ~crc >>> 0
}

function chunk(type, data) {
  const body = Buffer.concat([Buffer.from(type), Buffer.from(data)])
  return Buffer.concat([uint32(data.length), body, uint32(crc32(body))])
}

/** Filter 1 stores each byte less that of the pixel to its left, which packs smooth shading well. */
const filtered = (bytes) => Buffer.from([1, ...bytes.map((byte, k) => byte - (bytes[k - 3] ?? 0))])

/** From rows of `[r, g, b]` bytes, top row first. */
const encodePng = (rows) =>
  Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    chunk('IHDR', [...uint32(rows[0].length), ...uint32(rows.length), 8, 2, 0, 0, 0]), // 8-bit RGB
    chunk('IDAT', deflateSync(Buffer.concat(rows.map((row) => filtered(row.flat()))), { level: 9 })),
    chunk('IEND', []),
  ])

module.exports = { encodePng }

// The example's picture against a plain ray tracer: triangles for the teapot, a distance field for the torus.
import { execFileSync, spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { crc32, inflateSync } from 'node:zlib'
import { expect, it } from 'vitest'
import { casesDirectory, describeWithCases } from '../support/cases'
import { projectRoot, scratchFolder } from '../support/project'
import { plainPoint } from '../support/random'

const example = join(projectRoot, 'examples/raytrace.js')
const load = createRequire(example)
const teapot = load('./teapot')

const along = (a, factor, b) => [a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]]
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]

const STEPS = [0, 1, 2, 3]
const triangles = teapot.flatMap((patch) => {
  const onCubic = (controlPoints, step) =>
    plainPoint({ controlPoints, weights: [1, 1, 1, 1] }, step / STEPS.length)
  const at = (i, j) =>
    onCubic(
      patch.map((row) => onCubic(row, j)),
      i,
    )
  const corner = (i, j, side) => [
    at(i, j),
    along(at(i + side, j), -1, at(i, j)),
    along(at(i, j + side), -1, at(i, j)),
  ]
  return STEPS.flatMap((i) => STEPS.flatMap((j) => [corner(i, j, 1), corner(i + 1, j + 1, -1)]))
})

/** By Möller and Trumbore's test. */
const meetsTeapot = (origin, direction) =>
  triangles.some((triangle) => {
    const offset = along(origin, -1, triangle[0])
    const p = cross(direction, triangle[2])
    const size = dot(triangle[1], p)
    const u = dot(offset, p) / size
    if (!(u >= 0 && u <= 1)) return false
    const q = cross(offset, triangle[1])
    const v = dot(direction, q) / size
    return v >= 0 && u + v <= 1 && dot(triangle[2], q) / size > 0
  })

function meetsTorus(origin, direction) {
  for (let distance = 0; distance < 30;) {
    const [x, y, z] = along(origin, distance, direction)
    const clearance = Math.hypot(Math.hypot(x - 3.7, y + 1.7) - 1.15, z - 0.42) - 0.42
    if (clearance < 1e-4) return true
    distance += clearance
  }
  return false
}

/** The torus stands in front of the teapot. */
function plainlySeen(direction, { camera: { position }, towardSun }) {
  if (meetsTorus(position, direction)) return 'blue'
  if (meetsTeapot(position, direction)) return 'red'
  const floor = along(position, -position[2] / direction[2], direction)
  return meetsTorus(floor, towardSun) || meetsTeapot(floor, towardSun) ? 'dark' : 'light'
}

const colorName = ([red, , blue]) =>
  red > blue + 20 ? 'red' : blue > red + 20 ? 'blue' : red < 180 ? 'dark' : 'light'

function decodePng(file) {
  const chunks = {}
  for (let at = 8, end; at < file.length; at = end + 4) {
    end = at + 8 + file.readUInt32BE(at)
    expect(file.readUInt32BE(end)).toBe(crc32(file.subarray(at + 4, end)))
    chunks[file.toString('latin1', at + 4, at + 8)] = file.subarray(at + 8, end)
  }
  const [width, height] = [0, 4].map((at) => chunks.IHDR.readUInt32BE(at))
  const [bytes, stride] = [inflateSync(chunks.IDAT), 1 + 3 * width]
  for (let k = 0; k < bytes.length; k++) if (k % stride > 3) bytes[k] += bytes[k - 3]
  return { width, height, pixel: (x, y) => bytes.subarray(y * stride + 1 + 3 * x).subarray(0, 3) }
}

it(
  'draws the teapot, the torus and their shadows where a plain ray tracer sees them',
  { timeout: 60_000 },
  () => {
    const output = join(scratchFolder(), 'tiny.png')
    execFileSync(process.execPath, [example, '--size', '36x21', '--output', output])
    const { width, height, pixel } = decodePng(readFileSync(output))
    expect([width, height]).toEqual([36, 21])

    const scene = load(example)
    const seen = (x, y) =>
      plainlySeen(scene.sightLine((x - width / 2) / width, (height / 2 - y) / width), scene)
    const corners = Array.from({ length: height + 1 }, (_, y) =>
      Array.from({ length: width + 1 }, (_, x) => seen(x, y)),
    )
    const compared = new Set()
    for (let y = 0; y < height; y++)
      for (let x = 0; x < width; x++) {
        const expected = seen(x + 0.5, y + 0.5)
        const around = [y, y + 1].flatMap((row) => corners[row].slice(x, x + 2))
        if (around.some((name) => name !== expected)) continue
        expect(colorName(pixel(x, y)), `pixel ${x}, ${y}: ${[...pixel(x, y)]}`).toBe(expected)
        compared.add(expected)
      }
    expect([...compared].sort()).toEqual(['blue', 'dark', 'light', 'red'])
  },
)

it('says what is wrong with a size', () => {
  const { status, stderr } = spawnSync(process.execPath, [example, '--size', '0x5'], { cwd: scratchFolder() })
  expect([status, String(stderr)]).toEqual([1, expect.stringMatching(/^--size must be .* 0x5\n$/)])
})

describeWithCases('the example teapot', () => {
  it("has Newell's coordinates", () => {
    const published = JSON.parse(readFileSync(join(casesDirectory, 'teapot.json'), 'utf8'))
    expect(JSON.stringify(teapot)).toBe(JSON.stringify(published))
  })
})

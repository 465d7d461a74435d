// Ray-traces the Utah teapot and a torus straight from their patches: there is no triangle anywhere. Run it with:
//   node examples/raytrace.js --size 720x420 --output raytrace.png
// That size takes a few minutes; without --size you get a small preview.
const { writeFileSync } = require('node:fs')
const { parseArgs } = require('node:util')
const { bezierPatch, bezierSurface, bezierTorus, raycast } = require('jscad-rational/core')
const { encodePng } = require('./png')
const teapot = require('./teapot')

const plus = (a, factor, b) => a.map((value, k) => value + factor * b[k])
const times = (factor, a) => a.map((value) => factor * value)
const mix = (a, share, b) => plus(times(1 - share, a), share, b)
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
const cross = ([a, b, c], [x, y, z]) => [b * z - c * y, c * x - a * z, a * y - b * x]
const unit = (a) => times(1 / Math.hypot(...a), a)

const surfaces = [
  bezierSurface({
    patches: teapot.map((controlPoints) => bezierPatch({ controlPoints })),
    color: [0.75, 0.1, 0.04, 1],
  }),
  bezierTorus({
    center: [3.7, -1.7, 0.42],
    innerRadius: 0.42,
    outerRadius: 1.15,
    color: [0.02, 0.25, 0.6, 1],
  }),
]
const camera = { position: [2.5, -13, 6.5], target: [1.35, -0.5, 0.95], widthAtUnitDistance: 0.68 }
const towardSun = unit([-0.55, -0.5, 0.8])
const WHITE = [1, 1, 1]

/** Every hit on the surfaces, nearest first. This is all the geometry that the picture needs. */
const hitsOf = (origin, direction) =>
  surfaces
    .flatMap((surface) =>
      raycast({ origin, direction }, surface).map((hit) => ({ ...hit, color: surface.color })),
    )
    .sort((a, b) => a.distance - b.distance)

/** From 0 to 1: how squarely the sun shines on a point, if nothing is in its way. */
function sunlight(point, normal) {
  const facing = dot(normal, towardSun)
  return facing > 0 && hitsOf(point, towardSun).length === 0 ? facing : 0
}

/** What a ray sees once it has missed the surfaces: the sky, or tiles at z = 0 that fade with distance. */
function backdrop(origin, direction) {
  if (direction[2] >= 0) return times(0.8 + direction[2], WHITE)
  const point = plus(origin, -origin[2] / direction[2], direction)
  const tile = (Math.floor(point[0]) + Math.floor(point[1])) & 1 ? 1 : -1
  const grey = 0.8 + 0.08 * tile * Math.exp(-dot(point, point) / 40)
  return times(grey * (0.4 + 0.8 * sunlight(point, [0, 0, 1])), WHITE)
}

/** The light that arrives along a ray, as linear `[r, g, b]`. */
function trace(origin, direction, bounces = 1) {
  const [hit] = hitsOf(origin, direction)
  if (!hit) return backdrop(origin, direction)

  // The teapot is open, so a ray may see a patch from behind.
  const normal = times(dot(hit.normal, direction) > 0 ? -1 : 1, hit.normal)
  // Hits are exact, so the next rays need to start only a hair above the surface.
  const start = plus(hit.point, 1e-6, normal)
  const cosine = -dot(normal, direction)
  const mirrored = plus(direction, 2 * cosine, normal)

  const sun = sunlight(start, normal)
  const paint = times(0.25 + 0.1 * normal[2] + 0.8 * sun, hit.color.slice(0, 3))
  const glint = sun > 0 ? Math.max(0, dot(mirrored, towardSun)) ** 90 : 0
  const gloss = 0.05 + 0.4 * (1 - cosine) ** 4
  const glazed = bounces > 0 ? mix(paint, gloss, trace(start, mirrored, bounces - 1)) : paint
  return plus(glazed, glint, WHITE)
}

/** The direction through a point of the picture, counted in picture widths from its middle. */
function sightLine(across, upward) {
  const forward = unit(plus(camera.target, -1, camera.position))
  const right = unit(cross(forward, [0, 0, 1]))
  const offset = plus(times(across, right), upward, cross(right, forward))
  return unit(plus(forward, camera.widthAtUnitDistance, offset))
}

/** Rows of `[r, g, b]` bytes. A pixel gets one ray, and four more where it differs from a neighbour. */
function render(width, height) {
  const sample = (x, y) =>
    trace(camera.position, sightLine((x + 0.5 - width / 2) / width, (height / 2 - y - 0.5) / width))
  const rough = Array.from({ length: height }, (_, y) =>
    Array.from({ length: width }, (_, x) => sample(x, y)),
  )

  function smoothed(color, x, y) {
    const neighbours = [rough[y][x - 1], rough[y][x + 1], rough[y - 1]?.[x], rough[y + 1]?.[x]]
    if (neighbours.every((other = color) => Math.hypot(...plus(color, -1, other)) < 0.05)) return color
    const more = [
      sample(x - 0.4, y - 0.2),
      sample(x + 0.2, y - 0.4),
      sample(x + 0.4, y + 0.2),
      sample(x - 0.2, y + 0.4),
    ]
    return more.reduce((total, other) => plus(total, 1 / 5, other), times(1 / 5, color))
  }
  const toByte = (light) => Math.round(255 * Math.min(1, light) ** (1 / 2.2))
  return rough.map((row, y) => row.map((color, x) => smoothed(color, x, y).map(toByte)))
}

function main() {
  const { size, output } = parseArgs({
    options: {
      size: { type: 'string', default: '240x140' },
      output: { type: 'string', default: 'raytrace.png' },
    },
  }).values
  const [, width, height] = /^([1-9]\d{0,3})x([1-9]\d{0,3})$/.exec(size) ?? []
  if (!width) throw new Error(`--size must be WIDTHxHEIGHT, each from 1 to 9999, but is ${size}`)
  writeFileSync(output, encodePng(render(Number(width), Number(height))))
  console.log(`Wrote ${output} in ${process.uptime().toFixed(1)} s`)
}

if (require.main === module) {
  try {
    main()
  } catch (error) {
    console.error(error.message)
    process.exitCode = 1
  }
}

module.exports = { sightLine, camera, towardSun }

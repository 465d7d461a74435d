// Solids whose meshes are harder than their measures: gaps, creases inside a face, holes in curved faces, thin walls.
import * as core from '../../core/index'
import { add } from '../../core/numeric/vectors'
import { ellipticArcSegments } from '../../core/shapes/arcs'
import { patchesOf } from '../../core/shapes/carriers'
import { makePath } from '../../core/shapes/make'
import { checkShape } from '../../core/shapes/validate'
import { cushion } from './builtSolids'
import { polylineOf } from './solids'
import { solidOf } from './trimmedSolids'

const { PI, cos, sin } = Math
const [O, X, Z] = [
  [0, 0, 0],
  [1, 0, 0],
  [0, 0, 1],
]
const ring = (center, u, v, from = 0) => makePath(ellipticArcSegments(center, u, v, from, 2 * PI), true)
const level = (z, radius, from = 0) => ring([0, 0, z], [radius, 0, 0], [0, radius, 0], from)
const plane = (origin, axis, xAxis = X) => ({ kind: 'plane', origin, axis, xAxis })
const UPRIGHT = { origin: O, axis: Z, xAxis: X, sweep: 2 * PI }

/** The solid with every edge and vertex moved off its faces, by up to `gap`. */
export function withGaps(solid, gap, random) {
  const shift = () => [0, 1, 2].map(() => random(-gap, gap) / 4)
  const moved = (by) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, ...by, 1]
  return checkShape('solid', {
    ...solid,
    vertices: solid.vertices.map((point) => add(point, shift())),
    edges: solid.edges.map((edge) => ({
      ...edge,
      path: core.transform(moved(shift()), edge.path),
      tolerance: gap,
    })),
  })
}

/** A ball of radius 10 with `count` flats of that radius, spread evenly. */
export function facetedBall(count, radius) {
  const height = Math.sqrt(100 - radius ** 2)
  const frames = Array.from({ length: count }, (_, k) => {
    const [z, turn] = [1 - (2 * k + 1) / count, k * PI * (3 - Math.sqrt(5))]
    const r = Math.sqrt(1 - z * z)
    return [
      [r * cos(turn), r * sin(turn), z],
      [z * cos(turn), z * sin(turn), -r],
      [-sin(turn), cos(turn), 0],
    ]
  })
  const times = (vector, factor) => vector.map((value) => value * factor)
  return solidOf(
    frames.map(([axis, u, v]) => ring(times(axis, height), times(u, radius), times(v, radius))),
    [
      [
        { kind: 'sphere', ...UPRIGHT, radius: 10, latitudes: [-PI / 2, PI / 2] },
        frames.map((_, k) => [-k - 1]),
      ],
      ...frames.map(([axis, u], k) => [plane(times(axis, height), axis, u), [[k + 1]]]),
    ],
  )
}

/** Two cones that meet in a crease, as one face, cut off at both ends. */
export const creasedBarrel = () =>
  solidOf(
    [level(1, 3, 0.3), level(3.5, 2.5, 1)],
    [
      [{ kind: 'revolve', ...UPRIGHT, meridian: polylineOf([2, 0, 4, 2, 2, 4]) }, [[1], [-2]]],
      [plane([0, 0, 1], Z), [[-1]], true],
      [plane([0, 0, 3.5], Z), [[2]]],
    ],
  )

/** A tube of radius 5, whose faces start at different angles, so that their chords would cross. */
export function thinTube(wall) {
  const tube = (radius, turn) => ({
    kind: 'cylinder',
    ...UPRIGHT,
    xAxis: [cos(turn), sin(turn), 0],
    radius,
    height: 4,
  })
  return solidOf(
    [level(0, 5), level(4, 5, 0.2), level(0, 5 - wall, 0.5), level(4, 5 - wall, 0.9)],
    [
      [tube(5, 0.1), [[1], [-2]]],
      [tube(5 - wall, 0.45), [[-3], [4]], true],
      [plane(O, Z), [[-1], [3]], true],
      [plane([0, 0, 4], Z), [[2], [-4]]],
    ],
  )
}

/** A ball of radius 5 with a cavity that leaves a thin skin, and whose poles lie elsewhere. */
export function bubble(wall) {
  const ball = { kind: 'sphere', ...UPRIGHT, radius: 5, latitudes: [-PI / 2, PI / 2] }
  return solidOf(
    [],
    [
      [ball, []],
      [{ ...ball, axis: [0, 0.6, 0.8], radius: 5 - wall }, [], true],
    ],
  )
}

const CARRIERS = [
  () => ({ kind: 'cylinder', ...UPRIGHT, radius: 3, height: 12 }),
  () => ({ kind: 'cone', ...UPRIGHT, radii: [4, 1], height: 6 }),
  () => ({ kind: 'sphere', ...UPRIGHT, radius: 4, latitudes: [-PI / 2, PI / 2] }),
  () => ({ kind: 'torus', ...UPRIGHT, majorRadius: 4, minorRadius: 2, latitudes: [0, 2 * PI] }),
  () => core.toSolid({}, cushion()).faces.find(({ carrier }) => carrier.kind === 'spline').carrier,
]

/** An open sheet: a wavy piece of a carrier with a wavy hole. Its edges are fitted, and so within `gap` of it. */
export function wavySheet(seed, random, gap) {
  const carrier = CARRIERS[seed % CARRIERS.length]()
  const patches = patchesOf(carrier)
  const wraps = [carrier.kind !== 'spline', carrier.kind === 'torus']
  const pointAt = (uv) => {
    const [u, v] = uv.map((at, axis) => ((at + 1) % 1) * (axis ? patches[0] : patches).length)
    return core.valueAt([u % 1, v % 1], patches[Math.floor(u)][Math.floor(v)])
  }
  const center = wraps.map((isClosed) => (isClosed ? random() : random(0.45, 0.55)))
  const loop = (size) => {
    const [waves, depth, phase] = [Math.floor(random(2, 6)), random(0, 0.3), random(0, 6)]
    const point = (t) => {
      const radius = size * (1 + depth * sin(waves * t + phase))
      return pointAt([center[0] + radius * cos(t), center[1] + radius * sin(t)])
    }
    return core.curveFrom({ point, from: 0, to: 2 * PI, tolerance: gap / 2 })
  }
  return solidOf([loop(0.33), loop(random(0.02, 0.17))], [[carrier, [[1], [-2]]]], gap)
}

// What is wrong with a solid, as judged by a closed form, by its mesh and by OpenCascade.
import * as core from '../../core/index'
import { addScaled, cross, distance, dot, subtract } from '../../core/numeric/vectors'
import { bodiesOf } from '../../core/solids/bodies'
import { widestGapOf } from '../../core/tessellate/exactFaces'
import { solidMesh } from '../../core/tessellate/solidMesh'
import { readDrawing } from '../../plugin/formats/read'
import { writeDrawing } from '../../plugin/host/writeDrawing'
import { distanceFrom, pointsOn } from './meshes'
import { checkStep } from './stepText'

const { abs, hypot } = Math

/** Uniform numbers, of which those from neighbouring seeds have nothing in common. */
export function hashedRandom(seed) {
  let state = Math.imul(seed, 0x2c1b3c6d)
  return (low = 0, high = 1) => {
    let bits = (state = (state + 0x9e3779b9) | 0)
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b)
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35)
    return low + ((high - low) * ((bits ^ (bits >>> 16)) >>> 0)) / 2 ** 32
  }
}

/** Points in and about a solid's box, just off its faces, and just off its edges, which finds the small faces. */
function probesOf(solid, random) {
  if (solid.faces.length === 0) return []
  const [low, high] = core.boundingBox(solid)
  const inBox = () => low.map((value, k) => random(value - 0.1, high[k] + 0.1))
  const beside = (point) => {
    const step = [0, 1, 2].map(() => random(-1, 1))
    const length = 10 ** random(-4.5, -1.5)
    return [length, -length].map((way) => addScaled(point, step, way))
  }
  const onEdge = ({ path: { segments } }) =>
    core.valueAt(random(), segments[Math.floor(random(0, segments.length))])
  return [
    ...Array.from({ length: 10 }, inBox),
    ...Array.from({ length: 6 }, () => beside(core.closestPoint({ point: inBox() }, solid).point)).flat(),
    ...solid.edges.filter(() => random(0, solid.edges.length) < 12).flatMap((edge) => beside(onEdge(edge))),
  ]
}

function membership(solid, { holds, operands }) {
  const random = hashedRandom(solid.edges.length)
  const wrong = [solid, ...operands]
    .flatMap((own) => probesOf(own, random))
    .filter((point) => holds(point) === !core.containsPoint({ point }, solid))
  return wrong.length > 0 && `${wrong.length} wrong, as ${wrong[0]} is ${holds(wrong[0]) ? 'in' : 'out'}side`
}

const TOLERANCE = 0.01

/** The mesh that files get must have each side once in each direction. */
function faultOfIndices({ points, triangles }) {
  const keyOf = (from, to) => from * points.length + to
  const sides = triangles.map((from, k) => [from, triangles[k % 3 === 2 ? k - 2 : k + 1]])
  const keys = new Set()
  for (const [from, to] of sides) {
    if (keys.has(keyOf(from, to))) return `a side comes twice, at ${points[from]}`
    keys.add(keyOf(from, to))
  }
  const lone = sides.find(([from, to]) => !keys.has(keyOf(to, from)))
  return lone && `a side has no partner, at ${points[lone[0]]}`
}

/** Sampled both ways: from the triangles to the solid, and from its faces and edges to them. */
function faultOfDistances(solid, triangles, reach) {
  const random = hashedRandom(triangles.length)
  const toMesh = distanceFrom(triangles)
  for (const point of pointsOn(triangles, random, 24)) {
    const { distance } = core.closestPoint({ point }, solid)
    if (!(distance <= reach)) return `${point} is ${distance} off the solid`
  }
  const missed = probesOf(solid, random)
    .filter((_, k) => k % 4 === 0)
    .map((point) => core.closestPoint({ point }, solid).point)
    .find((point) => !(toMesh(point) <= reach))
  return missed && `${missed} is ${toMesh(missed)} off the mesh`
}

/** `toMesh` splits a vertex where the normal jumps, so its triangles are matched by position. */
function mesh(solid, { tolerance = TOLERANCE }) {
  const fault = faultOfIndices(solidMesh(solid, tolerance))
  if (fault) return fault
  const { positions, indices } = core.toMesh({ tolerance }, solid)
  const pointAt = (id) => [...positions.subarray(3 * id, 3 * id + 3)]
  const points = Array.from({ length: positions.length / 3 }, (_, id) => pointAt(id))
  const places = new Map(points.map((point, id) => [point.join(), id]))
  const welded = points.map((point) => places.get(point.join()))
  const balance = new Map()
  const triangles = []
  let [volume, area] = [0, 0]
  for (let at = 0; at < indices.length; at += 3) {
    const ids = [0, 1, 2].map((k) => welded[indices[at + k]])
    const [a, b, c] = ids.map((id) => points[id])
    triangles.push([a, b, c])
    volume += dot(a, cross(b, c)) / 6
    area += hypot(...cross(subtract(b, a), subtract(c, a))) / 2
    ids.forEach((from, k) => {
      const to = ids[(k + 1) % 3]
      const key = Math.min(from, to) * points.length + Math.max(from, to)
      balance.set(key, (balance.get(key) ?? 0) + Math.sign(to - from))
    })
  }
  const open = [...balance].filter(([, sum]) => sum !== 0)
  if (open.length > 0) return `${open.length} open edges, one at ${points[open[0][0] % points.length]}`
  const exact = core.volume(solid)
  const reach = tolerance + widestGapOf(solid)
  if (!(abs(volume - exact) <= reach * area)) return `volume ${volume} for ${exact}`
  return triangles.length > 0 && faultOfDistances(solid, triangles, reach)
}

/** `slack` is the volume that the file may gain or lose. */
async function faultOfStep(solid, options, slack, fixedRule) {
  if (solid.faces.length === 0) return
  const occt = await import('./openCascade')
  const text = writeDrawing({ format: 'step', ...options }, solid)
  const { volumes } = checkStep(text)
  const [shape, exact] = [occt.readStep(text), core.volume(solid)]
  const [bodies, ours] = [occt.subShapes(shape, 'Solid').length, bodiesOf(solid).bodies.length]
  if (volumes.length !== ours) return `the file has ${volumes.length} bodies for ${ours}`
  if (bodies !== ours) return `OpenCascade finds ${bodies} bodies for ${ours}`
  if (!occt.isValid(shape)) return 'OpenCascade finds it invalid'
  const found = occt.volumeOf(shape, fixedRule ? undefined : 1e-9)
  if (!(abs(found - exact) <= 1e-5 * exact + slack))
    return `OpenCascade finds the volume ${found} for ${exact}`
}

const step = (solid, { fixedRule }) =>
  faultOfStep(solid, {}, widestGapOf(solid) * core.area(solid), fixedRule)

const polynomial = (solid, { tolerance = TOLERANCE, fixedRule }) =>
  faultOfStep(
    solid,
    { curves: 'cubic', tolerance },
    (tolerance + widestGapOf(solid)) * core.area(solid),
    fixedRule,
  )

function json(solid) {
  if (solid.faces.length === 0) return
  const { entities } = readDrawing({ format: 'json' }, writeDrawing({ format: 'json' }, solid))
  const [read, given] = [entities[0].shape, solid].map(({ vertices, edges, faces }) =>
    JSON.stringify([vertices, edges.length, faces.map(({ loops }) => loops)]),
  )
  if (read !== given) return 'it comes back changed'
  if (!(abs(core.volume(entities[0].shape) - core.volume(solid)) < 1e-9)) return 'its volume changes'
}

function isOneSurface(a, b) {
  const isZero = (...values) => hypot(...values) < 1e-9
  if (a.kind !== b.kind || !a.axis || a.kind === 'revolve') return false
  const apart = subtract(b.origin, a.origin)
  if (a.kind === 'sphere') return isZero(...apart, a.radius - b.radius)
  if (!isZero(...cross(a.axis, b.axis))) return false
  if (a.kind === 'plane') return isZero(dot(apart, a.axis))
  if (a.kind === 'cylinder') return isZero(...cross(apart, a.axis), a.radius - b.radius)
  if (a.kind === 'torus')
    return isZero(...apart, a.majorRadius - b.majorRadius, a.minorRadius - b.minorRadius)
  const [first, second] = [a, b].map(({ origin, axis, radii, height }) => {
    const run = height / (radii[1] - radii[0])
    return [...addScaled(origin, axis, -radii[0] * run), ...axis.map((value) => value * run)]
  })
  return isZero(distance(first.slice(0, 3), second.slice(0, 3)), distance(first.slice(3), second.slice(3)))
}

function faces(solid) {
  const users = new Map()
  for (const [face, { loops, carrier }] of solid.faces.entries())
    for (const { edge } of loops.flat()) {
      const other = users.get(edge) ?? face
      if (other !== face && isOneSurface(solid.faces[other].carrier, carrier))
        return `${other} and ${face} are neighbours on one ${carrier.kind}`
      users.set(edge, face)
    }
}

const JUDGES = { membership, mesh, step, polynomial, json, faces }

export const CHECKS = Object.keys(JUDGES)

/**
 * One line for each check that fails or throws. The settings are `operands`, the solids near whose faces membership is
 * also tried; the mesh's `tolerance`; and `fixedRule`, for OpenCascade's default integration.
 */
export async function faultsOf(result, holds, checks = CHECKS, settings = {}) {
  const faults = []
  for (const check of checks) {
    try {
      const fault = await JUDGES[check](result, { holds, operands: [], ...settings })
      if (fault) faults.push(`${check}: ${fault}`)
    } catch (error) {
      faults.push(`${check}: threw ${error.message ?? error}`)
    }
  }
  return faults
}

// A checked, frozen solid from unchecked fields. `prefix` goes before each field's name in messages. This checks what
// joins what. Whether the edges lie on their faces, and bound them, shows when a face's domain is found (trimmed/).
import { checkArray, checkBoolean, checkInRange, checkInteger, checkPoint, refuse } from '../numeric/checks'
import { RationalError } from '../numeric/errors'
import { enforceLimit, MAX_COORDINATE, MAX_OUTPUT } from '../numeric/limits'
import { sewingGap } from '../numeric/tolerances'
import { distance } from '../numeric/vectors'
import { showGap } from './chain'
import { checkColor } from './fields'
import { makeSolid } from './make'
import { controlBox, endOf, headOf, startOf, tailOf } from './parts'
import { checkFields, checkPath, readCarrier } from './readCarrier'
import type { BezierSolid, SolidCoedge, SolidEdge, SolidFace } from './types'

function readList<T>(name: string, value: unknown, read: (name: string, entry: unknown) => T): T[] {
  const entries = checkArray(name, value)
  enforceLimit(`the number of ${name}`, entries.length, MAX_OUTPUT)
  return entries.map((entry, k) => read(`${name}[${k}]`, entry))
}

const checkIndex = (name: string, value: unknown, count: number): number =>
  checkInRange(name, checkInteger(name, value, 0), 0, count - 1)

function readEdge(name: string, value: unknown, vertices: number): SolidEdge {
  const { path, start, end, tolerance } = checkFields(name, value)
  return {
    path: checkPath(`${name}.path`, path, 3),
    start: checkIndex(`${name}.start`, start, vertices),
    end: checkIndex(`${name}.end`, end, vertices),
    tolerance: checkInRange(`${name}.tolerance`, tolerance, 0, MAX_COORDINATE),
  }
}

function readLoop(name: string, value: unknown, edges: readonly SolidEdge[]): SolidCoedge[] {
  const loop = readList(name, value, (own, entry): SolidCoedge => {
    const { edge, isForward } = checkFields(own, entry)
    return {
      edge: checkIndex(`${own}.edge`, edge, edges.length),
      isForward: checkBoolean(`${own}.isForward`, isForward),
    }
  })
  if (loop.length === 0) refuse(name, 'an array of at least one coedge', value)
  const broken = loop.findIndex((coedge, k) => tailOf(edges, coedge) !== headOf(edges, loop.at(k - 1)!))
  if (broken < 0) return loop
  throw new RationalError(
    'invalid-shape',
    `${name}[${broken}] does not start at the vertex where the one before ends`,
  )
}

function readSolidFace(name: string, value: unknown, edges: readonly SolidEdge[]): SolidFace {
  const fields = checkFields(name, value)
  const color = checkColor(`${name}.color`, fields.color)
  return {
    carrier: readCarrier(`${name}.carrier`, fields.carrier),
    isReversed: checkBoolean(`${name}.isReversed`, fields.isReversed),
    loops: readList(`${name}.loops`, fields.loops, (own, loop) => readLoop(own, loop, edges)),
    ...(color && { color }),
  }
}

function enforceJoined(prefix: string, solid: BezierSolid): void {
  const refuseEdge = (edge: number, fault: string): never => {
    throw new RationalError('invalid-shape', `${prefix}edges[${edge}] ${fault}`)
  }
  const uses = new Uint8Array(2 * solid.edges.length)
  for (const { edge, isForward } of solid.faces.flatMap(({ loops }) => loops.flat()))
    if (uses[2 * edge + Number(isForward)]++ > 0) refuseEdge(edge, 'is used twice in one direction')
  const gap = sewingGap(controlBox([solid]))
  solid.edges.forEach(({ path: { segments }, start, end, tolerance }, k) => {
    if (uses[2 * k] + uses[2 * k + 1] === 0) refuseEdge(k, 'belongs to no face')
    for (const [point, vertex] of [
      [startOf(segments[0]), solid.vertices[start]],
      [endOf(segments[segments.length - 1]), solid.vertices[end]],
    ])
      if (distance(point, vertex) > tolerance + gap)
        refuseEdge(k, `misses its vertex by ${showGap(point, vertex)}`)
  })
}

/** Whether the value is deeply frozen, and holds just what its checked copy does. */
function isFrozenAs(value: unknown, copy: unknown): boolean {
  if (typeof copy !== 'object' || copy === null) return Object.is(value, copy)
  if (typeof value !== 'object' || value === null || !Object.isFrozen(value)) return false
  const fields = Object.getOwnPropertyDescriptors(value)
  return (
    Array.isArray(value) === Array.isArray(copy) &&
    Object.keys(value).length === Object.keys(copy).length &&
    Object.entries(copy).every(([key, part]) => isFrozenAs(fields[key]?.value, part))
  )
}

export function readSolid(prefix: string, fields: Readonly<Record<string, unknown>>): BezierSolid {
  const vertices = readList(`${prefix}vertices`, fields.vertices, (name, point) => checkPoint(name, point, 3))
  const edges = readList(`${prefix}edges`, fields.edges, (name, edge) =>
    readEdge(name, edge, vertices.length),
  )
  const faces = readList(`${prefix}faces`, fields.faces, (name, face) => readSolidFace(name, face, edges))
  const solid = makeSolid({ vertices, edges, faces }, checkColor(`${prefix}color`, fields.color))
  enforceJoined(prefix, solid)
  return isFrozenAs(fields, solid) ? (fields as unknown as BezierSolid) : solid
}

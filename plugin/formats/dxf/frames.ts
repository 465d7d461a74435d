// The coordinate systems of entities and block references.
import { addScaled, cross, scale, unit, zOf, type Vector } from '../../../core/numeric/vectors'
import type { DxfRecord } from './records'

/** Three axes and an origin, all in space. */
export interface Frame {
  x: Vector
  y: Vector
  z: Vector
  origin: Vector
}

export const WORLD: Frame = { x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1], origin: [0, 0, 0] }

const directionIn = ({ x, y, z }: Frame, local: Vector): number[] =>
  addScaled(addScaled(scale(x, local[0]), y, local[1]), z, zOf(local))

/** The frame with its origin at a point that is given in the frame itself. */
export const moveFrame = (frame: Frame, local: Vector): Frame =>
  local.every((value) => value === 0)
    ? frame
    : { ...frame, origin: addScaled(frame.origin, directionIn(frame, local), 1) }

/** `inner`, which is given in `outer`, in the coordinates that `outer` is given in. */
export function nestFrame(outer: Frame, inner: Frame): Frame {
  if (outer === WORLD) return inner
  if (inner === WORLD) return outer
  const [x, y, z] = [inner.x, inner.y, inner.z].map((axis) => directionIn(outer, axis))
  return { x, y, z, origin: moveFrame(outer, inner.origin).origin }
}

export const toMatrix = ({ x, y, z, origin }: Frame): number[] => [...x, 0, ...y, 0, ...z, 0, ...origin, 1]

/** The unit extrusion direction. Some programs write (0, 0, 0) for the default. */
export const normalOf = (record: DxfRecord): Vector =>
  unit([record.number(210, 0), record.number(220, 0), record.number(230, 1)]) ?? WORLD.z

/** The object coordinate system, by the DXF reference's arbitrary axis algorithm. */
export function objectFrame(record: DxfRecord): Frame {
  const z = normalOf(record)
  if (z[0] === 0 && z[1] === 0 && z[2] > 0) return WORLD
  const nearPole = Math.abs(z[0]) < 1 / 64 && Math.abs(z[1]) < 1 / 64
  const x = unit(cross(nearPole ? WORLD.y : WORLD.z, z)) ?? WORLD.x
  return { x, y: cross(z, x), z, origin: WORLD.origin }
}

/** Less than a turn either way. */
export const toRadians = (degrees: number): number => ((degrees % 360) / 180) * Math.PI

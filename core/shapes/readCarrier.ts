// Checked carriers from unchecked fields. `name` is the carrier's in messages.
import { QUARTER_TURN, TAU, angleRounding, checkAngle } from '../numeric/angles'
import { boxAround, boxMagnitude } from '../numeric/boxes'
import {
  checkArray,
  checkChoice,
  checkInRange,
  checkPoint,
  checkPositive,
  isRecord,
  refuse,
} from '../numeric/checks'
import { RationalError } from '../numeric/errors'
import { enforceLimit, MAX_COORDINATE, MAX_OUTPUT } from '../numeric/limits'
import { FRAME_ROUNDING, sewingGap } from '../numeric/tolerances'
import { distance, dot, norm, type Vector } from '../numeric/vectors'
import { patchesOf } from './carriers'
import { enforceWeightRatio } from './fields'
import { dimensionOf, facePoints } from './parts'
import { readPath } from './read'
import { readFace } from './readSurface'
import type { BezierPatch, BezierPath, Carrier, Frame, Revolution } from './types'

type Fields = Readonly<Record<string, unknown>>

export const checkFields = (name: string, value: unknown): Fields =>
  isRecord(value) ? value : refuse(name, 'an object', value)

export function checkPath(name: string, value: unknown, dimension: number): BezierPath {
  if (!isRecord(value) || value.type !== 'bezierPath') return refuse(name, 'a path', value)
  const path = readPath(`${name}.`, value, false)
  if (dimensionOf(path) === dimension) return path
  throw new RationalError('invalid-shape', `${name} must be ${dimension}D, but is ${dimensionOf(path)}D`)
}

function checkUnit(name: string, value: unknown): Vector {
  const vector = checkPoint(name, value, 3)
  return Math.abs(norm(vector) - 1) <= FRAME_ROUNDING ? vector : refuse(name, 'a unit vector', value)
}

function readFrame(name: string, fields: Fields): Frame {
  const [axis, xAxis] = ['axis', 'xAxis'].map((key) => checkUnit(`${name}.${key}`, fields[key]))
  if (Math.abs(dot(axis, xAxis)) > FRAME_ROUNDING)
    refuse(`${name}.xAxis`, 'at right angles to the axis', fields.xAxis)
  return { origin: checkPoint(`${name}.origin`, fields.origin, 3), axis, xAxis }
}

function readRevolution(name: string, fields: Fields): Revolution {
  const sweep = checkInRange(`${name}.sweep`, checkPositive(`${name}.sweep`, fields.sweep), 0, TAU)
  return { ...readFrame(name, fields), sweep }
}

function checkPair(
  name: string,
  value: unknown,
  check: (name: string, value: unknown) => number,
): [number, number] {
  const pair = checkArray(name, value)
  if (pair.length !== 2) refuse(name, 'a pair of numbers', value)
  return [check(`${name}[0]`, pair[0]), check(`${name}[1]`, pair[1])]
}

function checkLatitudes(name: string, value: unknown, widest: number): [number, number] {
  const [from, to] = checkPair(name, value, (entry, angle) =>
    checkInRange(entry, checkAngle(entry, angle), -widest, widest),
  )
  const isValid = from < to && to - from <= TAU + angleRounding(Math.abs(from) + TAU)
  return isValid ? [from, to] : refuse(name, 'ascending, and at most 2π apart', value)
}

function readPatches(name: string, value: unknown): BezierPatch[][] {
  const columns = checkArray(name, value).map((column, i) => checkArray(`${name}[${i}]`, column))
  const count = columns.at(0)?.length ?? 0
  if (count === 0 || columns.some((column) => column.length !== count))
    refuse(name, 'rows of patches, all of one length', value)
  enforceLimit(`the number of ${name}`, columns.length * count, MAX_OUTPUT)
  const patches = columns.map((column, i) =>
    column.map((patch, j) =>
      isRecord(patch) && patch.type === 'bezierPatch'
        ? readFace('bezierPatch', `${name}[${i}][${j}].`, patch)
        : refuse(`${name}[${i}][${j}]`, 'a patch', patch),
    ),
  )
  const gap = sewingGap(boxAround(patches.flat().flatMap(facePoints)))
  const meet = (a: readonly Vector[], b: readonly Vector[]): boolean =>
    a.length === b.length && a.every((point, k) => distance(point, b[k]) <= gap)
  patches.forEach((column, i) =>
    column.forEach(({ controlPoints: rows }, j) => {
      const [left, below] = [patches[i - 1]?.[j], column[j - 1]].map((patch) => patch?.controlPoints)
      const joinsLeft = !left || meet(left[left.length - 1], rows[0])
      const joinsBelow =
        !below ||
        meet(
          below.map((row) => row[row.length - 1]),
          rows.map((row) => row[0]),
        )
      if (!joinsLeft || !joinsBelow)
        throw new RationalError('invalid-shape', `${name}[${i}][${j}] does not join its neighbours`)
    }),
  )
  return patches
}

const KINDS = ['plane', 'cylinder', 'cone', 'sphere', 'torus', 'revolve', 'extrusion', 'spline'] as const

function readFields(name: string, fields: Fields): Carrier {
  const kind = checkChoice(`${name}.kind`, fields.kind, KINDS)
  const length = (key: string): number => checkPositive(`${name}.${key}`, fields[key])
  switch (kind) {
    case 'plane':
      return { kind, ...readFrame(name, fields) }
    case 'cylinder':
      return { kind, ...readRevolution(name, fields), radius: length('radius'), height: length('height') }
    case 'cone': {
      const radii = checkPair(`${name}.radii`, fields.radii, (entry, radius) =>
        checkInRange(entry, radius, 0, MAX_COORDINATE),
      )
      if (radii[0] === radii[1]) refuse(`${name}.radii`, 'two different numbers', fields.radii)
      return { kind, ...readRevolution(name, fields), radii, height: length('height') }
    }
    case 'sphere': {
      const latitudes = checkLatitudes(`${name}.latitudes`, fields.latitudes, QUARTER_TURN)
      return { kind, ...readRevolution(name, fields), radius: length('radius'), latitudes }
    }
    case 'torus': {
      const [majorRadius, minorRadius] = [length('majorRadius'), length('minorRadius')]
      if (minorRadius >= majorRadius) refuse(`${name}.minorRadius`, 'less than majorRadius', minorRadius)
      const latitudes = checkLatitudes(`${name}.latitudes`, fields.latitudes, 2 * TAU)
      return { kind, ...readRevolution(name, fields), majorRadius, minorRadius, latitudes }
    }
    case 'revolve':
      return {
        kind,
        ...readRevolution(name, fields),
        meridian: checkPath(`${name}.meridian`, fields.meridian, 2),
      }
    case 'extrusion': {
      const direction = checkPoint(`${name}.direction`, fields.direction, 3)
      if (norm(direction) === 0) refuse(`${name}.direction`, 'a vector with a length', fields.direction)
      return { kind, profile: checkPath(`${name}.profile`, fields.profile, 3), direction }
    }
    case 'spline':
      return { kind, patches: readPatches(`${name}.patches`, fields.patches) }
  }
}

export function readCarrier(name: string, value: unknown): Carrier {
  const carrier = readFields(name, checkFields(name, value))
  for (const patch of carrier.kind === 'plane' ? [] : patchesOf(carrier).flat()) {
    enforceLimit(`a coordinate of ${name}`, boxMagnitude(boxAround(facePoints(patch))), MAX_COORDINATE)
    enforceWeightRatio(`the weights of ${name}`, patch.weights.flat())
  }
  return carrier
}

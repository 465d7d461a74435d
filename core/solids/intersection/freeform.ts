// The fields of extrusions, revolves and splines, by projection onto their patches. Beyond its border a carrier goes on
// in its tangent planes, so that a curve can be traced up to that border.
import { DU, DUU, DV, DVV, netJetAt, newNetJet, vectorIn } from '../../bernstein/net'
import { boxDiagonal } from '../../numeric/boxes'
import { defaultTolerance, SINGULAR_SPEED } from '../../numeric/tolerances'
import { cross, dot, norm, scale, subtract, type Vector } from '../../numeric/vectors'
import { footOnPatch } from '../../prepared/projection'
import type { CurvedCarrier } from '../../shapes/types'
import { normalOnFace } from '../../surfaces/normal'
import {
  carrierGridOf,
  gridParametersOf,
  patchAt,
  type CarrierGrid,
  type CarrierPatch,
} from '../../trimmed/grid'
import type { Field, FieldSample } from './field'

const jet = /* @__PURE__ */ newNetJet()

/** Patches that one descent may pass through. The point is near the one at which it starts. */
const MAX_HOPS = 8

/** The patch beyond the side on which the foot lies, and the foot's parameters on it. */
function neighbour(
  grid: CarrierGrid,
  { corner }: CarrierPatch,
  foot: readonly number[],
  axis: number,
): [CarrierPatch, number[]] | null {
  if (foot[axis] !== 0 && foot[axis] !== 1) return null
  const count = grid.counts[axis]
  const next = corner[axis] + 2 * foot[axis] - 1
  if ((next < 0 || next >= count) && !grid.isClosed[axis]) return null
  const [i, j] = corner.with(axis, (next + count) % count)
  return [patchAt(grid, i, j), foot.with(axis, 1 - foot[axis])]
}

function descend(grid: CarrierGrid, point: Vector, [u, v]: readonly number[]): [CarrierPatch, number[]] {
  let patch = patchAt(grid, u, v)
  const footOn = (on: CarrierPatch, start: readonly number[]): ReturnType<typeof footOnPatch> =>
    footOnPatch(on.patches[0].net, on.toLocal(point), start[0], start[1])
  let foot = footOn(patch, [u - patch.corner[0], v - patch.corner[1]])
  for (let hops = 0, idle = 0; hops < MAX_HOPS && idle < 2; hops++) {
    const beyond = neighbour(grid, patch, [foot.u, foot.v], hops % 2)
    const next = beyond && footOn(...beyond)
    if (next && next.distance < foot.distance) [patch, foot, idle] = [beyond[0], next, 0]
    else idle++
  }
  return [patch, [foot.u, foot.v]]
}

function sampleOn(patch: CarrierPatch, [u, v]: readonly number[], point: Vector): FieldSample {
  netJetAt(patch.patches[0].net, u, v, jet)
  const [alongU, alongV] = [vectorIn(jet, DU), vectorIn(jet, DV)]
  const size = boxDiagonal(patch.box)
  const area = cross(alongU, alongV)
  const isRegular = norm(area) > SINGULAR_SPEED * size * size
  const normal = isRegular ? scale(area, 1 / norm(area)) : (normalOnFace(patch.shape, u, v) ?? [0, 0, 1])
  const radiusAlong = (speed: Vector, second: number): number =>
    dot(speed, speed) / Math.abs(dot(vectorIn(jet, second), normal)) || Infinity
  const bend = Math.min(
    ...patch.extents,
    isRegular ? Math.min(radiusAlong(alongU, DUU), radiusAlong(alongV, DVV)) : Infinity,
  )
  const height = dot(subtract(patch.toLocal(point), vectorIn(jet, 0)), normal)
  return { height, normal, bend, parameters: [patch.corner[0] + u, patch.corner[1] + v] }
}

export function freeformField(carrier: CurvedCarrier): Field {
  const grid = carrierGridOf(carrier)
  const search = (point: Vector): readonly number[] => {
    for (let reach = 64 * defaultTolerance(grid.box); ; reach *= 64) {
      const found = gridParametersOf(carrier, point, reach)
      if (found) return found
    }
  }
  return {
    carrier,
    apexes: [],
    sample: (point, near) => sampleOn(...descend(grid, point, near?.parameters ?? search(point)), point),
    holds: (point, reach) => gridParametersOf(carrier, point, reach) !== null,
  }
}

// The field of a spline, by projection onto its patches. Beyond its border it goes on in its tangent planes, so that a
// curve can be traced up to that border.
import { DU, DUU, DUV, DV, DVV, netJetAt, newNetJet, vectorIn } from '../../bernstein/net'
import { boxDiagonal } from '../../numeric/boxes'
import { defaultTolerance, SINGULAR_SPEED, TOUCHING_ANGLE } from '../../numeric/tolerances'
import {
  add,
  angleBetween,
  clamp,
  cross,
  distance,
  dot,
  norm,
  scale,
  subtract,
  unit,
  type Vector,
} from '../../numeric/vectors'
import { footOnPatch } from '../../prepared/projection'
import { cachedPerShape } from '../../shapes/cache'
import type { SplineCarrier } from '../../shapes/types'
import { normalOnFace } from '../../surfaces/normal'
import {
  carrierGridOf,
  gridParametersOf,
  patchAt,
  type CarrierGrid,
  type CarrierPatch,
  type Pole,
} from '../../trimmed/grid'
import { TRUSTED_SHARE, type Field, type FieldSample } from './field'

/** A patch, and parameters on it. */
type Foot = readonly [patch: CarrierPatch, u: number, v: number]

const jet = /* @__PURE__ */ newNetJet()

/** Patches that one descent may pass through, and steps that Newton's method may take. The point is near its start. */
const MAX_HOPS = 8

/** The bend is measured over this many parts of a patch, in each direction. */
const PARTS = 4

/** A step of Newton's method this short leaves an error below rounding. */
const LAST_STEP = 1e-8

const dotIn = (a: number, b: number): number =>
  jet[a] * jet[b] + jet[a + 1] * jet[b + 1] + jet[a + 2] * jet[b + 2]

/** Newton's step from (u, v) on the net towards the foot of a point; NaN where that leads to no minimum. */
function stepTowards(patch: CarrierPatch, point: Vector, u: number, v: number): [du: number, dv: number] {
  netJetAt(patch.patches[0].net, u, v, jet)
  for (let axis = 0; axis < 3; axis++) jet[axis] -= point[axis] - patch.origin[axis]
  const [gu, gv] = [dotIn(0, DU), dotIn(0, DV)]
  const a = dotIn(DU, DU) + dotIn(0, DUU)
  const b = dotIn(DU, DV) + dotIn(0, DUV)
  const c = dotIn(DV, DV) + dotIn(0, DVV)
  const determinant = a * c - b * b
  return a > 0 && determinant > 0
    ? [(b * gv - c * gu) / determinant, (b * gu - a * gv) / determinant]
    : [NaN, NaN]
}

/** The foot on the patch as it goes on beyond its sides, which is one smooth surface; `null` if none is found nearby. */
export function footOnExtension(
  patch: CarrierPatch,
  point: Vector,
  u: number,
  v: number,
): { u: number; v: number; height: number } | null {
  for (let count = 0; count < MAX_HOPS; count++) {
    const [du, dv] = stepTowards(patch, point, u, v)
    const step = Math.abs(du) + Math.abs(dv)
    if (!(step < 1)) break
    if (step < LAST_STEP) {
      const normal = cross(vectorIn(jet, DU), vectorIn(jet, DV))
      return { u, v, height: -dot(vectorIn(jet, 0), normal) / norm(normal) }
    }
    u += du
    v += dv
  }
  return null
}

/** Plain Newton's method in the grid's parameters. It gives up at a border, at a pole and at a crease. */
function footByNewton(grid: CarrierGrid, point: Vector, u: number, v: number): Foot | null {
  const { counts, isClosed } = grid
  for (let count = 0; count < MAX_HOPS; count++) {
    const patch = patchAt(grid, u, v)
    const [s, t] = [u - patch.corner[0], v - patch.corner[1]]
    const [du, dv] = stepTowards(patch, point, s, t)
    const step = Math.abs(du) + Math.abs(dv)
    if (!(step < 1)) break
    if (step < LAST_STEP) return [patch, s + du, t + dv]
    u = isClosed[0] ? (u + du + counts[0]) % counts[0] : clamp(u + du, 0, counts[0])
    v = isClosed[1] ? (v + dv + counts[1]) % counts[1] : clamp(v + dv, 0, counts[1])
  }
  return null
}

/** The same place on the patch beyond the side on which the foot lies. */
function across(grid: CarrierGrid, [{ corner }, ...foot]: Foot, axis: number): Foot | null {
  if (foot[axis] !== 0 && foot[axis] !== 1) return null
  const count = grid.counts[axis]
  const next = corner[axis] + 2 * foot[axis] - 1
  if ((next < 0 || next >= count) && !grid.isClosed[axis]) return null
  const [i, j] = corner.with(axis, (next + count) % count)
  const [u, v] = foot.with(axis, 1 - foot[axis])
  return [patchAt(grid, i, j), u, v]
}

function footByDescent(grid: CarrierGrid, point: Vector, u: number, v: number): Foot {
  const descend = ([patch, s, t]: Foot): [Foot, number] => {
    const found = footOnPatch(patch.patches[0].net, patch.toLocal(point), s, t)
    return [[patch, found.u, found.v], found.distance]
  }
  const start = patchAt(grid, u, v)
  let [foot, gap] = descend([start, u - start.corner[0], v - start.corner[1]])
  for (let hops = 0, idle = 0; hops < MAX_HOPS && idle < 2; hops++) {
    const beyond = across(grid, foot, hops % 2)
    const next = beyond && descend(beyond)
    if (next && next[1] < gap) [[foot, gap], idle] = [next, 0]
    else idle++
  }
  return foot
}

/** Leaves the jet there behind. */
function normalAt([patch, u, v]: Foot): Vector {
  netJetAt(patch.patches[0].net, u, v, jet)
  const area = cross(vectorIn(jet, DU), vectorIn(jet, DV))
  const size = norm(area)
  return size > SINGULAR_SPEED * patch.extents[0] * patch.extents[1]
    ? scale(area, 1 / size)
    : (normalOnFace(patch.shape, clamp(u, 0, 1), clamp(v, 0, 1)) ?? [0, 0, 1])
}

/** For each part, the least of length over turn along its sides. Curvature would not do: it may have no bound. */
const bendsOf = /* @__PURE__ */ cachedPerShape((patch: CarrierPatch): number[] => {
  const size = boxDiagonal(patch.box)
  const nodes = Array.from({ length: (PARTS + 1) ** 2 }, (_, k) => ({
    normal: normalAt([patch, Math.floor(k / (PARTS + 1)) / PARTS, (k % (PARTS + 1)) / PARTS]),
    point: vectorIn(jet, 0),
  }))
  const radius = (from: number, to: number): number => {
    const length = distance(nodes[from].point, nodes[to].point)
    return length > SINGULAR_SPEED * size ? length / angleBetween(nodes[from].normal, nodes[to].normal) : size
  }
  return Array.from({ length: PARTS * PARTS }, (_, part) => {
    const [low, high] = [0, PARTS + 1].map((row) => row + part + Math.floor(part / PARTS))
    return Math.min(
      2 * size,
      radius(low, high),
      radius(low + 1, high + 1),
      radius(low, low + 1),
      radius(high, high + 1),
    )
  })
})

/** The pole as an apex, unless the carrier is smooth there. */
function apexAt(grid: CarrierGrid, { axis, at, point }: Pole): Field['apexes'] {
  const normals = grid.patches
    .filter(({ corner }) => corner[axis] === Math.max(at - 1, 0))
    .flatMap((patch) =>
      [1 / 4, 3 / 4].map((t) => normalAt(axis === 0 ? [patch, Math.sign(at), t] : [patch, t, Math.sign(at)])),
    )
  const normal = unit(normals.reduce(add)) ?? normals[0]
  return normals.some((own) => angleBetween(own, normal) > TOUCHING_ANGLE) ? [{ point, normal }] : []
}

export function splineField(carrier: SplineCarrier): Field {
  const grid = carrierGridOf(carrier)
  const apexes = grid.poles.flatMap((pole) => apexAt(grid, pole))
  const tolerance = defaultTolerance(grid.box)
  const partOf = (t: number): number => clamp(Math.floor(t * PARTS), 0, PARTS - 1)
  const sampleOn = (foot: Foot, point: Vector): FieldSample & { distance: number } => {
    const [patch, u, v] = foot
    let bend = bendsOf(patch)[PARTS * partOf(u) + partOf(v)]
    for (const apex of apexes) bend = Math.min(bend, distance(apex.point, point))
    const normal = normalAt(foot)
    const offset = subtract(patch.toLocal(point), vectorIn(jet, 0))
    const parameters = [patch.corner[0] + u, patch.corner[1] + v] as const
    return { height: dot(offset, normal), normal, bend, parameters, distance: norm(offset) }
  }
  const nearest = (point: Vector, reach: number): FieldSample => {
    const found = gridParametersOf(carrier, point, reach)
    if (!found && reach < Infinity) return nearest(point, 16 * reach)
    return sampleOn(footByDescent(grid, point, ...(found ?? [0, 0])), point)
  }
  return {
    carrier,
    periods: grid.counts.map((count, axis) => (grid.isClosed[axis] ? count : Infinity)),
    apexes,
    sample(point, near) {
      if (!near?.parameters) return nearest(point, 64 * tolerance)
      const [u, v] = near.parameters
      const local = sampleOn(footByNewton(grid, point, u, v) ?? footByDescent(grid, point, u, v), point)
      // Descent can end at a pole, from which it does not see the way on.
      const isStuck =
        local.distance > Math.abs(local.height) + tolerance / 64 &&
        grid.poles.some(({ axis, at }) => Math.abs(local.parameters![axis] - at) < SINGULAR_SPEED)
      return isStuck || local.distance > TRUSTED_SHARE * local.bend
        ? nearest(point, local.distance + tolerance)
        : local
    },
    holds: (point, reach) => gridParametersOf(carrier, point, reach) !== null,
  }
}

// A region moved along Z, as a solid: one wall for each run of its outlines, and two caps for each of its parts.
import { subtract, unit, type Vector } from '../../numeric/vectors'
import { partsOfRegion } from '../../planar/nesting'
import { loopsOf } from '../../regions/loops'
import { makeRegion, makeSolid, reversedLoops } from '../../shapes/make'
import { mapPoints } from '../../shapes/map'
import { controlBox } from '../../shapes/parts'
import type { BezierPath, BezierRegion, BezierSolid, Carrier, SolidCoedge } from '../../shapes/types'
import { trusted, withinReach } from '../../shapes/validate'
import { against, Parts } from './parts'
import { runsOf, type Run } from './runs'

const atHeight =
  (z: number) =>
  ([x, y]: Vector): Vector => [x, y, z]

function wallOf({ path, start, end, isLine, arc }: Run, bottom: number, height: number): Carrier {
  const lower = atHeight(bottom)
  if (isLine) {
    const [x, y] = unit(subtract(end, start))!
    return { kind: 'plane', origin: lower(start), axis: [y, -x, 0], xAxis: [x, y, 0] }
  }
  if (!arc) return { kind: 'extrusion', profile: mapPoints(path, lower), direction: [0, 0, height] }
  const { center, radius, spoke, sweep } = arc
  const xAxis = atHeight(0)(unit(spoke)!)
  return { kind: 'cylinder', origin: lower(center), axis: [0, 0, 1], xAxis, sweep, radius, height }
}

/** Gives the loops of the wall's lower and upper edges, in the direction of the runs. */
function addWalls(parts: Parts, runs: readonly Run[], heights: readonly number[]): SolidCoedge[][] {
  const [bottom, top] = heights
  const next = (k: number): number => (k + 1) % runs.length
  const corners = heights.map((z) => runs.map(({ start }) => parts.addVertex(atHeight(z)(start))))
  const [lower, upper] = heights.map((z, level) =>
    runs.map(({ path }, k) =>
      parts.addEdge(mapPoints(path, atHeight(z)), corners[level][k], corners[level][next(k)]),
    ),
  )
  const uprights = runs[0].isRing ? [] : runs.map((_, k) => parts.addLine(corners[0][k], corners[1][k]))
  runs.forEach((run, k) => {
    const loops = run.isRing
      ? [[lower[k]], [against(upper[k])]]
      : [[lower[k], uprights[next(k)], against(upper[k]), against(uprights[k])]]
    parts.addFace(wallOf(run, bottom, top - bottom), loops, run.arc?.isClockwise)
  })
  return [lower, upper]
}

/** The connected parts of a simple 2D region, each as outlines with the material on their left. */
export function orientedParts(region: BezierRegion): (readonly BezierPath[])[] {
  const loops = loopsOf(region)
  if (loops.length < 2) return loops.map((loop) => [loop])
  return partsOfRegion(makeRegion(loops))
}

/** The solid over a simple 2D region, from the height `bottom` up to `top`. */
export function prismOf(region: BezierRegion, bottom: number, top: number): BezierSolid {
  const parts = new Parts()
  const box = controlBox([region])
  for (const outlines of orientedParts(region)) {
    const rims = outlines.map((outline) => addWalls(parts, runsOf(outline, box), [bottom, top]))
    const capAt = (z: number, sense: number): Carrier => ({
      kind: 'plane',
      origin: atHeight(z)(outlines[0].segments[0].controlPoints[0]),
      axis: [0, 0, sense],
      xAxis: [1, 0, 0],
    })
    parts.addFace(capAt(bottom, -1), reversedLoops(rims.map(([lower]) => lower)))
    parts.addFace(
      capAt(top, 1),
      rims.map(([, upper]) => upper),
    )
  }
  return trusted(withinReach('the solid', makeSolid(parts, region.color)))
}

import { add, angleBetween, clamp, cross, dot, subtract, type Vector } from '../numeric/vectors'
import type { CurveCell } from '../queries/curveCell'
import { footOnCurve } from '../queries/footOnCurve'
import { rejection } from '../shapes/flatness'
import { curveGround } from './ground'
import { crossCurves } from './newton'
import type { Pairing } from './pairing'
import type { Lane } from './readGap'
import type { Terrain } from './search'

/** Whether the cells' control points are more than `margin` apart along a direction, of any length. */
function areApartAlong(
  x: number,
  y: number,
  z: number,
  a: CurveCell,
  b: CurveCell,
  shift: Vector,
  margin: number,
): boolean {
  let lowA = Infinity
  let highA = -Infinity
  let lowB = Infinity
  let highB = -Infinity
  for (const point of a.points) {
    const value = x * (point[0] + shift[0]) + y * (point[1] + shift[1]) + z * (point[2] + shift[2])
    if (value < lowA) lowA = value
    if (value > highA) highA = value
  }
  for (const point of b.points) {
    const value = x * point[0] + y * point[1] + z * point[2]
    if (value < lowB) lowB = value
    if (value > highB) highB = value
  }
  return Math.max(lowA - highB, lowB - highA) > margin * Math.sqrt(x * x + y * y + z * z)
}

function areApart(a: CurveCell, b: CurveCell, shift: Vector, margin: number): boolean {
  for (let axis = 0; axis < 3; axis++) {
    if (a.box[0][axis] + shift[axis] > b.box[1][axis] + margin) return true
    if (a.box[1][axis] + shift[axis] < b.box[0][axis] - margin) return true
  }
  const [p, q] = [a.axis, b.axis]
  if (
    areApartAlong(-p[1], p[0], 0, a, b, shift, margin) ||
    areApartAlong(-q[1], q[0], 0, a, b, shift, margin)
  )
    return true
  if (p[2] === 0 && q[2] === 0) return false
  const between = subtract(add(a.points[0], shift), b.points[0])
  return [cross(p, q), rejection(between, p), rejection(between, q)].some(([x, y, z]) =>
    areApartAlong(x, y, z, a, b, shift, margin),
  )
}

/** Where the chords' lines come nearest, as shares of the chords. */
function chordCrossing(a: CurveCell, b: CurveCell, shift: Vector): [number, number] {
  const between = subtract(b.points[0], add(a.points[0], shift))
  const [p, q] = [a, b].map(({ points }) => subtract(points[points.length - 1], points[0]))
  const normal = cross(p, q)
  // Not quite at an end, where doubled control points leave Newton's method without a derivative.
  const share = (other: Vector): number =>
    clamp(dot(cross(between, other), normal) / dot(normal, normal), 0.01, 0.99)
  return [share(q), share(p)]
}

/** `ignores` names pairs of cells that need no search. */
export function curveTerrain(
  { shift, noise, settings }: Pairing<unknown>,
  ignores?: (runner: CurveCell, cell: CurveCell) => boolean,
): Terrain<CurveCell> {
  const within = (runner: CurveCell, cell: CurveCell): Lane => ({
    course: { h: runner.h, shift, ground: curveGround(cell.h, noise) },
    from: 0,
    to: 1,
    guess: { s: 0.5, u: 0.5, v: 0 },
    toWhole: (u) => [cell.parameterAt(u), 0],
  })
  return {
    areApart: (runner, cell) =>
      areApart(runner, cell, shift, settings.tolerance) || ignores?.(runner, cell) === true,
    spread: (cell) => (cell.isFlat ? cell.spread : Infinity),
    isExhausted: (cell) => cell.isSpeck,
    angle(runner, cell) {
      const angle = angleBetween(runner.axis, cell.axis)
      return Math.min(angle, Math.PI - angle)
    },
    solve(runner, cell) {
      const touch = crossCurves(runner.h, cell.h, shift, ...chordCrossing(runner, cell, shift))
      if (!touch || touch.distance > settings.tolerance) return null
      return { s: runner.parameterAt(touch.s), u: cell.parameterAt(touch.u), v: 0, distance: touch.distance }
    },
    within,
    beside(runner, cell) {
      const [from, to] = [cell.points[0], cell.points[cell.points.length - 1]]
        .map((end) => {
          // Where the cell's normal at that end meets the runner; so nearly its foot that it serves.
          const local = subtract(end, shift)
          return footOnCurve(runner.h, local, runner.shareAlong(local)).t
        })
        .sort((x, y) => x - y)
      return { ...within(runner, cell), from, to, guess: { s: (from + to) / 2, u: 0.5, v: 0 } }
    },
  }
}

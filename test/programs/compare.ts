// Compares the polylines that a program drew with the exact curves. It shares no arithmetic with the product.
import { pathsOf } from '../../core/shapes/parts'
import { pointOn } from '../support/dxfGeometry'
import { jointTurns } from '../support/hausdorff'

/** Radians. A joint that turns by more is a corner, which no program may cut off. */
const CORNER = 0.1

function distanceToChord([x, y], [ax, ay], [bx, by]) {
  const [dx, dy] = [bx - ax, by - ay]
  const t = Math.max(0, Math.min(1, ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy) || 0))
  return Math.hypot(ax + t * dx - x, ay + t * dy - y)
}

/** Points along `at` from 0 to 1, whose chords are within about `deviation` of it. */
export function flatten(at, deviation) {
  const after = (from, to, depth) => {
    const middle = (from + to) / 2
    const isFlat = depth > 2 && distanceToChord(at(middle), at(from), at(to)) <= deviation
    return isFlat ? [at(to)] : [...after(from, middle, depth + 1), ...after(middle, to, depth + 1)]
  }
  return [at(0), ...after(0, 1, 0)]
}

function boxOf(polylines) {
  const points = polylines.flat()
  const extreme = (pick) => [0, 1].map((k) => points.reduce((most, p) => pick(most, p[k]), points[0][k]))
  return [extreme(Math.min), extreme(Math.max)]
}

/** What a drawing should look like from above, to a fiftieth of the tolerance. */
export function expectedOf({ entities }, tolerance) {
  const deviation = tolerance / 50
  const paths = entities.flatMap(({ shape }) => pathsOf(shape))
  const polylines = paths
    .flatMap(({ segments }) => segments)
    .map((curve) => flatten((t) => pointOn(curve, t), deviation))
  const corners = paths.flatMap((path) => [
    ...jointTurns(path).flatMap(({ point, angle }) => (angle > CORNER ? [point] : [])),
    ...(path.closed ? [] : [path.segments[0].controlPoints[0], path.segments.at(-1).controlPoints.at(-1)]),
  ])
  const [min, max] = boxOf(polylines)
  return { polylines, corners, deviation, size: Math.hypot(max[0] - min[0], max[1] - min[1]) }
}

/** For a program that chooses its own origin: moved, but not scaled, so that the boxes have one centre. */
export function centredOn({ polylines }, drawn) {
  if (drawn.length === 0) return drawn
  const [[a, b], [c, d]] = [boxOf(polylines), boxOf(drawn)]
  return drawn.map((points) => points.map((p) => [0, 1].map((k) => p[k] + (a[k] + b[k] - c[k] - d[k]) / 2)))
}

/** How many of the points are farther than `bound` from all the polylines. */
function countBeyond(points, polylines, bound) {
  const chords = polylines.flatMap((line) => line.slice(1).map((end, k) => [line[k], end]))
  let last = 0
  // The next point is most often near the same chord, or one beside it.
  const isNear = (point) => {
    for (let step = 0; step <= chords.length && chords.length > 0; step++) {
      const k = (last + (step % 2 ? (step + 1) / 2 : chords.length - step / 2)) % chords.length
      if (distanceToChord(point, chords[k][0], chords[k][1]) > bound) continue
      last = k
      return true
    }
    return false
  }
  let count = 0
  for (const point of points) if (!isNear(point) && ++count === 100) break
  return count
}

export const FAITHFUL = { strayVertices: 0, missedCorners: 0, missedPoints: 0 }

/**
 * Counts, up to 100, what is out of place in either direction. Vertices and corners get `bound`. Between its vertices
 * a program draws chords, which may be `sagitta` farther from the curves.
 */
export const compare = (expected, drawn, bound, sagitta) => ({
  strayVertices: countBeyond(drawn.flat(), expected.polylines, bound + expected.deviation),
  missedCorners: countBeyond(expected.corners, drawn, bound),
  missedPoints: countBeyond(expected.polylines.flat(), drawn, bound + sagitta),
})

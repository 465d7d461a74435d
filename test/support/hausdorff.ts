// Distances between curves by plain subdivision, sharing no code with the core.

const rowOf = (curve, origin) =>
  curve.controlPoints.map((p, k) => {
    const w = curve.weights[k]
    return [...[0, 1, 2].map((axis) => w * ((p[axis] ?? 0) - (origin[axis] ?? 0))), w]
  })

const project = ([x, y, z, w]) => [x / w, y / w, z / w]

/** Halves a curve after evening out its end weights, so that a sharp turn is reached in a few steps. */
function halves(row) {
  const step = (row[0][3] / row.at(-1)[3]) ** (1 / (row.length - 1))
  let level = row.map((p, k) => p.map((value) => (value * step ** k) / row[0][3]))
  const left = []
  const right = []
  while (level.length > 0) {
    left.push(level[0])
    right.unshift(level.at(-1))
    const above = level
    level = above.slice(1).map((p, k) => p.map((value, axis) => (value + above[k][axis]) / 2))
  }
  return [left, right]
}

function node(row) {
  const points = row.map(project)
  const extreme = (pick) => [0, 1, 2].map((axis) => pick(...points.map((p) => p[axis])))
  return { row, start: points[0], end: points.at(-1), min: extreme(Math.min), max: extreme(Math.max) }
}

const children = (parent) => (parent.children ??= halves(parent.row).map(node))

const apart = (p, q) => Math.hypot(p[0] - q[0], p[1] - q[1], p[2] - q[2])

const boxDistance = (p, { min, max }) =>
  Math.hypot(...p.map((value, axis) => Math.max(min[axis] - value, 0, value - max[axis])))

function reaches(point, piece, bound, depth) {
  if (boxDistance(point, piece) > bound) return false
  if (Math.min(apart(point, piece.start), apart(point, piece.end)) <= bound) return true
  if (depth === 70 || apart(piece.min, piece.max) < bound / 1000) return false
  return children(piece)
    .toSorted((a, b) => boxDistance(point, a) - boxDistance(point, b))
    .some((child) => reaches(point, child, bound, depth + 1))
}

const samples = (piece, depth) =>
  depth === 0 ? [piece.start, piece.end] : children(piece).flatMap((child) => samples(child, depth - 1))

export const curvesOf = (shape) => shape.paths?.flatMap(curvesOf) ?? shape.segments ?? [shape]

/** How many of about `count` points on each shape are further than `bound` from the other. */
export function pointsBeyond(bound, a, b, count = 128) {
  const origin = curvesOf(a)[0].controlPoints[0]
  const [first, second] = [a, b].map((shape) => curvesOf(shape).map((curve) => node(rowOf(curve, origin))))
  const strays = (from, to) => {
    const depth = Math.max(2, Math.ceil(Math.log2(count / from.length)))
    const points = from.flatMap((piece) => samples(piece, depth).filter((_, k) => k % 2 === 1))
    return points.filter((point) => !to.some((piece) => reaches(point, piece, bound, 0))).length
  }
  return strays(first, second) + strays(second, first)
}

/** The angle by which a path turns at each joint, with the joint. */
export function jointTurns(path) {
  const leg = (points) => {
    const next = points.find((p) => p.some((value, axis) => value !== points[0][axis]))
    const vector = [0, 1, 2].map((axis) => (next[axis] ?? 0) - (points[0][axis] ?? 0))
    return vector.map((value) => value / Math.hypot(...vector))
  }
  const { segments } = path
  return segments.slice(path.closed ? 0 : 1).map((segment, k) => {
    const back = leg(segments.at(path.closed ? k - 1 : k).controlPoints.toReversed())
    const forth = leg(segment.controlPoints)
    const gap = Math.hypot(...back.map((value, axis) => value + forth[axis]))
    return { point: segment.controlPoints[0], angle: 2 * Math.asin(Math.min(1, gap / 2)) }
  })
}

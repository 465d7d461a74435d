// Filled areas by brute force: a fine polyline, crossed by many parallel lines.

function pointOf({ controlPoints, weights }, t) {
  let row = controlPoints.map(([x, y], k) => [x * weights[k], y * weights[k], weights[k]])
  while (row.length > 1) row = row.slice(1).map((p, k) => p.map((c, axis) => t * c + (1 - t) * row[k][axis]))
  return [row[0][0] / row[0][2], row[0][1] / row[0][2]]
}

/** The scan lines are slanted, so that no edge of a drawing runs along them. */
const [COS, SIN] = [Math.cos(0.4321), Math.sin(0.4321)]

const polygonOf = ({ segments }, steps) =>
  [
    ...segments.flatMap((segment) => {
      const count = segment.weights.length === 2 ? 1 : steps
      return Array.from({ length: count }, (_, k) => pointOf(segment, k / count))
    }),
    segments.at(-1).controlPoints.at(-1),
  ].map(([x, y]) => [COS * x - SIN * y, SIN * x + COS * y])

/**
 * The `area` in which `keeps` holds for the winding number of the paths, the area in which the `loops` wind otherwise
 * than once there and not at all elsewhere (`mismatch`), and the `square` of the scanned height.
 */
export function scan(paths, keeps, loops = [], { lines = 500, steps = 48 } = {}) {
  const sets = [paths, loops].map((set) => set.map((path) => polygonOf(path, steps)))
  const heights = sets.flat(2).map(([, y]) => y)
  const low = heights.reduce((a, b) => Math.min(a, b))
  const step = (heights.reduce((a, b) => Math.max(a, b)) - low) / lines
  const rows = Array.from({ length: lines }, () => [])
  const rowOf = (y) => Math.ceil((y - low) / step - 0.5)
  sets.forEach((polygons, set) => {
    for (const polygon of polygons) {
      polygon.forEach(([x0, y0], k) => {
        const [x1, y1] = polygon[(k + 1) % polygon.length]
        for (let row = rowOf(Math.min(y0, y1)); row < rowOf(Math.max(y0, y1)); row++) {
          const x = x0 + ((x1 - x0) * (low + (row + 0.5) * step - y0)) / (y1 - y0)
          rows[row].push({ x, set, sign: y1 < y0 ? 1 : -1 })
        }
      })
    }
  })
  let [area, mismatch] = [0, 0]
  for (const row of rows) {
    const windings = [0, 0]
    row.sort((a, b) => a.x - b.x)
    for (let k = 0; k + 1 < row.length; k++) {
      windings[row[k].set] += row[k].sign
      const [piece, wanted] = [(row[k + 1].x - row[k].x) * step, Number(keeps(windings[0]))]
      area += wanted * piece
      if (wanted !== windings[1]) mismatch += piece
    }
  }
  return { area, mismatch, square: (step * lines) ** 2 }
}

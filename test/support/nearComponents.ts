// Brute force for wide tolerances: the connected sets of parameters at which two shapes are near, on a fine grid.

/** How much nearer and further than the tolerance the answer must be the same. */
const DOUBT = 0.15

/**
 * The number of components of `gap(x, y) ≤ tolerance` in the unit square; `null` if it is in doubt. No partial
 * derivative of `gap` exceeds `slope`, and the grid counts on most being a quarter of that.
 */
export function countNearComponents(gap, slope, tolerance) {
  const side = 2 ** Math.ceil(Math.log2(slope / (4 * DOUBT * tolerance)))
  const gaps = new Map()
  const visit = (i, j, width) => {
    const here = gap((i + (width - 1) / 2) / (side - 1), (j + (width - 1) / 2) / (side - 1))
    if (here - (slope * (width - 1)) / (side - 1) > (1 + DOUBT) * tolerance) return
    if (width === 1) return gaps.set(i * 2 * side + j, here)
    for (const [di, dj] of [
      [0, 0],
      [0, 1],
      [1, 0],
      [1, 1],
    ])
      visit(i + (di * width) / 2, j + (dj * width) / 2, width / 2)
  }
  visit(0, 0, side)
  const steps = [1, 2 * side - 1, 2 * side, 2 * side + 1].flatMap((step) => [step, -step])
  /** The least gap of each component at that level. */
  const minimaWithin = (level) => {
    const left = new Set([...gaps.keys()].filter((key) => gaps.get(key) <= level))
    const minima = []
    for (const first of left) {
      left.delete(first)
      const members = [first]
      for (const key of members)
        for (const step of steps) if (left.delete(key + step)) members.push(key + step)
      minima.push(members.reduce((least, key) => Math.min(least, gaps.get(key)), Infinity))
    }
    return minima
  }
  const [inner, outer] = [1 - DOUBT, 1 + DOUBT].map((share) => minimaWithin(share * tolerance))
  return inner.length === outer.length && outer.every((least) => least <= (1 - DOUBT) * tolerance)
    ? inner.length
    : null
}

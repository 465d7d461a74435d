// The nearest point of a surface, by branch and bound on the Bernstein coefficients of the squared distance.
import { combination, partial, product, squaredDistance, type Bivariate } from '../../bernstein/bivariate'
import type { Direction, Net } from '../../bernstein/net'
import { fitted, hasPositiveWeights } from '../../bernstein/reduction'
import { boxDiagonal } from '../../numeric/boxes'
import { Heap } from '../../numeric/heap'
import { WORTHWHILE_GAIN } from '../../numeric/tolerances'
import type { Vector } from '../../numeric/vectors'
import { distanceAt } from '../../prepared/curveIndex'
import type { PatchCell } from '../../prepared/patchCell'
import { footFromPatch, footOnCap, type SurfaceFoot } from '../../prepared/surfaceFeet'
import { PreparedFace, type PartIndex, type TensorPatch } from '../../prepared/surfaceIndex'

/**
 * Multiplications to spend on one point. Only a whole curve of equally near points, askew to the parameters,
 * takes as many, and by then descent has started from thousands of points along it.
 */
const BUDGET = 1e9
const COST_OF_A_CELL = 2e4

/** Coefficients stand off from their polynomial by their second differences, so a cut helps most where those are largest. */
function roughestDirection({ c, n, m }: Bivariate): Direction {
  let [inU, inV] = [0, 0]
  for (let i = 0, k = 0; i <= n; i++) {
    for (let j = 0; j <= m; j++, k++) {
      if (i > 0 && i < n) inU = Math.max(inU, Math.abs(c[k - m - 1] - 2 * c[k] + c[k + m + 1]))
      if (j > 0 && j < m) inV = Math.max(inV, Math.abs(c[k - 1] - 2 * c[k] + c[k + 1]))
    }
  }
  return n * inU >= m * inV ? 'u' : 'v'
}

/** Squaring a net takes the fourth power of its degree. From this many control points on, a fit is squared instead. */
const LARGE_NET = 400
const FIT_DEGREE = 12

/** A net that stands for a cell, and how far the lowering of its degree in u and in v may have moved it. */
interface ReducedNet {
  readonly net: Net
  readonly gaps: readonly [u: number, v: number]
}

function reducedNetOf({ net, size }: PatchCell): ReducedNet {
  const gaps: [number, number] = [0, 0]
  if ((net.n + 1) * (net.m + 1) < LARGE_NET) return { net, gaps }
  for (const [along, degree] of [net.n, net.m].entries()) {
    if (degree <= FIT_DEGREE) continue
    const { fit, gap } = fitted(net, along, FIT_DEGREE, size + 2 * gaps[0])
    if (hasPositiveWeights(fit) && gap < Infinity) [net, gaps[along]] = [fit, gap]
  }
  return { net, gaps }
}

/** Whether the distance falls all across the cell, towards a side beyond which the patch goes on. It has no minimum then. */
function fallsThrough(
  cell: PatchCell,
  { numerator, denominator }: ReturnType<typeof squaredDistance>,
): boolean {
  return (['u', 'v'] as const).some((along) => {
    const [top, bottom] = [partial(numerator, along), partial(denominator, along)]
    const { c } = combination(product(top, denominator), product(numerator, bottom), -1)
    const [from, to] = cell[along]
    return (from > 0 && c.every((slope) => slope > 0)) || (to < 1 && c.every((slope) => slope < 0))
  })
}

interface PendingCell {
  readonly patch: TensorPatch
  readonly cell: PatchCell
  readonly bound: number
}

/**
 * The globally nearest parameter, if any is within `radius`. On a trimmed patch only minima that the trim holds are
 * sought, so the caller searches the edges, and passes their distance as the radius.
 */
export function closestOnSurface(
  surfaceIndex: PartIndex,
  point: Vector,
  radius = Infinity,
): SurfaceFoot | null {
  const size = boxDiagonal(surfaceIndex.box)
  let best: SurfaceFoot | null = null
  let goal = radius
  const consider = (parameter: SurfaceFoot): void => {
    if (parameter.distance > (best?.distance ?? radius)) return
    if ('face' in parameter && parameter.face.trim?.holds(parameter.u, parameter.v) === false) return
    best = parameter
    goal = parameter.distance - WORTHWHILE_GAIN * (size + parameter.distance)
  }
  const queue = new Heap<PendingCell>((candidate) => candidate.bound)
  surfaceIndex.tree.around(point, radius, (item) => {
    const part = surfaceIndex.parts[item]
    if (!(part instanceof PreparedFace)) consider(footOnCap(part, point))
    else {
      const local = part.toLocal(point)
      for (const patch of part.patches) {
        const bound = patch.root.box.distanceTo(local)
        if (bound > goal) continue
        consider(footFromPatch(patch, local, 0.5, 0.5))
        if (!part.trim?.isFlat) queue.push({ patch, cell: patch.root, bound })
      }
    }
    return goal
  })
  for (let spent = 0, next = queue.pop(); next && next.bound <= goal && spent < BUDGET; next = queue.pop()) {
    const { patch, cell } = next
    const { trim } = patch.face
    if (trim?.mayMeet(cell) === false) continue
    const local = patch.face.toLocal(point)
    const { net, gaps } = reducedNetOf(cell)
    const slack = gaps[0] + gaps[1]
    const { numerator, denominator } = squaredDistance(net, local)
    spent += COST_OF_A_CELL + Math.min(cell.net.h.length ** 2 / 4, BUDGET / 2000)
    const squares = numerator.c.map((value, k) => Math.max(value / denominator.c[k], 0))
    const { n, m } = cell.net
    for (const [u, v] of CORNERS) {
      const isNearer = distanceAt(cell.points, 3 * (u * n * (m + 1) + v * m), local) < goal
      if (isNearer) consider(footFromPatch(patch, local, ...cell.parametersAt(u, v)))
    }
    const bound = Math.sqrt(squares.reduce((a, b) => Math.min(a, b))) - slack
    if (bound > goal || cell.size <= WORTHWHILE_GAIN * size) continue
    if (
      trim &&
      fallsThrough(cell, net === cell.net ? { numerator, denominator } : squaredDistance(cell.net, local))
    )
      continue
    const level = Number.isFinite(goal) ? goal * goal : 0
    const isFitAtFault = 2 * slack > goal - bound
    const worseFit = gaps[0] > gaps[1] ? 'u' : 'v'
    const along = isFitAtFault ? worseFit : roughestDirection(combination(numerator, denominator, -level))
    for (const half of cell.split(along)) {
      queue.push({ patch, cell: half, bound: Math.max(bound, half.box.distanceTo(local)) })
    }
  }
  return best
}

const CORNERS = [
  [0, 0],
  [0, 1],
  [1, 0],
  [1, 1],
]

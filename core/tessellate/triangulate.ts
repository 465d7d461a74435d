// The constrained Delaunay triangulation of a polygon with holes, by Delaunator and Constrainautor.
import Constrainautor from '@kninnug/constrainautor'
import Delaunator from 'delaunator'
import { triangleOf } from './mesh'
import { isSound, sweepTriangles, type Triangulation } from './sweepTriangles'

/**
 * Corners round the points, in their extent, so that none of them lies on the hull: there the libraries lose points
 * that are all but in line. Their sweep may still drop one that ties with its neighbours, and then the next is tried.
 */
const FRAMES = [
  [-3.1, -2.9, 3.3, -3.2, 2.8, 3.4, -3.5, 3],
  [-9.7, -1.3, 1.9, -8.9, 11.3, 2.3, -1.7, 10.1],
  [-41, -67, 71, -37, 43, 79, -59, 31],
]

/** For one edge. One that crosses a thousand others takes a few million. */
const MOST_TESTS = 8_000_000

/** Among points that are all but in line, the library can go round in a circle. This one then throws. */
class BoundedConstrainautor extends Constrainautor {
  private testsLeft = 0

  override constrainOne(from: number, to: number): number {
    this.testsLeft = MOST_TESTS + 16 * this.del.triangles.length
    return super.constrainOne(from, to)
  }

  protected override intersectSegments(a: number, b: number, c: number, d: number): boolean {
    if (this.testsLeft-- === 0) throw new Error('an edge cannot be constrained')
    return super.intersectSegments(a, b, c, d)
  }
}

/** x and y in turn, about their middle and in units of about their extent, followed by the frame. */
function framed(coordinates: readonly number[], frame: readonly number[]): Float64Array {
  const [low, high] = [
    [Infinity, Infinity],
    [-Infinity, -Infinity],
  ]
  coordinates.forEach((value, k) => {
    low[k & 1] = Math.min(low[k & 1], value)
    high[k & 1] = Math.max(high[k & 1], value)
  })
  const unit = 2 ** Math.ceil(Math.log2(Math.max(high[0] - low[0], high[1] - low[1])))
  const result = new Float64Array(coordinates.length + frame.length)
  coordinates.forEach((value, k) => (result[k] = (value - (low[k & 1] + high[k & 1]) / 2) / unit))
  result.set(frame, coordinates.length)
  return result
}

/** The triangles that an odd number of edges part from the frame, anticlockwise; `null` if the edges enclose none rightly. */
function innerTriangles(
  { triangles, halfedges }: Triangulation,
  isEdge: (corner: number) => boolean,
  count: number,
): number[] | null {
  // 1 inside, −1 outside.
  const sides = new Int8Array(triangles.length / 3)
  const reached = [triangleOf(triangles.indexOf(count))]
  sides[reached[0]] = -1
  const inner: number[] = []
  // Depth first, so that triangles in a row lie side by side, as the search for crossings likes them.
  for (let triangle; (triangle = reached.pop()) !== undefined;) {
    const at = 3 * triangle
    if (sides[triangle] > 0) inner.push(triangles[at], triangles[at + 2], triangles[at + 1])
    for (let corner = at; corner < at + 3; corner++) {
      if (halfedges[corner] < 0) continue
      const [other, side] = [
        triangleOf(halfedges[corner]),
        isEdge(corner) ? -sides[triangle] : sides[triangle],
      ]
      if (sides[other] === -side) return null
      if (sides[other] === 0) reached.push(other)
      sides[other] = side
    }
  }
  return inner
}

/** A sound triangulation of the points and a frame, and whether it is a Delaunay one already. */
function unconstrained(coordinates: readonly number[]): [Triangulation | null, isDelaunay: boolean] {
  for (const frame of FRAMES) {
    const points = framed(coordinates, frame)
    if (!points.every(Number.isFinite)) return [null, false]
    const delaunay = new Delaunator(points)
    if (isSound(delaunay)) return [delaunay, true]
  }
  return [sweepTriangles(framed(coordinates, FRAMES[0])), false]
}

/**
 * Anticlockwise triangles that fill closed polygons by the even–odd rule, and have all their points. `coordinates`
 * holds x and y in turn, and `edges` pairs of their indices. `null` if points coincide, or edges cross or touch.
 */
export function triangulate(
  coordinates: readonly number[],
  edges: readonly [number, number][],
): number[] | null {
  const [triangulation, isDelaunay] = unconstrained(coordinates)
  if (!triangulation) return null
  try {
    const constrained = new BoundedConstrainautor(triangulation)
    if (!isDelaunay) constrained.delaunify(true)
    for (const [from, to] of edges) constrained.constrainOne(from, to)
    return innerTriangles(
      triangulation,
      (corner) => constrained.isConstrained(corner),
      coordinates.length / 2,
    )
  } catch {
    // Constrainautor throws a plain Error for each of the faults above.
    return null
  }
}

// A proof that a closed surface does not pass through itself, in time linear in its patches. If every face looks away
// from one point, the projection from that point onto a sphere keeps the orientation. It could wind twice only round a
// vertex, but four corners of patches, or two and one of a cap, fill less than two turns. So it covers the sphere once.
import { combination, netComponent, partial, product } from '../../bernstein/bivariate'
import { toNet } from '../../bernstein/net'
import { defaultTolerance } from '../../numeric/tolerances'
import { dot, subtract, type Vector } from '../../numeric/vectors'
import { nestingOf } from '../../planar/nesting'
import { planeOf } from '../../planar/plane'
import { controlBox, startOf } from '../../shapes/parts'
import type { BezierRegion, BezierSurface, Face } from '../../shapes/types'

/** By the coefficients of Q · (Qu × Qv), where Q is the numerator of the patch as seen from the centre. */
function patchLooksAway({ controlPoints, weights }: Face, center: Vector, gap: number): boolean {
  const net = toNet(controlPoints, weights, center)
  const q = [0, 1, 2].map((axis) => netComponent(net, axis))
  const [du, dv] = [q.map((part) => partial(part, 'u')), q.map((part) => partial(part, 'v'))]
  const normal = q.map((_, axis) => {
    const [i, j] = [(axis + 1) % 3, (axis + 2) % 3]
    return combination(product(du[i], dv[j]), product(du[j], dv[i]), -1)
  })
  const height = normal.map((part, axis) => product(part, q[axis])).reduce((a, b) => combination(a, b, 1))
  const largest = normal.flatMap(({ c }) => c).reduce((most, value) => Math.max(most, Math.abs(value)), 0)
  return height.c.every((value) => value > gap * largest)
}

function capLooksAway(cap: BezierRegion, center: Vector, gap: number): boolean {
  const height = dot(planeOf(cap).normal, subtract(startOf(cap.paths[0].segments[0]), center))
  return cap.paths.length === 1 && Math.sign(nestingOf(cap)[0].signedArea) * height > gap
}

/** For a grid of patches between two simple caps. `false` says nothing. */
export function isStarShaped(surface: BezierSurface, center: Vector): boolean {
  const gap = defaultTolerance(controlBox([surface]))
  return (
    surface.caps.length === 2 &&
    surface.caps.every((cap) => capLooksAway(cap, center, gap)) &&
    surface.patches.every((patch) => patchLooksAway(patch, center, gap))
  )
}

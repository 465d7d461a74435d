// Where a point of a surface goes when the surface is moved along its normals.
import {
  add,
  addScaled,
  distance,
  dot,
  norm,
  perpendicularTo,
  scale,
  subtract,
  unit,
  type Vector,
} from '../numeric/vectors'
import type { SurfaceShape } from '../shapes/types'
import { tangentPlaneNear } from './exactFaces'

/** One of the tangent planes at a point. A cap or a plane has no `face`. */
export interface Facet {
  normal: Vector
  face: SurfaceShape | undefined
  /** Whether `normal` is along the face's own, or against it. A face that wraps round has feet on its far side too. */
  sense?: number
}

/** A mitre is cut short at this many times the reach, as in SVG: at creases sharper than 29°. */
const MITRE_LIMIT = 4

/** Keeps normals that differ by much less than 1° from asking for a step sideways. */
const DAMPING = 1e-5

/** The cosine of the least angle between normals that makes a crease: about 1°. */
export const CREASE = 0.9998

/** Each round takes the tangent planes at the feet of the last estimate, as Newton's method would. */
const ROUNDS = 3

/** Of the reach. After a change this small, what is left is about its square. */
const SETTLED = 1e-3

export const isCrease = (facets: readonly Facet[]): boolean =>
  facets.some(({ normal }) => dot(normal, facets[0].normal) < CREASE)

/** The step nearest `start` that makes these rises along the normals, in least squares, by conjugate gradients. */
function stepFor(normals: readonly Vector[], rises: readonly number[], start: Vector): Vector {
  const apply = (x: Vector): Vector =>
    normals.reduce(
      (sum, normal) => addScaled(sum, normal, dot(normal, x)),
      scale(x, DAMPING * normals.length),
    )
  let step = start
  let residual = normals.reduce(
    (sum, normal, k) => addScaled(sum, normal, rises[k] - dot(normal, start)),
    [0, 0, 0],
  )
  let direction = residual
  for (let round = 0; round < 3 && norm(residual) > 1e-12 * norm(start); round++) {
    const image = apply(direction)
    const square = dot(residual, residual)
    const length = square / dot(direction, image)
    step = addScaled(step, direction, length)
    residual = addScaled(residual, image, -length)
    direction = addScaled(residual, direction, dot(residual, residual) / square)
  }
  return step
}

/** The point at `rise` above all the facets. Inside a crease it is where the moved faces cross, curved as they are. */
export function movedPoint(point: Vector, facets: readonly Facet[], rise: number): Vector {
  const normals = facets.map(({ normal }) => normal)
  const sum = normals.reduce(add)
  const mean = norm(sum) > 1e-9 ? unit(sum)! : perpendicularTo(normals[0])
  if (!isCrease(facets)) return addScaled(point, mean, rise)
  const rises = normals.map(() => rise)
  const limit = MITRE_LIMIT * Math.abs(rise)
  let step = stepFor(normals, rises, scale(mean, rise))
  // A face with several normals here is the tip of a cone, whose one foot would not stand for them all.
  const followed = facets.map(({ face }) =>
    facets.filter((other) => other.face === face).length === 1 ? face : null,
  )
  for (let round = 0; round < ROUNDS && norm(step) <= limit; round++) {
    followed.forEach((face, k) => {
      if (!face) return
      const foot = tangentPlaneNear(face, add(point, step))
      const { normal } = foot
      const agreement = normal ? dot(normal, facets[k].normal) : 0
      const sense = facets[k].sense ?? Math.sign(agreement)
      if (!normal || sense * agreement < Math.SQRT1_2 || distance(foot.point, point) > limit) return
      normals[k] = scale(normal, sense)
      rises[k] = rise + dot(normals[k], subtract(foot.point, point))
    })
    const last = step
    step = stepFor(normals, rises, step)
    if (distance(step, last) < SETTLED * Math.abs(rise)) break
  }
  return addScaled(point, step, Math.min(1, limit / norm(step)))
}

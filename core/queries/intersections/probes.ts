// The rays that tell inside from outside. One that grazes a face or passes an edge proves nothing, and the next is tried.
import { RationalError } from '../../numeric/errors'
import { distance, dot, type Vector } from '../../numeric/vectors'
import { outwardNormal } from '../../trimmed/faceParts'
import { edgesNear, type SolidIndex } from '../../trimmed/solidIndex'
import type { QueryMethod } from '../options'
import { intersectCurveSolid } from './curveSolid'
import type { Hit } from './hits'
import { isShallow, type IntersectionSettings } from './pairing'
import { raySegments, type Ray } from './raycast'

/** Rays to try before giving up. Only a shape that is nearly all edges spoils more than one or two. */
const TRIES = 32

/** Directions spread over the sphere by the golden angle, and unlike any that a designer would line things up with. */
export function probeDirection(k: number): Vector {
  const z = 2 * ((0.7548776662466927 * (k + 1)) % 1) - 1
  const angle = 2.399963229728653 * (k + 1.3)
  return [Math.sqrt(1 - z * z) * Math.cos(angle), Math.sqrt(1 - z * z) * Math.sin(angle), z]
}

/** The first answer that a ray from the point gives. */
export function probeFrom<T>(point: Vector, answer: (ray: Ray) => T | null): T {
  for (let k = 0; k < TRIES; k++) {
    const found = answer({ origin: point, direction: probeDirection(k) })
    if (found !== null) return found
  }
  throw new RationalError(
    'not-applicable',
    'shape is too thin or too folded around point to tell its inside from its outside',
  )
}

/** Only rounding error, so that a point just clear of the surface does not count as a hit. */
export const probeSettings = (rounding: number, method: QueryMethod): IntersectionSettings => ({
  tolerance: 4 * rounding,
  rounding,
  method,
})

/** At so fine a tolerance, one crossing can be found twice, a few roundings apart. Its ray would count it twice. */
export const hasDoubledHit = <B>(
  hits: readonly Hit<B>[],
  reach: number,
  faceOf: (b: B) => unknown,
): boolean =>
  hits.some(({ contact }, k) => {
    const before = hits[k - 1]?.contact
    return k > 0 && faceOf(before.b) === faceOf(contact.b) && distance(before.point, contact.point) <= reach
  })

/** Where a ray passes through a face: 1 on its way out of the material, and −1 on its way in. */
export interface Passage {
  readonly face: number
  readonly sense: number
}

/** The passages of a ray from a point that is clear of the wanted faces. Over a closed shell they sum to its winding number. */
export const passagesFrom = (
  point: Vector,
  index: SolidIndex,
  method: QueryMethod,
  isWanted?: (face: number) => boolean,
): Passage[] =>
  probeFrom(point, (ray) => {
    const settings = probeSettings(index.rounding, method)
    const segments = raySegments(ray, index.box, index.tolerance + index.reach)
    const { points, overlaps, meetsEdge } = intersectCurveSolid(segments, index, settings, isWanted)
    const isDoubtful =
      meetsEdge ||
      points.some(
        ({ contact }) => isShallow(contact) || edgesNear(index, contact.point, settings.tolerance).length > 0,
      )
    if (isDoubtful || overlaps.length > 0 || hasDoubledHit(points, index.tolerance, ({ face }) => face.index))
      return null
    return points.map(({ contact: { b } }) => ({
      face: b.face.index,
      sense: Math.sign(dot(outwardNormal(b) ?? [0, 0, 0], ray.direction)),
    }))
  })

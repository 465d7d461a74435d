// Two arcs that meet smoothly, between two points with their tangents, in the plane or in space.
import { addScaled, distance, dot, lerpPoint, subtract, unit, type Vector } from '../../numeric/vectors'
import { circleAlong, distanceFromCircle, mirrored } from './circle'
import { middleWeight, type Link } from './links'

/** Points and unit tangents, in space. */
export interface Ends {
  start: Vector
  startTangent: Vector
  end: Vector
  endTangent: Vector
}

export interface Biarc {
  links: [Link, Link]
  jointTangent: Vector
  endTangent: Vector
}

const checked = (biarc: Biarc): Biarc | null =>
  biarc.links.every((link) => link.length === 2 || middleWeight(link) >= 0.5) ? biarc : null

/** The biarc whose first arc has that `share` of the two handles, unless an arc would pass 120°. */
export function biarcOf({ start, startTangent, end, endTangent }: Ends, share: number): Biarc | null {
  // The apexes lie as far apart as the two handles are long together: a quadratic equation in that length.
  const chord = subtract(end, start)
  const squared = dot(chord, chord)
  const linear = share * dot(chord, startTangent) + (1 - share) * dot(chord, endTangent)
  const quadratic = share * (1 - share) * distance(startTangent, endTangent) ** 2
  const handles = squared / (linear + Math.sqrt(linear * linear + quadratic * squared))
  if (!(handles > 0 && handles * handles < 16 * squared)) return null
  const first = addScaled(start, startTangent, share * handles)
  const second = addScaled(end, endTangent, (share - 1) * handles)
  const joint = lerpPoint(first, second, share)
  const jointTangent = unit(subtract(second, first))
  if (!jointTangent) return null
  const links: [Link, Link] = [
    [start, first, joint],
    [joint, second, end],
  ]
  return checked({ links, jointTangent, endTangent })
}

/** The nearby biarc whose first (0) or second (1) link is a line. It arrives in a slightly different direction. */
export function straightened({ links }: Biarc, which: number): Biarc | null {
  const [start, apex] = links[0]
  const end = links[1][links[1].length - 1]
  const handle = distance(start, apex)
  if (which === 1) {
    const tangent = unit(subtract(end, apex))
    if (!tangent || distance(apex, end) < 1.1 * handle) return null
    const joint = addScaled(apex, tangent, handle)
    return checked({
      links: [
        [start, apex, joint],
        [joint, end],
      ],
      jointTangent: tangent,
      endTangent: tangent,
    })
  }
  const tangent = unit(subtract(apex, start))
  const joint = lerpPoint(start, apex, 2)
  const chord = subtract(end, joint)
  if (!tangent || !(dot(chord, tangent) > 0.1 * handle)) return null
  const second = addScaled(joint, tangent, dot(chord, chord) / (2 * dot(chord, tangent)))
  return checked({
    links: [
      [start, joint],
      [joint, second, end],
    ],
    jointTangent: tangent,
    endTangent: mirrored(tangent, chord),
  })
}

/** The largest distance of the samples from the circle of the arc on their side of the joint. */
export function sampledError({ links, jointTangent }: Biarc, samples: readonly Vector[]): number {
  const joint = links[1][0]
  const before = circleAlong(joint, jointTangent, links[0][0])
  const after = circleAlong(joint, jointTangent, links[1][links[1].length - 1])
  const level = dot(joint, jointTangent)
  let error = 0
  for (const sample of samples) {
    error = Math.max(error, distanceFromCircle(dot(sample, jointTangent) < level ? before : after, sample))
  }
  return error
}

// Two arcs that join smoothly, between two points with their tangents, in the plane or in space.
import { addScaled, distance, dot, lerpPoint, subtract, unit, type Vector } from '../../numeric/vectors'
import { middleWeight, type ArcOrLine } from './arcOrLine'
import { circleAlong, distanceFromCircle, mirrored } from './circle'

/** Points and unit tangents, in space. */
export interface Ends {
  start: Vector
  startTangent: Vector
  end: Vector
  endTangent: Vector
}

export interface Biarc {
  arcs: [ArcOrLine, ArcOrLine]
  jointTangent: Vector
  endTangent: Vector
}

const checked = (biarc: Biarc): Biarc | null =>
  biarc.arcs.every((arc) => arc.length === 2 || middleWeight(arc) >= 0.5) ? biarc : null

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
  const arcs: [ArcOrLine, ArcOrLine] = [
    [start, first, joint],
    [joint, second, end],
  ]
  return checked({ arcs, jointTangent, endTangent })
}

/** The nearby biarc whose first (0) or second (1) part is a line. It arrives in a slightly different direction. */
export function straightened({ arcs }: Biarc, which: number): Biarc | null {
  const [start, apex] = arcs[0]
  const end = arcs[1][arcs[1].length - 1]
  const handle = distance(start, apex)
  if (which === 1) {
    const tangent = unit(subtract(end, apex))
    if (!tangent || distance(apex, end) < 1.1 * handle) return null
    const joint = addScaled(apex, tangent, handle)
    return checked({
      arcs: [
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
    arcs: [
      [start, joint],
      [joint, second, end],
    ],
    jointTangent: tangent,
    endTangent: mirrored(tangent, chord),
  })
}

/** The largest distance of the samples from the circle of the arc on their side of the joint. */
export function sampledError({ arcs, jointTangent }: Biarc, samples: readonly Vector[]): number {
  const joint = arcs[1][0]
  const before = circleAlong(joint, jointTangent, arcs[0][0])
  const after = circleAlong(joint, jointTangent, arcs[1][arcs[1].length - 1])
  const level = dot(joint, jointTangent)
  let error = 0
  for (const sample of samples) {
    error = Math.max(error, distanceFromCircle(dot(sample, jointTangent) < level ? before : after, sample))
  }
  return error
}

// Curve against surface.
import { Slabs } from '../curves/slabs'
import { padBox } from '../numeric/boxes'
import { add, distance, inDimension, subtract, type Vector } from '../numeric/vectors'
import { spotsByCells } from '../queries/invertOnShell'
import { nearestOnCap } from '../queries/onCap'
import { byParameter, type Segment } from '../queries/outline'
import { groupBranches } from '../queries/seams'
import { bySpot, Panel, type Shell, type Spot } from '../queries/shell'
import { holdsBetween } from '../queries/stretch'
import { hitsOf, type Hits, type Relation } from './hits'
import { isOnePlace } from './meetOutline'
import { pointOf, type Contact, type Findings, type Settings } from './pairing'
import { holdsOnPart } from './sideBySide'
import { meetPart } from './surfacePair'

function isNearShell({ parts, tree }: Shell, point: Vector, reach: number): boolean {
  return tree.meeting(padBox([point, point], reach)).some((item) => {
    const part = parts[item]
    const spots = part instanceof Panel ? spotsByCells(part, point, reach) : [nearestOnCap(part, point)]
    return spots.some((spot) => spot.distance <= reach)
  })
}

function shellRelation(shell: Shell, settings: Settings): Relation<Spot> {
  const reach = settings.tolerance + settings.rounding
  return {
    compare: bySpot,
    areJoined(x, y) {
      const point = pointOf(x.a)
      const apart = distance(point, pointOf(y.a))
      // At one point of the curve, two sheets that pass through each other are two hits.
      if (apart <= 2 * reach) {
        const isOneStop = isOnePlace(x.a, y.a, settings) || isOnePlace(y.a, x.a, settings)
        return isOneStop && groupBranches(shell, [x.b, y.b], point, apart + 2 * reach).length === 1
      }
      return holdsBetween(x.a, y.a, (part) =>
        holdsOnPart(part, (local) => isNearShell(shell, add(local, part.segment.origin), reach)),
      )
    },
    merge(stretches) {
      const overlaps: [Contact<Spot>, Contact<Spot>][] = []
      for (const [from, to] of stretches) {
        const last = overlaps.at(-1)
        if (!last || (byParameter(last[1].a, from.a) < 0 && !isOnePlace(last[1].a, from.a, settings)))
          overlaps.push([from, to])
        else if (byParameter(last[1].a, to.a) < 0) last[1] = to
      }
      return overlaps
    },
    covers: () => true,
  }
}

export function meetShell(segments: readonly Segment[], shell: Shell, settings: Settings): Hits<Spot> {
  const findings: Findings<Spot> = { contacts: [], stretches: [] }
  for (const runner of segments) {
    const meet = (item: number): void => meetPart(runner, shell.parts[item], settings, findings)
    const [start, end, more] = runner.curve.controlPoints
    if (more) shell.tree.meeting(padBox(runner.box, settings.tolerance)).forEach(meet)
    else
      shell.tree.along(
        new Slabs(runner.origin, inDimension(subtract(end, start), 3), settings.tolerance, 1),
        meet,
      )
  }
  return hitsOf(findings, shellRelation(shell, settings), settings)
}

// A face of a solid is connected, while one cap may close many parts: the letters of a word, or the four corners that
// a disc leaves of a square. This gives each its own cap.
import { pointOn, reverseCurve } from '../../curves/edit'
import { TAU } from '../../numeric/angles'
import { rootBetween } from '../../numeric/bracket'
import { TANGENCY_REACH } from '../../numeric/tolerances'
import { cross, distance, dot, norm, subtract, type Vector } from '../../numeric/vectors'
import { partsOfRegion } from '../../planar/nesting'
import { chainSegments } from '../../shapes/chain'
import { makeRegion, makeSurface } from '../../shapes/make'
import { capsOf, facesOf, startOf } from '../../shapes/parts'
import type { BezierCurve, BezierPath, BezierRegion, SurfaceShape } from '../../shapes/types'
import { startVertexOf, topologyOf } from '../../topology/topology'
import type { Coedge, TrimmedFace, Vertex } from '../../topology/types'

const curveOf = ({ edge, isForward }: Coedge): BezierCurve =>
  isForward ? edge.curve : reverseCurve(edge.curve)

/** From the curve's start to where it is `radius` away, before its middle. There, curves that start tangent have parted. */
function chordOf(curve: BezierCurve, radius: number): Vector {
  const chordTo = (t: number): Vector => subtract(pointOn(curve, t), startOf(curve))
  const excessAt = (t: number): number => norm(chordTo(t)) - radius
  return chordTo(rootBetween(excessAt, [0, 1 / 2], [-radius, excessAt(1 / 2)]))
}

/** The first way out that one comes to by turning from the way in through the face. */
function sharpestLeft(entry: Coedge, exits: readonly Coedge[], normal: Vector): Coedge {
  const curves = [reverseCurve(curveOf(entry)), ...exits.map(curveOf)]
  const radius =
    TANGENCY_REACH * Math.min(...curves.map((curve) => distance(pointOn(curve, 0.5), startOf(curve))))
  const [back, ...chords] = curves.map((curve) => chordOf(curve, radius))
  const turns = chords.map(
    (chord) => (Math.atan2(dot(cross(chord, back), normal), dot(chord, back)) + TAU) % TAU,
  )
  return exits[turns.indexOf(Math.min(...turns))]
}

/** The outlines, followed so that each keeps to one part where they touch; `null` if they never do. */
function retraced({ loops }: TrimmedFace, normal: Vector, gap: number): BezierPath[] | null {
  const coedges = loops.flat().filter(({ edge }) => !edge.isPole)
  const exits = new Map<Vertex, Coedge[]>()
  for (const coedge of coedges)
    exits.set(startVertexOf(coedge), [...(exits.get(startVertexOf(coedge)) ?? []), coedge])
  if (exits.size === coedges.length) return null
  const unused = new Set(coedges)
  const paths: BezierPath[] = []
  for (const first of unused) {
    const curves: BezierCurve[] = []
    for (let next = first; unused.delete(next);) {
      curves.push(curveOf(next))
      const choices = exits.get(next.isForward ? next.edge.end : next.edge.start)!
      next = choices.length === 1 ? choices[0] : sharpestLeft(next, choices, normal)
    }
    paths.push(chainSegments(curves, { closed: true, tolerance: 4 * gap }))
  }
  return paths
}

export function withConnectedCaps(surface: SurfaceShape, sewingGap: number | undefined): SurfaceShape {
  const { faces, gap } = topologyOf(surface, sewingGap)
  const caps = faces.flatMap((face): BezierRegion[] => {
    if (face.carrier.kind !== 'plane') return []
    const { region, plane } = face.carrier
    const paths = retraced(face, plane.normal, gap)
    const parts = partsOfRegion(paths ? makeRegion(paths) : region)
    return !paths && parts.length === 1 ? [region] : parts.map((own) => makeRegion(own, region.color))
  })
  const isUnchanged = caps.every((cap, k) => cap === capsOf(surface)[k])
  return isUnchanged ? surface : makeSurface(facesOf(surface), caps, surface.color)
}

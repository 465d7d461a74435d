// A closed surface bounds a solid. The topology gives its shells, each turned one way or the other. Here each is
// turned away from the material: the sign of its volume (cones.ts) tells its inside, and a shell that lies inside an
// odd number of others is a cavity. volume.ts and the mesher read the result. Start at `boundaryOf`.
import { pointOn } from '../curves/edit'
import { boxCenter, boxDiagonal, distanceToBox, padBox, type Box } from '../numeric/boxes'
import { RationalError } from '../numeric/errors'
import { GOLDEN_SECTIONS } from '../numeric/tolerances'
import { addScaled, showPoint, type Vector } from '../numeric/vectors'
import { surfaceIndexOf } from '../prepared/surfaceIndex'
import { surfaceHolds } from '../queries/intersections/containsPoint'
import { curveIntersections } from '../queries/intersections/intersections'
import { invertOnSurface } from '../queries/points/invertOnSurface'
import { cachedPerShape } from '../shapes/cache'
import { controlBox, faceDegrees } from '../shapes/parts'
import type { BezierSurface, Face, SurfaceShape } from '../shapes/types'
import { trusted } from '../shapes/validate'
import { BoxTree } from '../spatial/boxTree'
import { tightSurfaceBox } from '../surfaces/bounds'
import { pointOnFace } from '../surfaces/edit'
import { normalOnFace } from '../surfaces/normal'
import { isNonManifold, orientationOf, type Orientation } from '../topology/orientation'
import { enforceClosed, pointOnEdge, surfaceOfFaces } from '../topology/topology'
import type { Edge, Shell } from '../topology/types'
import { ADAPTIVE, coneIntegral, SINGLE_RULE, SINGLE_RULE_DEGREE } from './cones'

/** A closed shell whose faces look away from the material. */
export interface SolidShell extends Shell {
  readonly box: Box
  /** Negative for a cavity. It has the right sign and a few digits; `solidVolume` finds the rest. */
  readonly volume: number
}

/** A volume that is this share of the cones which make it up is far above the error of a single rule. */
const CLEAR_VOLUME = 1e-3

function signedVolume({ faces }: Shell, surface: BezierSurface, apex: Vector): number {
  if (surface.patches.every((patch) => Math.max(...faceDegrees(patch)) <= SINGLE_RULE_DEGREE)) {
    const cones = faces.map((face) => coneIntegral(face, apex, SINGLE_RULE))
    const volume = cones.reduce((sum, cone) => sum + cone, 0)
    if (Math.abs(volume) > CLEAR_VOLUME * cones.reduce((sum, cone) => sum + Math.abs(cone), 0)) return volume
  }
  return faces.reduce((sum, face) => sum + coneIntegral(face, apex, ADAPTIVE), 0)
}

interface MeasuredShell extends SolidShell {
  readonly surface: BezierSurface
}

const edgesOfShell = ({ faces }: Shell): Set<Edge> =>
  new Set(faces.flatMap(({ face }) => face.loops.flat()).map(({ edge }) => edge))

/** A point of each part into which a surface cuts the edge. */
function pointsBetweenHits({ curve }: Edge, surface: BezierSurface): Vector[] {
  const { points, overlaps } = curveIntersections({}, curve, trusted(surface))
  const cuts = [...points.map(({ a }) => a.t), ...overlaps.flatMap(({ a }) => a.map(({ t }) => t))]
  return [0, ...cuts.sort((x, y) => x - y)].map((from, k) => pointOn(curve, (from + (cuts[k] ?? 1)) / 2))
}

/** Shells that cross count as side by side, where their edges, the middles of their patches or their boxes show it. */
function liesInside(inner: MeasuredShell, outer: MeasuredShell, gap: number): boolean {
  if (Math.abs(inner.volume) >= Math.abs(outer.volume)) return false
  const holds = (point: Vector): boolean => surfaceHolds(outer.surface, point, gap)
  const isInBox = (points: readonly Vector[], box: Box): boolean =>
    points.every((point) => distanceToBox(box, point) <= gap)
  const edges = [...edgesOfShell(inner)]
  const corners = [...new Set(edges.map(({ start }) => start.point))]
  return (
    isInBox(corners, outer.box) &&
    corners.every(holds) &&
    inner.surface.patches.every((patch) => holds(pointOnFace(patch, 1 / 3, 1 / 3))) &&
    isInBox(tightSurfaceBox(inner.surface), tightSurfaceBox(outer.surface)) &&
    edges.every((edge) => edge.isPole || pointsBetweenHits(edge, outer.surface).every(holds))
  )
}

/** How many of the others lie around each shell. */
function depthsOf(shells: readonly MeasuredShell[], gap: number): number[] {
  if (shells.length === 1) return [0]
  const tree = new BoxTree(shells.map(({ box }) => box))
  // A needle as thin as the gap has no inside, and an edge would be near its faces all along.
  const isNeedle = ({ volume, box }: MeasuredShell): boolean =>
    Math.abs(volume) <= (2 * gap) ** 2 * boxDiagonal(box)
  return shells.map((shell) => {
    if (isNeedle(shell)) return 0
    const { point } = shell.faces[0].face.loops[0][0].edge.start
    const near = tree.overlapping(padBox([point, point], gap))
    return near.filter((other) => !isNeedle(shells[other]) && liesInside(shell, shells[other], gap)).length
  })
}

/** Of a shell's size: how far to each side of a face a point is taken to be clear of it. */
const CLEAR_STEP = 1e-6

/**
 * Where more than two faces join, as between stacked solids, the edges cannot pass a side on, and the faces stay as
 * they were given. This finds a point at which one of them looks into the material while another looks out of it.
 */
function disagreementIn({ faces, surface, box }: MeasuredShell, gap: number): Vector | undefined {
  const step = CLEAR_STEP * boxDiagonal(box)
  const sides = new Map<boolean, Vector>()
  let tree: BoxTree | undefined
  // A step would pass through a wall that is nearer, as beside a cusp.
  const isClear = (point: Vector, own: Face): boolean =>
    (tree ??= new BoxTree(surface.patches.map((patch) => controlBox([patch]))))
      .overlapping(padBox([point, point], step))
      .map((k) => surface.patches[k])
      .every(
        (patch) => patch === own || invertOnSurface(surfaceIndexOf(patch), point, step, 'auto').length === 0,
      )
  for (const { face, sense } of faces) {
    const { carrier, loops } = face
    if (carrier.kind !== 'patch' || !loops[0].some(({ edge }) => isNonManifold(edge))) continue
    const [u, v] = [GOLDEN_SECTIONS[0], GOLDEN_SECTIONS[2]]
    const [point, normal] = [pointOnFace(carrier.patch, u, v), normalOnFace(carrier.patch, u, v)]
    if (!normal || !isClear(point, carrier.patch)) continue
    const [front, back] = [step, -step].map((away) =>
      surfaceHolds(surface, addScaled(point, normal, sense * away), gap),
    )
    if (front !== back && sides.set(front, point).size === 2) return point
  }
  return undefined
}

function refuseDisagreement(name: string, point: Vector, remedy: string): never {
  throw new RationalError(
    'not-applicable',
    `${name} has no one outside: its faces disagree about it at ${showPoint(point)}; ${remedy}`,
  )
}

const shellsOf = cachedPerShape(
  ({ shells: given, gap }: Orientation): { shells: SolidShell[]; disagreement?: Vector } => {
    const measured = given.map((shell): MeasuredShell => {
      const own = surfaceOfFaces(shell.faces.map(({ face }) => face))
      const box = controlBox([own])
      return { faces: shell.faces, box, volume: signedVolume(shell, own, boxCenter(box)), surface: own }
    })
    const depths = depthsOf(measured, gap)
    const shells = measured.map(({ faces, box, volume }, k): SolidShell =>
      volume < 0 === (depths[k] % 2 === 1)
        ? { faces, box, volume }
        : {
            faces: faces.map(({ face, sense }) => ({ face, sense: sense > 0 ? -1 : 1 })),
            box,
            volume: -volume,
          },
    )
    return { shells, disagreement: measured.map((shell) => disagreementIn(shell, gap)).find(Boolean) }
  },
)

/** The shells of the solid inside a surface. One that is open or has no outside is refused; `remedy` ends the message. */
export function boundaryOf(
  name: string,
  surface: SurfaceShape,
  remedy: string,
  gap?: number,
): readonly SolidShell[] {
  enforceClosed(name, surface, remedy, gap)
  const orientation = orientationOf(surface, gap)
  if (orientation.conflict) refuseDisagreement(name, pointOnEdge(orientation.conflict), remedy)
  const { shells, disagreement } = shellsOf(orientation)
  return disagreement ? refuseDisagreement(name, disagreement, remedy) : shells
}

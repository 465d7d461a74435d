// A closed surface bounds a solid. The topology gives its shells, each turned one way or the other. Here each is
// turned away from the material: the sign of its volume (cones.ts) tells its inside, and a shell that lies inside an
// odd number of others is a cavity. volume.ts and the mesher read the result. Start at `boundaryOf`.
import { boxCenter, distanceToBox, padBox, type Box } from '../numeric/boxes'
import { RationalError } from '../numeric/errors'
import { showPoint, type Vector } from '../numeric/vectors'
import { containsPoint } from '../queries/intersections/containsPoint'
import { cachedPerShape } from '../shapes/cache'
import { makeSurface } from '../shapes/make'
import { controlBox, faceDegrees } from '../shapes/parts'
import type { BezierRegion, BezierSurface, Face, SurfaceShape } from '../shapes/types'
import { trusted } from '../shapes/validate'
import { BoxTree } from '../spatial/boxTree'
import { tightSurfaceBox } from '../surfaces/bounds'
import { orientationOf } from '../topology/orientation'
import { enforceClosed, pointOnEdge, topologyOf } from '../topology/topology'
import type { Shell } from '../topology/types'
import { ADAPTIVE, coneIntegral, SINGLE_RULE, SINGLE_RULE_DEGREE } from './cones'

/** A closed shell whose faces look away from the material. */
export interface SolidShell extends Shell {
  readonly box: Box
  /** Negative for a cavity. It has the right sign and a few digits; `solidVolume` finds the rest. */
  readonly volume: number
}

/** A volume that is this share of the cones which make it up is far above the error of a single rule. */
const CLEAR_VOLUME = 1e-3

function surfaceOf({ faces }: Shell): BezierSurface {
  const [patches, caps]: [Face[], BezierRegion[]] = [[], []]
  for (const { carrier } of faces.map(({ face }) => face)) {
    if (carrier.kind === 'patch') patches.push(carrier.patch)
    else caps.push(carrier.region)
  }
  return makeSurface(patches, caps)
}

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

const cornersOf = ({ faces }: Shell): Vector[] => [
  ...new Set(
    faces.flatMap(({ face }) => face.loops.flat()).flatMap(({ edge }) => [edge.start.point, edge.end.point]),
  ),
]

/** Shells that cross count as side by side, where their vertices or their boxes show it. */
function liesInside(
  inner: MeasuredShell,
  corners: readonly Vector[],
  outer: MeasuredShell,
  gap: number,
): boolean {
  const isWithin = (points: readonly Vector[], box: Box): boolean =>
    points.every((point) => distanceToBox(box, point) <= gap)
  return (
    Math.abs(inner.volume) < Math.abs(outer.volume) &&
    isWithin(corners, outer.box) &&
    corners.every((point) => containsPoint({ point }, trusted(outer.surface))) &&
    isWithin(tightSurfaceBox(inner.surface), tightSurfaceBox(outer.surface))
  )
}

/** How many of the others lie around each shell. */
function depthsOf(shells: readonly MeasuredShell[], gap: number): number[] {
  if (shells.length === 1) return [0]
  const tree = new BoxTree(shells.map(({ box }) => box))
  return shells.map((shell) => {
    const corners = cornersOf(shell)
    const near = tree.overlapping(padBox([corners[0], corners[0]], gap))
    return near.filter((other) => liesInside(shell, corners, shells[other], gap)).length
  })
}

const shellsOf = cachedPerShape((surface: SurfaceShape): readonly SolidShell[] => {
  const measured = orientationOf(surface).shells.map((shell): MeasuredShell => {
    const own = surfaceOf(shell)
    const box = controlBox([own])
    return { faces: shell.faces, box, volume: signedVolume(shell, own, boxCenter(box)), surface: own }
  })
  const depths = depthsOf(measured, topologyOf(surface).gap)
  return measured.map(({ faces, box, volume }, k) =>
    volume < 0 === (depths[k] % 2 === 1)
      ? { faces, box, volume }
      : {
          faces: faces.map(({ face, sense }) => ({ face, sense: sense > 0 ? -1 : 1 })),
          box,
          volume: -volume,
        },
  )
})

/** The shells of the solid inside a surface. One that is open or has no outside is refused; `remedy` ends the message. */
export function boundaryOf(name: string, surface: SurfaceShape, remedy: string): readonly SolidShell[] {
  enforceClosed(name, surface, remedy)
  const { conflict } = orientationOf(surface)
  if (!conflict) return shellsOf(surface)
  throw new RationalError(
    'not-applicable',
    `${name} has no one outside: its faces disagree about it at ${showPoint(pointOnEdge(conflict))}; ${remedy}`,
  )
}

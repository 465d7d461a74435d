// The bodies of a solid. The sign of its volume tells an outer shell from a cavity, and one ray from each cavity finds
// the shells around it.
import { pointOn } from '../curves/edit'
import { distanceToBox } from '../numeric/boxes'
import { RationalError } from '../numeric/errors'
import { GOLDEN_SECTIONS } from '../numeric/tolerances'
import { add, showPoint, type Vector } from '../numeric/vectors'
import { passagesFrom } from '../queries/intersections/probes'
import { feetOnSolid } from '../queries/points/onSolid'
import { cachedPerShape } from '../shapes/cache'
import type { BezierSolid } from '../shapes/types'
import { domainOf } from '../trimmed/domain'
import { partsOfDomain } from '../trimmed/faceParts'
import { shellsOfSolid, type FaceShell } from '../trimmed/shells'
import { solidIndexOf } from '../trimmed/solidIndex'
import { conesOfShell, type SolidShellCones } from './cones'

/** One piece of material. */
export interface Body {
  readonly outer: FaceShell
  readonly cavities: FaceShell[]
}

export interface Bodies {
  /** A body that lies in a cavity is a body of its own. */
  readonly bodies: Body[]
  /** The shells that are open. */
  readonly sheets: FaceShell[]
}

/** The cones of each closed shell. */
export const closedShellsOf = /* @__PURE__ */ cachedPerShape(
  (solid: BezierSolid): ReadonlyMap<FaceShell, SolidShellCones> =>
    new Map(
      shellsOfSolid(solid)
        .filter(({ freeEdge }) => freeEdge === undefined)
        .map((shell) => [shell, conesOfShell(solid, shell.faces)]),
    ),
)

/** Points of a shell: on its faces, and then on its edges. */
function* pointsOf(solid: BezierSolid, { faces }: FaceShell): Generator<Vector> {
  for (const face of faces) {
    for (const part of partsOfDomain(domainOf(solid, face), face).keys()) {
      for (const [k, u] of GOLDEN_SECTIONS.entries()) {
        const v = GOLDEN_SECTIONS.at(k - 1)!
        if (part.trim?.holds(u, v) ?? true) yield add(part.origin, part.localPointAt(u, v))
      }
    }
  }
  for (const { edge } of faces.flatMap((face) => solid.faces[face].loops.flat()))
    for (const segment of solid.edges[edge].path.segments) yield pointOn(segment, GOLDEN_SECTIONS[0])
}

function refuseCavity(solid: BezierSolid, cavity: FaceShell): never {
  const [point] = pointsOf(solid, cavity)
  throw new RationalError(
    'invalid-shape',
    `the solid is inside out at ${showPoint(point)}: the faces there look into a cavity that lies in no body`,
  )
}

/** Gives the smallest outer shell around a cavity, if there is material around it. */
function ownerFinder(solid: BezierSolid): (cavity: FaceShell) => FaceShell | undefined {
  const [index, cones] = [solidIndexOf(solid), closedShellsOf(solid)]
  const shellOf = new Map([...cones.keys()].flatMap((shell) => shell.faces.map((face) => [face, shell])))
  /** By how much the first encloses more than the second, or at least the sign of that. */
  const compare = (...shells: FaceShell[]): number => {
    const [a, b] = shells.map((shell) => cones.get(shell)!)
    const ratio = Math.abs(a.estimate / b.estimate)
    return ratio > 2 || ratio < 1 / 2 ? ratio - 1 : Math.abs(a.volume) - Math.abs(b.volume)
  }
  return (cavity) => {
    const isOther = (face: number): boolean => (shellOf.get(face) ?? cavity) !== cavity
    for (const point of pointsOf(solid, cavity)) {
      // A cavity may touch another shell, which then tells nothing there.
      if (feetOnSolid(index, point, index.tolerance, 'auto').feet.some(({ face }) => isOther(face.index)))
        continue
      const mayHold = (face: number): boolean =>
        isOther(face) && distanceToBox(cones.get(shellOf.get(face)!)!.box, point) <= index.reach
      const windings = new Map<FaceShell, number>()
      let total = 0
      for (const { face, sense } of passagesFrom(point, index, 'auto', mayHold)) {
        windings.set(shellOf.get(face)!, (windings.get(shellOf.get(face)!) ?? 0) + sense)
        total += sense
      }
      const around = [...windings.keys()].filter(
        (shell) => windings.get(shell)! > 0 && cones.get(shell)!.estimate > 0 && compare(shell, cavity) > 0,
      )
      return total > 0 ? around.sort(compare).at(0) : undefined
    }
    return undefined
  }
}

/** The solid's bodies, each with its cavities, and its open sheets. A cavity that lies in no body is refused. */
export const bodiesOf = /* @__PURE__ */ cachedPerShape((solid: BezierSolid): Bodies => {
  const bodies = new Map<FaceShell, Body>()
  const cavities: FaceShell[] = []
  for (const [shell, { estimate }] of closedShellsOf(solid)) {
    if (estimate < 0) cavities.push(shell)
    else bodies.set(shell, { outer: shell, cavities: [] })
  }
  let ownerOf: ReturnType<typeof ownerFinder> | undefined
  for (const cavity of cavities) {
    ownerOf ??= ownerFinder(solid)
    bodies.get(ownerOf(cavity) ?? refuseCavity(solid, cavity))!.cavities.push(cavity)
  }
  return {
    bodies: [...bodies.values()],
    sheets: shellsOfSolid(solid).filter(({ freeEdge }) => freeEdge !== undefined),
  }
})

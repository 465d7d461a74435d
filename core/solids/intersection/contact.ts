// What the faces of two solids have in common: the edges that both use after an imprint, joined into paths, and the
// points at which they only touch. Start at `contactOf`.
import { reversePath } from '../../curves/edit'
import { boxAtPoint, boxDiagonal, commonBox, distanceToBox, padBox } from '../../numeric/boxes'
import { RationalError } from '../../numeric/errors'
import { DRAWN_ANGLE, GOLDEN_SECTIONS } from '../../numeric/tolerances'
import {
  addScaled,
  angleBetween,
  cross,
  distance,
  lerpPoint,
  scale,
  subtract,
  unit,
  type Vector,
} from '../../numeric/vectors'
import type { BezierPath, BezierSolid } from '../../shapes/types'
import { boxOfPath } from '../../trimmed/boxes'
import { joinedPath } from '../joinEdges'
import { CarrierPair } from './carrierPair'
import { footOf } from './field'
import { tailOfCoedge, type Coedge, type Edge, type Vertex } from './graph'
import { imprint, type FacePair, type Imprint } from './imprint'
import type { OperandFace } from './operand'
import { footOnPath, frameAlong, linePath, pointAlong } from './paths'
import type { Precision } from './precision'
import { seedsBesideTangencies } from './seeds'

/** Of the bend: a step sideways after which faces that only touch are far more than the tolerance apart. */
const BESIDE = 1 / 16

interface Contact {
  readonly curves: BezierPath[]
  /** None lies on one of the curves. */
  readonly points: Vector[]
}

/** An edge as it leaves one of its vertices. */
type Exit = Omit<Coedge, 'face'>

const turnedRound = ({ edge, isForward }: Exit): Exit => ({ edge, isForward: !isForward })

const directionOf = ({ edge: { path }, isForward }: Exit): Vector =>
  scale(frameAlong(path, isForward ? 0 : path.segments.length).tangent, isForward ? 1 : -1)

/** Where only two edges meet, one goes on as the other. Where more do, only an edge that is alone in going straight on. */
function pathsAlong(edges: readonly Edge[]): BezierPath[] {
  const exitsAt = new Map<Vertex, Exit[]>()
  for (const exit of edges.flatMap((edge) => [true, false].map((isForward) => ({ edge, isForward }))))
    if (!exitsAt.get(tailOfCoedge(exit))?.push(exit)) exitsAt.set(tailOfCoedge(exit), [exit])
  const onwardFrom = (back: Exit): Exit[] => {
    const others = exitsAt
      .get(tailOfCoedge(back))!
      .filter(({ edge, isForward }) => edge !== back.edge || isForward !== back.isForward)
    const ahead = scale(directionOf(back), -1)
    return others.filter(
      (exit) => others.length === 1 || angleBetween(directionOf(exit), ahead) <= DRAWN_ANGLE,
    )
  }
  const unused = new Set(edges)
  const follow = (from: Exit): Exit[] => {
    const chain: Exit[] = []
    for (;;) {
      const [next, ...rivals] = onwardFrom(turnedRound(chain.at(-1) ?? from))
      if (!next || rivals.length > 0 || onwardFrom(next).length > 1 || !unused.delete(next.edge)) return chain
      chain.push(next)
    }
  }
  const paths: BezierPath[] = []
  for (const edge of unused) {
    unused.delete(edge)
    const first = { edge, isForward: true }
    const after = follow(first)
    const chain = [...follow(turnedRound(first)).map(turnedRound).reverse(), first, ...after]
    const gap = 2 * chain.reduce((most, exit) => Math.max(most, tailOfCoedge(exit).reach), 0)
    const parts = chain.map(({ edge: { path }, isForward }) => (isForward ? path : reversePath(path)))
    paths.push(
      joinedPath(parts, tailOfCoedge(chain[0]) === tailOfCoedge(turnedRound(chain[chain.length - 1])), gap),
    )
  }
  return paths
}

const isOnFace = (face: OperandFace, { point, reach }: Vertex): boolean =>
  face.placeOf(point) !== 'outside' && face.field.holds(point, reach)

/** A boolean has no need of these, so the imprint has not looked for them. */
function tangenciesOf({ faces, box }: FacePair, precision: Precision): Vector[] {
  // A plane comes first only in a pair of planes.
  if (faces[0].face.carrier.kind === 'plane') return []
  const pair = new CarrierPair(faces[0].field, faces[1].field, precision)
  return seedsBesideTangencies(pair.a, pair.b, box, precision).flatMap((seed) => {
    // Where the faces all but touch along a line, the loop round their point is long.
    const point = pair.tangencyNear(pair.at(seed), boxDiagonal(box))?.point
    return point && faces.every((face) => isOnFace(face, { point, reach: precision.reach })) ? [point] : []
  })
}

function sharedVertices({ parts, vertices }: Imprint, { reach }: Precision): Vector[] {
  const [a, b] = parts.map(({ operand }) => padBox(operand.boxes.whole, reach))
  const isShared = (vertex: Vertex): boolean =>
    parts.every(({ operand }) =>
      operand.facesAt(boxAtPoint(vertex.point, vertex.reach)).some((face) => isOnFace(face, vertex)),
    )
  return vertices.within(commonBox(a, b)).flatMap((vertex) => (isShared(vertex) ? [vertex.point] : []))
}

/**
 * The straight lines along which two traced faces touch, as a cone does a plane that it lies on. They end at `vertices`.
 * Faces on one surface share many lines, and give none.
 */
function tangentLinesOf(
  { faces, box, curves }: FacePair,
  vertices: readonly Vector[],
  precision: Precision,
): BezierPath[] {
  const { reach } = precision
  const isOnBoth = (point: Vector): boolean => faces.every((face) => isOnFace(face, { point, reach }))
  const ends = curves ? [] : vertices.filter((point) => distanceToBox(box, point) <= reach && isOnBoth(point))
  const pair = new CarrierPair(faces[0].field, faces[1].field, precision)
  const partsBeside = (from: Vector, to: Vector): boolean => {
    const at = pair.at(lerpPoint(from, to, GOLDEN_SECTIONS[0]))
    const across = unit(cross(at.samples[0].normal, subtract(to, from))) ?? [0, 0, 0]
    return [1, -1].every((sign) => {
      const point = addScaled(at.point, across, sign * BESIDE * pair.bendAt(at))
      return !pair.b.holds(footOf(point, pair.a.sample(point, at.samples[0])), reach)
    })
  }
  return ends
    .flatMap((from, k) => ends.slice(0, k).map((to) => [from, to]))
    .filter(
      ([from, to]) =>
        distance(from, to) > 2 * reach &&
        GOLDEN_SECTIONS.every((share) => isOnBoth(lerpPoint(from, to, share))) &&
        partsBeside(from, to),
    )
    .sort(([a, b], [c, d]) => distance(c, d) - distance(a, b))
    .map(([from, to]) => linePath(from, to))
}

/** Throws `Undecided` where it cannot tell. The solids may be open. */
export function contactOf(solids: readonly BezierSolid[], precision: Precision): Contact {
  const imprinted = imprint(solids, precision)
  const [first, second] = imprinted.parts.map(({ faces }) =>
    [...faces.keys()].filter(({ face }) => face.loops.length === 0),
  )
  const liesOn = (a: OperandFace, { field }: OperandFace): boolean =>
    a.probes().every((point) => field.holds(point, precision.reach))
  if (first.some((a) => second.some((b) => liesOn(a, b))))
    throw new RationalError(
      'not-applicable',
      'a and b share a whole sphere or other closed face, which no curve can stand for',
    )
  const isShared = ({ coedges }: Edge): boolean => new Set(coedges.map(({ face }) => face.operand)).size > 1
  const curves = pathsAlong(imprinted.edges.filter(isShared))
  // Faces that are tangent stay within the tolerance of each other for about this far.
  const spread = 4 * Math.sqrt(precision.tolerance * precision.size)
  const points: Vector[] = []
  const isNew = (point: Vector, gap: number): boolean =>
    points.every((known) => distance(known, point) > gap) &&
    curves.every(
      (path) => distanceToBox(boxOfPath(path), point) > gap || footOnPath(path, point).distance > gap,
    )
  const vertices = sharedVertices(imprinted, precision)
  const pairs = imprinted.pairs.filter(({ faces }) => faces[0].operand !== faces[1].operand)
  for (const line of pairs.flatMap((pair) => tangentLinesOf(pair, vertices, precision)))
    if (GOLDEN_SECTIONS.every((share) => isNew(pointAlong(line, share), 2 * precision.reach)))
      curves.push(line)
  for (const point of vertices) if (isNew(point, 2 * precision.reach)) points.push(point)
  for (const pair of pairs)
    for (const point of tangenciesOf(pair, precision)) if (isNew(point, spread)) points.push(point)
  return { curves, points: points.sort((p, q) => p[0] - q[0] || p[1] - q[1] || p[2] - q[2]) }
}

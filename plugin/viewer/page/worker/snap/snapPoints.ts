// The points of an exact shape that a cursor snaps to. Crossings depend on two curves, and are in crossings.ts.
import { isCircular, isLine, standardWeight } from '../../../../../core/approximate/arcs/arcOrLine'
import { circleOf } from '../../../../../core/curves/circle'
import { pointOn } from '../../../../../core/curves/edit'
import { frameAt } from '../../../../../core/curves/frame'
import { boxAround, boxMagnitude } from '../../../../../core/numeric/boxes'
import {
  defaultTolerance,
  DRAWN_ANGLE,
  GOLDEN_SECTIONS,
  pointRounding,
} from '../../../../../core/numeric/tolerances'
import {
  addScaled,
  angleBetween,
  cross,
  distance,
  dot,
  lerpPoint,
  norm,
  scale,
  subtract,
  unit,
  type Vector,
} from '../../../../../core/numeric/vectors'
import { normalAt } from '../../../../../core/operations/evaluate'
import { closestPoint } from '../../../../../core/queries/points/closestPoint'
import {
  curveDegree,
  endOf,
  isPoint,
  isSolid,
  isSurface,
  pathsOf,
  startOf,
} from '../../../../../core/shapes/parts'
import type {
  BezierCurve,
  BezierPath,
  BezierSolid,
  Shape,
  SurfaceShape,
} from '../../../../../core/shapes/types'
import { pointOnEdge, topologyOf } from '../../../../../core/topology/topology'
import type { Edge, Vertex } from '../../../../../core/topology/types'
import { domainHolds, domainOf } from '../../../../../core/trimmed/domain'
import { outwardNormal } from '../../../../../core/trimmed/faceParts'
import { onFacesAt, solidIndexOf, type EdgeSegment } from '../../../../../core/trimmed/solidIndex'
import { facesAtEdges } from '../../../../../core/trimmed/shells'
import type { CircleFacts, Snap } from '../../../readout/types'

export interface SnapPoint {
  snap: Snap
  point: Vector
  circle?: CircleFacts
  /** A test that is too slow to make for every point beforehand. */
  isValid?: () => boolean
}

/** Takes the rounding off a computed point, so that a centre at 50 is not copied as 49.99999999999999. */
export function tidied(point: Vector, { controlPoints }: BezierCurve): Vector {
  const rounding = pointRounding(boxMagnitude(boxAround([point, ...controlPoints])))
  const decimals = Math.min(Math.max(-Math.ceil(Math.log10(rounding)) - 2, 0), 100)
  return point.map((value) => {
    const short = Number(value.toFixed(decimals)) + 0
    return Math.abs(short - value) <= rounding ? short : value
  })
}

/** Of an arc of a circle or an ellipse. One that is nearly a parabola or a line has none to speak of. */
function centreOf(curve: BezierCurve): Vector | null {
  if (curveDegree(curve) !== 2) return null
  const square = standardWeight(curve) ** 2
  if (1 - square < DRAWN_ANGLE ** 2) return null
  const [start, apex, end] = curve.controlPoints
  return tidied(addScaled(apex, subtract(lerpPoint(start, end, 0.5), apex), 1 / (1 - square)), curve)
}

/** Where such an arc is furthest along each of the two axes that lie nearest its plane. */
function quadrantsOf(curve: BezierCurve): Vector[] {
  const [[start, apex, end], [w0, w1, w2]] = [curve.controlPoints, curve.weights]
  const normal = cross(subtract(apex, start), subtract(end, apex)).map(Math.abs)
  const across = normal.indexOf(Math.max(...normal))
  const rounding = pointRounding(boxMagnitude(boxAround(curve.controlPoints)))
  return start.flatMap((_, axis) => {
    if (axis === across) return []
    const [leaving, arriving] = [apex[axis] - start[axis], end[axis] - apex[axis]]
    if (Math.abs(leaving) <= rounding) return [tidied(start, curve)]
    if (Math.abs(arriving) <= rounding) return [tidied(end, curve)]
    if (leaving * arriving > 0) return []
    // The derivative is 0 where a + bs + cs² is, with s = t / (1 − t). One root is positive.
    const [a, b, c] = [w0 * w1 * leaving, w0 * w2 * (leaving + arriving), w1 * w2 * arriving]
    const q = -(b + (b < 0 ? -1 : 1) * Math.sqrt(b * b - 4 * a * c)) / 2
    const s = Math.max(q / c, a / q)
    return [tidied(pointOn(curve, s / (1 + s)), curve)]
  })
}

function circleFactsOf({ controlPoints: [start, apex] }: BezierCurve, centre: Vector): CircleFacts {
  const axis = start.length > 2 && unit(cross(subtract(start, centre), subtract(apex, centre)))
  return { radius: distance(start, centre), ...(axis && { axis }) }
}

const arcPoints = (curve: BezierCurve, centre: Vector): SnapPoint[] => [
  { snap: 'centre', point: centre, ...(isCircular(curve) && { circle: circleFactsOf(curve, centre) }) },
  ...quadrantsOf(curve).map((point): SnapPoint => ({ snap: 'quadrant', point })),
]

/** From one end into the curve, which is more than a point. */
function inward(curve: BezierCurve, t: 0 | 1): Vector {
  const points = curve.controlPoints
  const leg = t === 0 ? subtract(points[1], points[0]) : subtract(points.at(-2)!, points.at(-1)!)
  const isRounding = norm(leg) <= 1e-9 * distance(points[0], points.at(-1)!)
  return isRounding ? scale(frameAt(curve, t)?.tangent ?? leg, 1 - 2 * t) : leg
}

const isKink = (a: Vector, b: Vector): boolean => Math.PI - angleBetween(a, b) > DRAWN_ANGLE

function pathPoints(path: BezierPath): SnapPoint[] {
  const segments = path.segments.filter((segment) => !isPoint(segment))
  const count = segments.length
  if (count === 0) return [{ snap: 'end', point: startOf(path.segments[0]) }]
  const [first, last] = [startOf(segments[0]), endOf(segments[count - 1])]
  const isClosed = path.closed || distance(first, last) === 0
  const centres = segments.map(centreOf)
  const shareCentre = (k: number, other: number): boolean => {
    const [a, b] = [centres[k], centres[(other + count) % count]]
    if (!a || !b || count === 1) return false
    return distance(a, b) <= defaultTolerance(boxAround(segments[k].controlPoints))
  }
  // A lone conic is a free curve; several about one centre are an ellipse.
  const isArc = segments.map(
    (segment, k) => !!centres[k] && (isCircular(segment) || shareCentre(k, k - 1) || shareCentre(k, k + 1)),
  )
  const points: SnapPoint[] = isClosed ? [] : [first, last].map((point) => ({ snap: 'end', point }))
  segments.forEach((segment, k) => {
    if (isArc[k]) points.push(...arcPoints(segment, centres[k]!))
    if (k === 0 && !isClosed) return
    const [before, point, leaving] = [(k + count - 1) % count, startOf(segment), inward(segment, 0)]
    if (isKink(inward(segments[before], 1), leaving)) points.push({ snap: 'corner', point })
    else if (shareCentre(k, before)) return
    else if ([k, before].some((at) => isArc[at] || isLine(segments[at]))) points.push({ snap: 'end', point })
    // Drawing programs write a circle as cubics from quadrant to quadrant. A spline's other knots mean nothing.
    else if (leaving.filter((value) => value !== 0).length === 1) points.push({ snap: 'quadrant', point })
  })
  return points
}

/** Whether the surface ends or folds there. A seam between smooth neighbours is no edge to the eye. */
function isSharp(edge: Edge): boolean {
  if (edge.coedges.length !== 2) return true
  const point = pointOnEdge(edge)
  const [a, b] = edge.coedges.map(({ face: { carrier } }) =>
    carrier.kind === 'plane'
      ? carrier.plane.normal
      : normalAt(closestPoint({ point }, carrier.patch), carrier.patch),
  )
  return norm(cross(a, b)) > DRAWN_ANGLE
}

/** Sharp edges end, branch or turn at a corner. At the apex of a cone there are none, but no tangent plane either. */
function isCorner<E extends { curve: BezierCurve }>(
  ends: readonly [E, 0 | 1][],
  isSharpEdge: (edge: E) => boolean,
): boolean {
  const directionOf = ([{ curve }, t]: [E, 0 | 1]): Vector => unit(inward(curve, t)) ?? [0, 0, 0]
  const sharp = ends.filter(([edge]) => isSharpEdge(edge)).map(directionOf)
  if (sharp.length > 0) return sharp.length !== 2 || isKink(sharp[0], sharp[1])
  const [first, ...others] = ends.map(directionOf)
  return others.some((a) => others.some((b) => Math.abs(dot(first, cross(a, b))) > DRAWN_ANGLE))
}

function surfacePoints(surface: SurfaceShape): SnapPoint[] {
  const points: SnapPoint[] = []
  const endsAt = new Map<Vertex, [Edge, 0 | 1][]>()
  for (const edge of topologyOf(surface).edges) {
    if (edge.isPole) continue
    for (const t of [0, 1] as const) {
      const vertex = t === 0 ? edge.start : edge.end
      if (!endsAt.has(vertex)) endsAt.set(vertex, [])
      endsAt.get(vertex)!.push([edge, t])
    }
    const centre = isCircular(edge.curve) && centreOf(edge.curve)
    if (!centre) continue
    for (const point of arcPoints(edge.curve, centre)) points.push({ ...point, isValid: () => isSharp(edge) })
  }
  for (const [{ point }, ends] of endsAt)
    points.push({ snap: 'corner', point, isValid: () => isCorner(ends, isSharp) })
  return points
}

/** The poles of a face at which it comes to a point. */
function apexesOf(solid: BezierSolid, face: number): SnapPoint[] {
  const domain = domainOf(solid, face)
  if ('plane' in domain) return []
  const { poles, counts } = domain.grid
  return poles.flatMap(({ axis, at, point }): SnapPoint[] => {
    const places = GOLDEN_SECTIONS.map((share) => [share, share].with(axis, at / counts[axis]))
    const isValid = (): boolean => {
      const [first, ...others] = places.map(([u, v]) => normalAt({ face, u, v }, solid))
      return others.some((normal) => angleBetween(first, normal) > DRAWN_ANGLE)
    }
    const isOnFace = places.some(([u, v]) => domainHolds(domain, u * counts[0], v * counts[1]))
    return isOnFace ? [{ snap: 'corner', point, isValid }] : []
  })
}

function solidPoints(solid: BezierSolid): SnapPoint[] {
  const { edges, tolerance } = solidIndexOf(solid)
  const isSharpSegment = (segment: EdgeSegment): boolean => {
    if (facesAtEdges(solid)[segment.edge].length < 2) return true
    const t = GOLDEN_SECTIONS[0]
    const [first, ...others] = onFacesAt({ segment, t }, segment.pointAt(t)).map(outwardNormal)
    return others.some((normal) => !first || !normal || angleBetween(first, normal) > DRAWN_ANGLE)
  }
  const points = solid.faces.flatMap((_, face) => apexesOf(solid, face))
  const endsAt = solid.vertices.map((): [EdgeSegment, 0 | 1][] => [])
  for (const segment of edges.segments) {
    const { curve, edge, index } = segment
    const { path, start, end } = solid.edges[edge]
    const isValid = (): boolean => isSharpSegment(segment)
    if (index === 0) endsAt[start].push([segment, 0])
    else if (isKink(inward(path.segments[index - 1], 1), inward(curve, 0)))
      points.push({ snap: 'corner', point: startOf(curve), isValid })
    if (index === path.segments.length - 1) endsAt[end].push([segment, 1])
    // A plane cuts a cylinder in an ellipse, so that has its centre too. A circle may have any degree.
    const centre = centreOf(curve)
    const circle = centre ? null : circleOf(curve, tolerance)
    const own = centre ? arcPoints(curve, centre) : []
    if (circle) {
      const { center, ...facts } = circle
      own.push({ snap: 'centre', point: tidied(center, curve), circle: facts })
    }
    points.push(...own.map((point) => ({ ...point, isValid })))
  }
  const corners = solid.vertices.map((point, k): SnapPoint => ({
    snap: 'corner',
    point,
    isValid: () => isCorner(endsAt[k], isSharpSegment),
  }))
  return [...points, ...corners]
}

export function snapPointsOf(shape: Shape): SnapPoint[] {
  if (isSolid(shape)) return solidPoints(shape)
  return isSurface(shape) ? surfacePoints(shape) : pathsOf(shape).flatMap(pathPoints)
}

// The functions of `path2` that build a path. An arc or a Bézier curve that is appended stays one.
import type { Path2 } from '@jscad/modeling/src/geometries/types.js'
import { reversePath } from '../../../../core/curves/edit'
import { boxAround } from '../../../../core/numeric/boxes'
import { defaultTolerance } from '../../../../core/numeric/tolerances'
import { addScaled, distance, subtract, type Vector } from '../../../../core/numeric/vectors'
import { chainSegments } from '../../../../core/shapes/chain'
import { makeCurve } from '../../../../core/shapes/make'
import { endOf, isPoint, isPolynomial, startOf } from '../../../../core/shapes/parts'
import type { BezierCurve, BezierPath } from '../../../../core/shapes/types'
import { checkCurveShape, isShape } from '../../../../core/shapes/validate'
import { Pen } from '../../../formats/svg/pen'
import type { Host } from '../host'
import { pathOperand } from './operands'
import { asksForPolygon, exactOnPolygons, inexact, numberOf, perform } from './operation'
import type { Answer, Options, Rule } from './operation'
import { copyOf } from './replay'
import { meshOperand } from './wrapper'

const pointOf = (point: unknown): Vector => [0, 1].map((k) => numberOf('a coordinate', (point as Vector)[k]))

const dotAt = (point: unknown): BezierCurve => makeCurve([pointOf(point), pointOf(point)])

/** The segments of a path. JSCAD's own may be a single point, so each of its points is a segment without length. */
function piecesOf(host: Host, item: unknown): readonly BezierCurve[] {
  if (isShape(item)) return pathOperand(host, item).segments
  const points = host.modeling.geometries.path2.toPoints(item as Path2)
  return [...points, ...((item as Path2).isClosed ? points.slice(0, 1) : [])].map(dotAt)
}

/** The pieces with lines between them. As in JSCAD, a path that comes back to its start is closed. */
function pathThrough(pieces: readonly BezierCurve[], closes = false): BezierPath {
  const all = closes ? [...pieces, dotAt(startOf(pieces[0]))] : pieces
  const tolerance = defaultTolerance(boxAround(all.flatMap(({ controlPoints }) => controlPoints)))
  const segments = all.flatMap((piece, k) => {
    const [from, to] = [k > 0 ? endOf(all[k - 1]) : startOf(piece), startOf(piece)]
    return [
      ...(distance(from, to) > tolerance ? [makeCurve([from, to])] : []),
      ...(isPoint(piece) ? [] : [piece]),
    ]
  })
  if (segments.length === 0) exactOnPolygons('the path is a point')
  const closed = distance(startOf(segments[0]), endOf(segments[segments.length - 1])) <= tolerance
  return checkCurveShape('path', chainSegments(segments, { tolerance, closed })) as BezierPath
}

const isClosed = (host: Host, item: unknown): boolean =>
  isShape(item) ? pathOperand(host, item).closed : (item as Path2).isClosed

const appendArc: Rule = (host, [options, item]) => {
  const { endpoint, radius = [0, 0], xaxisrotation = 0, clockwise, large, segments } = options as Options
  if (asksForPolygon(segments)) exactOnPolygons('so few segments ask for a polygon')
  const pieces = piecesOf(host, item)
  const pen = new Pen()
  pen.moveTo(endOf(pieces[pieces.length - 1]))
  const degrees = (numberOf('xaxisrotation', xaxisrotation) * 180) / Math.PI
  pen.arcTo(pointOf(endpoint), pointOf(radius), degrees, Boolean(large), !clockwise)
  const arcs = pen.finish().flat()
  return pathThrough([
    ...pieces,
    ...arcs.map(({ controlPoints, weights }) => makeCurve(controlPoints, weights)),
  ])
}

/** What a first control point of `null` stands for: the mirror image of the control point before the end. */
function reflectedControl(pieces: readonly BezierCurve[], item: unknown): Vector {
  const last = pathThrough(pieces).segments.at(-1)!
  if (!isPolynomial(last) || 'lastBezierControlPoint' in (item as object))
    inexact("the first control point would follow the last of JSCAD's facets")
  return addScaled(endOf(last), subtract(endOf(last), last.controlPoints.at(-2)!), 1)
}

const appendBezier: Rule = (host, [options, item]) => {
  const { controlPoints, segments } = options as Options
  if (asksForPolygon(segments)) exactOnPolygons('so few segments ask for a polygon')
  const pieces = piecesOf(host, item)
  const points = (controlPoints as unknown[]).map((point, k) =>
    k === 0 && point === null ? reflectedControl(pieces, item) : pointOf(point),
  )
  return pathThrough([...pieces, makeCurve([endOf(pieces[pieces.length - 1]), ...points])])
}

/** JSCAD checks the arguments first. Unless the function draws a curve, its own paths are left to it. */
const building =
  (arity: number, draws: boolean, rule: Rule): Answer =>
  (call, all) => {
    const args = all.slice(0, arity)
    if (!draws && !args.some(isShape)) return call.original(...args)
    // Some of JSCAD's functions change the points of their argument.
    call.registered(...args.map((argument) => copyOf(meshOperand(call.host, argument))))
    return perform(call, rule, args)
  }

export const PATHS: Record<string, Answer> = {
  appendArc: building(2, true, appendArc),
  appendBezier: building(2, true, appendBezier),
  appendPoints: building(2, false, (host, [points, item]) =>
    pathThrough([...piecesOf(host, item), ...(points as unknown[]).map(dotAt)]),
  ),
  close: building(1, false, (host, [item]) => pathThrough(piecesOf(host, item), true)),
  concat: building(Infinity, false, (host, items) =>
    pathThrough(
      items.flatMap((item) => piecesOf(host, item)),
      isClosed(host, items.at(-1)),
    ),
  ),
  reverse: building(1, false, (host, [item]) => reversePath(pathOperand(host, item))),
}

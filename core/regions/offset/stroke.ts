// Strokes: the strips on both sides of a path, which are those to the right of it and of its reverse.
import { signedArea } from '../../curves/area'
import { tightBox } from '../../curves/bounds'
import { reversePath } from '../../curves/edit'
import { padBox } from '../../numeric/boxes'
import { checkChoice, checkExtent, checkOptions, checkPositive } from '../../numeric/checks'
import { RationalError } from '../../numeric/errors'
import { enforceSize } from '../../numeric/limits'
import { defaultTolerance } from '../../numeric/tolerances'
import type { OptionNames } from '../../numeric/unknownKeys'
import { distance as distanceBetween, type Vector } from '../../numeric/vectors'
import { controlBox, pathsOf, startOf } from '../../shapes/parts'
import type { BezierPath, BezierRegion, CurveShape } from '../../shapes/types'
import { checkCurveShape, trusted, withinReach } from '../../shapes/validate'
import { fillOperands } from '../fill'
import { regionOf, type Loops } from '../loops'
import { inOwnPlane } from './inOwnPlane'
import { outerJoin } from './joins'
import { piecesOf, plainPath, type Piece } from './pieces'
import { RawLoops } from './rawLoops'
import { CORNERS, defaultOffsetTolerance, settingsFor, type Corners, type Settings } from './settings'

/** How a stroke ends: in a half disc, at the end of the path, or half its width beyond. */
type Ends = 'round' | 'flat' | 'square'

export interface StrokeOptions {
  /** The whole width, half of which lies on each side. Default: 1. */
  width?: number
  /** The shape of the outer side of each corner, as in `offset`. Default: `'round'`. */
  corners?: Corners
  /** The shape of the ends of an open path. Default: `'round'`. */
  ends?: Ends
  /** How far cubics may be from the true parallel curve. Default: size / 100,000. Lines and arcs are exact. */
  tolerance?: number
}

const OPTIONS: OptionNames<StrokeOptions> = { width: true, corners: true, ends: true, tolerance: true }

/** An end is the join of a half turn. */
const JOIN_OF_END: Record<Ends, Corners> = { round: 'round', flat: 'chamfer', square: 'edge' }

/**
 * The region within half of `width` of a curve, a path or a region's outlines. The paths may be open, and may cross.
 * It is exact and proven as `offset` is.
 *
 * @example
 * const slot = stroke({ width: 6 }, bezierArc({ radius: 30, endAngle: Math.PI / 3 }))
 */
export function stroke(options: StrokeOptions, shape: CurveShape): BezierRegion {
  const { width = 1, corners = 'round', ends = 'round', tolerance } = checkOptions('stroke', options, OPTIONS)
  checkExtent('width', width)
  checkChoice('corners', corners, CORNERS)
  checkChoice('ends', ends, Object.keys(JOIN_OF_END))
  if (tolerance !== undefined) checkPositive('tolerance', tolerance)
  const result = inOwnPlane('shape', checkCurveShape('shape', shape), (flat) => {
    if (pathsOf(flat).length === 0) return regionOf([], flat.color)
    const box = controlBox([flat])
    enforceSize('the stroke', padBox(box, width / 2))
    refuseHairline(width, defaultTolerance(box))
    const settings = settingsFor(box, width / 2, corners, tolerance ?? defaultOffsetTolerance(box, width / 2))
    return regionOf(covered(pathsOf(flat).map((path) => rawStroke(path, ends, settings))), flat.color)
  })
  return trusted(withinReach('the stroke', result))
}

type RawStroke = Pick<RawLoops, 'loops' | 'fans'>

const covered = (strokes: readonly RawStroke[]): Loops =>
  fillOperands(
    [strokes.flatMap(({ loops }) => loops), strokes.flatMap(({ fans }) => fans.flat())],
    ([winding, fans]) => winding > 0 || fans > 0,
  )

/** The two sides must be this many times further apart than points that count as one. */
const NARROWEST = 100

function refuseHairline(width: number, tolerance: number): void {
  if (width >= NARROWEST * tolerance) return
  const least = Number((1.05 * NARROWEST * tolerance).toPrecision(2))
  throw new RationalError(
    'limit-exceeded',
    `width ${width} is too narrow for a shape of this size and place; the limit is ${least}`,
  )
}

/** Loops that wind round the points of the stroke, and round no others. */
function rawStroke(given: BezierPath, ends: Ends, settings: Settings): RawStroke {
  const { distance } = settings
  const origin = startOf(given.segments[0])
  const path = plainPath(given, settings)
  let sides = [path, reversePath(path)].map((side) => piecesOf(side, origin, settings))
  const isDot = sides.some((pieces) => pieces.length === 0)
  if (isDot) sides = [1, -1].map((sense) => [dotAt(origin, [sense, 0])])
  const raw = new RawLoops(settings)
  if (path.closed && !isDot) {
    raw.addClosed(sides, origin, false)
    // As in an offset, strips can miss a point that has the whole path within the distance. No hole has room there.
    const [low, high] = tightBox(path.segments)
    if (Math.max(high[0] - low[0], high[1] - low[1]) > 2 * distance) return raw
    return { loops: covered([raw]).filter(({ segments }) => signedArea(segments) > 0), fans: [] }
  }
  const isNearEnd = ({ start, end }: Piece): boolean =>
    sides.some(
      ([first]) => distanceBetween(first.start, start) <= 2 * (distance + distanceBetween(start, end)),
    )
  raw.add(
    sides.flatMap((pieces, k) => [
      ...raw.sideOf(pieces, origin, false, ends === 'round' ? undefined : isNearEnd),
      ...outerJoin(pieces[pieces.length - 1], sides[1 - k][0], Math.PI, distance, JOIN_OF_END[ends], 1),
    ]),
  )
  return raw
}

const dotAt = (point: Vector, tangent: Vector): Piece => ({
  kind: 'line',
  start: point,
  end: point,
  startTangent: tangent,
  endTangent: tangent,
  isTight: false,
})

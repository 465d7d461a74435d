// Offsets of plane regions. To grow a region is to add all that lies within a distance to the right of its loops, and
// to shrink it is to grow what surrounds it. Start at `offsetOf`, which has three stages:
//
// 1. Each loop is cut into lines, arcs and other sub-curves (pieces.ts, subCurves.ts).
// 2. Their parallel curves are made, exactly or as proven cubics (parallel.ts), and joined into a raw loop (rawLoops.ts,
//    joins.ts, polylines.ts, assemble.ts).
// 3. The raw loops are filled by their winding numbers (../fill.ts), which removes swallowtails and closes necks.
//
// stroke.ts does the same on both sides of a path. settings.ts shares out the tolerance, and changes.ts says what an
// offset did to holes, slots and parts.
import { signedArea } from '../../curves/area'
import { tightBox } from '../../curves/bounds'
import { reversePath } from '../../curves/edit'
import { checkChoice, checkNumber, checkOptions, checkPositive } from '../../numeric/checks'
import { enforceLimit, enforceSize, MAX_COORDINATE } from '../../numeric/limits'
import { defaultTolerance } from '../../numeric/tolerances'
import type { OptionNames } from '../../numeric/unknownKeys'
import { enforceSimple } from '../../queries/outlines/simple'
import { controlBox, startOf } from '../../shapes/parts'
import { readRegion } from '../../shapes/read'
import type { BezierPath, BezierRegion, CurveShape } from '../../shapes/types'
import { checkCurveShape, trusted, withinReach } from '../../shapes/validate'
import { fillOperands } from '../fill'
import { loopsOf, regionOf } from '../loops'
import { changesOf, type OffsetChange } from './changes'
import { inOwnPlane } from './inOwnPlane'
import { piecesOf, plainPath } from './pieces'
import { RawLoops } from './rawLoops'
import { CORNERS, defaultOffsetTolerance, settingsFor, type Corners } from './settings'

export interface OffsetOptions {
  /** How far the outline moves: outwards if positive, inwards if negative. Default: 1. */
  delta?: number
  /** The shape of the corners that open. Default: `'round'`. An `'edge'` ends at most 10 × `delta` from its corner. */
  corners?: Corners
  /** How far cubics may be from the true parallel curve. Default: size / 100,000. Lines and arcs are exact. */
  tolerance?: number
}

const OPTIONS: OptionNames<OffsetOptions> = { delta: true, corners: true, tolerance: true }

/**
 * The region, grown or shrunk by `delta`. Parts may merge, split or vanish. Lines and circular arcs give exact lines
 * and arcs; other curves give cubics that are proven to be within `tolerance` of the true parallel curve.
 *
 * @example
 * const cam = bezierEllipse({ radius: [20, 12] })
 * const wall = subtract(offset({ delta: 2 }, cam), cam)
 */
export function offset(options: OffsetOptions, region: CurveShape): BezierRegion {
  const { delta = 1, corners = 'round', tolerance } = checkOptions('offset', options, OPTIONS)
  enforceLimit('the magnitude of delta', Math.abs(checkNumber('delta', delta)), MAX_COORDINATE)
  checkChoice('corners', corners, CORNERS)
  if (tolerance !== undefined) checkPositive('tolerance', tolerance)
  const shape = checkCurveShape('region', region)
  const whole =
    shape.type === 'bezierRegion' ? shape : readRegion('region as ', { paths: [shape], color: shape.color })
  enforceSimple('region.', whole)
  const result = inOwnPlane('region', whole, (flat) => offsetOf(flat, { delta, corners, tolerance }).region)
  return trusted(withinReach('the offset', result))
}

interface Offset {
  region: BezierRegion
  /** 0 if nothing had to be fitted. */
  errorBound: number
}

type Request = OffsetOptions & { delta: number }

/** The offset of a checked 2D region whose outlines do not cross, and what it did to holes, slots and parts. */
export function offsetRegion(region: BezierRegion, request: Request): Offset & { changes: OffsetChange[] } {
  const result = offsetOf(region, request)
  const changes = request.delta === 0 ? [] : changesOf(loopsOf(region), result.region.paths, request.delta)
  return { ...result, changes }
}

function offsetOf(region: BezierRegion, { delta, corners = 'round', tolerance }: Request): Offset {
  const box = controlBox([region])
  enforceSize('region', box)
  const loops = loopsOf(region)
  const distance = Math.abs(delta)
  if (loops.length === 0 || distance <= Math.min(defaultTolerance(box), tolerance ?? Infinity))
    return { region: regionOf(loops, region.color), errorBound: 0 }
  const settings = settingsFor(box, distance, corners, tolerance ?? defaultOffsetTolerance(box, distance))
  const raw = new RawLoops(settings)
  for (const loop of loops) {
    const path = delta > 0 ? loop : reversePath(loop)
    if (closesUp(path, distance, corners)) continue
    const origin = startOf(path.segments[0])
    const pieces = piecesOf(plainPath(path, settings), origin, settings)
    if (pieces.length > 0) raw.addClosed([pieces], origin, true)
    else raw.addDisc(origin)
  }
  const filled = fillOperands([raw.loops, raw.fans.flat()], ([winding, fans]) =>
    delta > 0 ? winding > 0 || fans > 0 : winding < 0 && fans === 0,
  )
  const errorBound = raw.errorBound > 0 ? raw.errorBound + 1.5 * settings.weld + settings.disguise : 0
  return { region: regionOf(filled, region.color), errorBound }
}

/**
 * Whether the loop runs clockwise round a gap too narrow for anything to be left of it. Such a loop must be left out:
 * from a point that has all of it within the distance, every strip may be seen to pass by on the same side.
 */
function closesUp({ segments }: BezierPath, distance: number, corners: Corners): boolean {
  if (!(signedArea(segments) < 0)) return false
  const [low, high] = tightBox(segments)
  // A chamfer takes less than a disc would, so some of a gap that is narrow one way may stay.
  const width = (corners === 'chamfer' ? Math.max : Math.min)(high[0] - low[0], high[1] - low[1])
  return width <= 2 * distance
}

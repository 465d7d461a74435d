// JSCAD's extrusions. Those along a line or round an axis are exact.
import { prismOf } from '../../../../core/builders/direct/prism'
import { revolutionOf, type Turn } from '../../../../core/builders/direct/revolution'
import { bezierRectangle } from '../../../../core/builders/planeShapes'
import { besideAxis } from '../../../../core/builders/profile'
import { tightBox } from '../../../../core/curves/bounds'
import { angleRounding, TAU } from '../../../../core/numeric/angles'
import { boxCenter, boxDiagonal } from '../../../../core/numeric/boxes'
import { defaultTolerance } from '../../../../core/numeric/tolerances'
import { intersect } from '../../../../core/regions/booleans'
import { fillPaths } from '../../../../core/regions/fillPaths'
import { loopsOf } from '../../../../core/regions/loops'
import { transform } from '../../../../core/operations/transform'
import { makeCurve, makePath, withColor } from '../../../../core/shapes/make'
import { controlBox, segmentsOf } from '../../../../core/shapes/parts'
import type { BezierCurve, BezierRegion, Shape } from '../../../../core/shapes/types'
import { isShape } from '../../../../core/shapes/validate'
import type { Geom2 } from '@jscad/modeling/src/geometries/types.js'
import type { Host } from '../host'
import { asGeom2 } from '../tessellation'
import { strokeOf } from './expansions'
import { regionOperand, solidOperand } from './operands'
import {
  adopted,
  asksForPolygon,
  exactOnPolygons,
  inexact,
  MOST_POLYGON_SEGMENTS,
  numberOf,
  onEach,
  perform,
  type Answer,
  type Options,
  type Rule,
} from './operation'
import { isEmpty, kindOf } from './polygons'
import { baseOf } from './prisms'
import { isFaceted, lentGeometry, meshOperand } from './wrapper'

function prism({ height = 1, twistAngle = 0, twistSteps = 1 }: Options, profile: () => BezierRegion): Shape {
  if (numberOf('twistAngle', twistAngle) !== 0 || Number(twistSteps) < 1) inexact('a twist has no exact form')
  const [top, region] = [numberOf('height', height), profile()]
  if (top === 0 || isEmpty(region)) exactOnPolygons('it has no volume')
  return prismOf(region, Math.min(top, 0), Math.max(top, 0))
}

const extrudeLinear = onEach(['geom2', 'path2'], (host, options, item) =>
  prism(options, () => regionOperand(host, item)),
)

const extrudeRectangular = onEach(['geom2', 'path2'], (host, options, item) => {
  const { size = 1, height = 1 } = options
  if (Number(height) <= 0) inexact('height is not positive')
  return prism(options, () => strokeOf(host, { ...options, delta: size }, item))
})

/** The turn that JSCAD makes. It wraps the end angle, and then runs from the lesser angle to the greater. */
export function turnOf(startAngle: number, angle: number): Turn {
  const wrapped = (value: number): number => (Math.abs(value) > TAU ? value % TAU : value)
  const from = wrapped(startAngle)
  const to = wrapped(from + wrapped(angle))
  const sweep = Math.abs(to - from)
  const isFull = sweep <= angleRounding(2 * TAU) || sweep >= TAU - angleRounding(2 * TAU)
  return { center: [0, 0, 0], startAngle: Math.min(from, to), sweep: isFull ? TAU : sweep }
}

/** As JSCAD moves the corners beyond the axis onto it, a line that crosses the axis meets it level with its far end. */
function bentAtAxis(segment: BezierCurve): BezierCurve[] {
  const [start, end, ...more] = segment.controlPoints
  if (more.length > 0 || start[0] * end[0] >= 0) return [segment]
  const bend = [0, (start[0] < 0 ? start : end)[1]]
  return [makeCurve([start, bend]), makeCurve([bend, end])]
}

const MIRROR_X = [-1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]

/** JSCAD keeps the side of the axis that has more of its corners, and turns it from +X. */
function capped(host: Host, item: unknown, region: BezierRegion): BezierRegion {
  const mesh = meshOperand({ ...host, tolerance: undefined }, item)
  const sides = host.modeling.geometries.geom2.toSides(
    isShape(mesh) ? asGeom2(host, region) : (mesh as Geom2),
  )
  const isLeft = 2 * sides.filter(([[x]]) => x < 0).length > sides.length
  const right = isLeft ? transform(MIRROR_X, region) : region
  const box = controlBox([right])
  const reach = 2 * (boxDiagonal(box) + Math.abs(box[0][0]))
  const halfPlane = bezierRectangle({ center: [reach / 2, boxCenter(box)[1]], size: [reach, reach] })
  const bent = loopsOf(right).map(({ segments }) => makePath(segments.flatMap(bentAtAxis), true))
  const kept = intersect(fillPaths({}, bent), halfPlane)
  return isEmpty(kept)
    ? inexact('nothing is left of the profile beside the axis')
    : withColor(kept, region.color)
}

const revolution: Rule = (host, [options, item]) => {
  const { segments, startAngle = 0, angle = TAU, overflow = 'cap' }: Options = { ...(options as Options) }
  if (asksForPolygon(segments))
    exactOnPolygons(`${MOST_POLYGON_SEGMENTS} segments or fewer ask for flat faces`)
  if (!kindOf(item) || kindOf(item) === 'geom3') inexact('the profile is not a 2D shape')
  let region = regionOperand(host, item)
  if (isEmpty(region)) inexact('the profile is empty')
  const tolerance = defaultTolerance(controlBox([region]))
  const [[left], [right]] = tightBox(segmentsOf(region))
  if (left < -tolerance && right >= 0 && overflow === 'cap') region = capped(host, item, region)
  const { half, isMirrored } = besideAxis(region)
  const turn = turnOf(numberOf('startAngle', startAngle), numberOf('angle', angle))
  return revolutionOf(half as BezierRegion, {
    ...turn,
    startAngle: turn.startAngle + (isMirrored ? Math.PI : 0),
  })
}

/** The slices are the design's own polygons, so only an exact shape among them loses something. */
const extrudeFromSlices: Answer = (call, [options, base]) => {
  const { callback }: Options = { ...(options as Options) }
  let losesCurves = isFaceted(base)
  const watched = (...args: unknown[]): unknown => {
    const slice = (callback as (...args: unknown[]) => unknown)(...args)
    losesCurves ||= isFaceted(slice)
    return slice
  }
  const own = typeof callback === 'function' ? { ...(options as Options), callback: watched } : options
  const result = call.registered(own, lentGeometry(base))
  if (!losesCurves) return adopted(call, result)
  call.warn('slices have straight sides')
  return result
}

const project = onEach(['geom3'], (_, { axis = [0, 0, 1] }, item) => {
  const isAlongZ = Array.isArray(axis) && axis[0] === 0 && axis[1] === 0 && axis[2] > 0
  const base = isAlongZ && isShape(item) && baseOf(solidOperand(item))
  return base || exactOnPolygons('only the shadow of a prism along Z has an exact form')
})

export const EXTRUSIONS: Record<string, Answer> = {
  extrudeLinear,
  extrudeRectangular,
  extrudeRotate: (call, args) => perform(call, revolution, args.slice(0, 2)),
  extrudeHelical: (call, args) => perform(call, () => inexact('a helix has no exact form'), args.slice(0, 2)),
  extrudeFromSlices,
  project,
}

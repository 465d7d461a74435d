// JSCAD's primitives as exact shapes. JSCAD checks the options itself, on a version of few segments, so its refusals
// are not written twice. What is made of lines or flat faces anyway is JSCAD's own result, taken as exact.
import { prismOf } from '../../../../core/builders/direct/prism'
import { revolutionOf } from '../../../../core/builders/direct/revolution'
import { polytopeOf, roundedPolytope } from '../../../../core/builders/direct/rounded'
import { bezierArc } from '../../../../core/builders/arc'
import { bezierEllipse, bezierRectangle } from '../../../../core/builders/planeShapes'
import { sweepBetween, TAU } from '../../../../core/numeric/angles'
import { samePoint, scale, unit, type Vector } from '../../../../core/numeric/vectors'
import { transform } from '../../../../core/operations/transform'
import { makeCurve, makePath, makeRegion, makeSolid } from '../../../../core/shapes/make'
import { endOf, startOf } from '../../../../core/shapes/parts'
import { knownAs } from '../../../../core/shapes/simplicity'
import type { BezierCurve, BezierRegion, BezierSolid, Shape } from '../../../../core/shapes/types'
import { trusted } from '../../../../core/shapes/validate'
import type { Host } from '../host'
import { ellipticFrustum } from './ellipticFrustum'
import { turnOf } from './extrusions'
import { adopted, asksForPolygon, inexact, numberOf, perform, type Answer } from './operation'
import { exactOf } from './polygons'

const ORIGIN = [0, 0, 0]

const pointOf = (value: Vector, dimension: number): number[] =>
  Array.from({ length: dimension }, (_, k) => numberOf('a coordinate', value[k]))

const noSolid = (): BezierSolid => trusted(makeSolid({ vertices: [], edges: [], faces: [] }))

const noRegion = (): BezierRegion => trusted(makeRegion([]))

/** The convex region through these points and curves, with lines between them. */
function profileOf(...pieces: (Vector | BezierCurve)[]): BezierRegion {
  const ends = pieces.map((piece) => ('type' in piece ? [startOf(piece), endOf(piece)] : [piece, piece]))
  const segments = pieces.flatMap((piece, k) => {
    const [from, to] = [ends[k][1], ends[(k + 1) % pieces.length][0]]
    return [...('type' in piece ? [piece] : []), ...(samePoint(from, to) ? [] : [makeCurve([from, to])])]
  })
  return knownAs('simple', makeRegion([makePath(segments, true)]))
}

const quarter = (...points: Vector[]): BezierCurve => makeCurve(points, [1, Math.SQRT1_2, 1])

/** A cylinder whose ends are halves of an ellipsoid, each `rise` high. */
export function capsuleOf(center: Vector, radius: number, height: number, rise = radius): BezierSolid {
  const [end, wall] = [height / 2, height / 2 - rise]
  const profile = profileOf(
    quarter([0, -end], [radius, -end], [radius, -wall]),
    quarter([radius, wall], [radius, end], [0, end]),
  )
  return revolutionOf(profile, { center, startAngle: 0, sweep: TAU })
}

export function sphereOf(origin: Vector, radius: number): BezierSolid {
  const frame = { origin: [...origin], axis: [0, 0, 1], xAxis: [1, 0, 0], sweep: TAU }
  const carrier = { kind: 'sphere', ...frame, radius, latitudes: [-TAU / 4, TAU / 4] } as const
  return trusted(makeSolid({ vertices: [], edges: [], faces: [{ carrier, isReversed: false, loops: [] }] }))
}

/** The matrix with these columns. */
export const matrixOf = (x: Vector, y: Vector, z: Vector, origin: Vector): number[] =>
  [x, 0, y, 0, z, 0, origin, 1].flat()

function ellipse({ center = [0, 0], radius = [1, 1], startAngle = 0, endAngle = TAU }): Shape {
  if (radius[0] === 0 || radius[1] === 0) return noRegion()
  return bezierEllipse({ center: pointOf(center, 2), radius: pointOf(radius, 2), startAngle, endAngle })
}

function cuboid({ center = ORIGIN, size = [2, 2, 2] }): BezierSolid {
  if (size.slice(0, 3).includes(0)) return noSolid()
  const base = bezierRectangle({ center: pointOf(center, 2), size: pointOf(size, 2) })
  return prismOf(base, center[2] - size[2] / 2, center[2] + size[2] / 2)
}

function cylinderElliptic({
  center = ORIGIN,
  height = 2,
  startRadius = [1, 1],
  endRadius = [1, 1],
  startAngle = 0,
  endAngle = TAU,
}): BezierSolid {
  const [middle, [a, b], [c, d]] = [pointOf(center, 3), pointOf(startRadius, 2), pointOf(endRadius, 2)]
  const turn = { center: middle, startAngle, sweep: sweepBetween(startAngle, endAngle) }
  const half = height / 2
  const cone = (at: Vector): BezierSolid =>
    revolutionOf(profileOf([0, -half], [a, -half], [c, half], [0, half]), { ...turn, center: at })
  if (a === b && c === d) return cone(middle)
  if (a + c === 0 || b + d === 0) return noSolid()
  if (a * d !== b * c) return ellipticFrustum([a, b], [c, d], height, turn)
  return transform(matrixOf([1, 0, 0], [0, (b + d) / (a + c), 0], [0, 0, 1], middle), cone(ORIGIN))
}

function cylinder({ center = ORIGIN, height = 2, radius = 1 }): BezierSolid {
  if (height === 0 || radius === 0) return noSolid()
  return cylinderElliptic({ center, height, startRadius: [radius, radius], endRadius: [radius, radius] })
}

function ellipsoid({ center = ORIGIN, radius = [1, 1, 1], axes = undefined as Vector[] | undefined }): Shape {
  const [middle, [a, b, c]] = [pointOf(center, 3), pointOf(radius, 3)]
  if (a === 0 || b === 0 || c === 0) return noSolid()
  if (!axes && a === b && b === c) return sphereOf(middle, a)
  const [x, y, z] = [a, b, c].map((length, k) => {
    const axis = axes ? unit(pointOf(axes[k], 3)) : ORIGIN.with(k, 1)
    return scale(axis ?? inexact('an axis has no length'), length)
  })
  return transform(matrixOf(x, y, z, middle), sphereOf(ORIGIN, 1))
}

function torus(
  {
    innerRadius = 1,
    innerSegments = Infinity,
    innerRotation = 0,
    outerRadius = 4,
    outerRotation = TAU,
    startAngle = 0,
  },
  { modeling: { primitives, transforms } }: Host,
): Shape {
  const polygon = (): Shape => {
    const section = primitives.circle({ radius: innerRadius, segments: innerSegments })
    return exactOf(transforms.translateX(outerRadius, transforms.rotateZ(innerRotation, section)))
  }
  const section = asksForPolygon(innerSegments)
    ? polygon()
    : bezierEllipse({ center: [outerRadius, 0], radius: innerRadius })
  return revolutionOf(section as BezierRegion, turnOf(startAngle, outerRotation))
}

/** Each gets options that JSCAD has accepted, and has JSCAD's defaults. */
const BUILDERS = {
  arc: ({ center = [0, 0], radius = 1, startAngle = 0, endAngle = TAU }) =>
    bezierArc({ center: pointOf(center, 2), radius, startAngle, endAngle }),
  circle: ({ radius = 1, ...rest }: { radius?: number }) => ellipse({ ...rest, radius: [radius, radius] }),
  ellipse,
  roundedRectangle: ({ center = [0, 0], size = [2, 2], roundRadius = 0.2 }) =>
    size[0] === 0 || size[1] === 0
      ? noRegion()
      : bezierRectangle({ center: pointOf(center, 2), size: pointOf(size, 2), roundRadius }),
  cube: ({ center = ORIGIN, size = 2 }) => cuboid({ center, size: [size, size, size] }),
  cuboid,
  roundedCuboid: ({ center = ORIGIN, size = [2, 2, 2], roundRadius = 0.2 }) => {
    if (roundRadius === 0 || size.slice(0, 3).includes(0)) return cuboid({ center, size })
    const core = cuboid({ center, size: size.map((side) => side - 2 * roundRadius) })
    return roundedPolytope(polytopeOf(core), roundRadius)
  },
  cylinder,
  cylinderElliptic,
  roundedCylinder: ({ center = ORIGIN, height = 2, radius = 1, roundRadius = 0.2 }) =>
    roundRadius === 0 || height === 0
      ? cylinder({ center, height, radius })
      : capsuleOf(pointOf(center, 3), radius, height, roundRadius),
  sphere: ({ radius = 1, ...rest }: { radius?: number }) =>
    ellipsoid({ ...rest, radius: [radius, radius, radius] }),
  ellipsoid,
  torus,
} satisfies Record<string, (options: never, host: Host) => Shape>

/** The least that every primitive takes. */
const FEWEST_SEGMENTS = 4

function curved(name: keyof typeof BUILDERS): Answer {
  const counts =
    name === 'torus' ? ['outerSegments', 'innerSegments'] : name.startsWith('cub') ? [] : ['segments']
  return (call, [given]) => {
    const options: Record<string, unknown> = { ...(given as object) }
    if (counts.length > 0 && asksForPolygon(options[counts[0]])) return adopted(call, call.original(given))
    const isValid = (key: string): boolean =>
      !(key in options) || (Number.isFinite(options[key]) && !asksForPolygon(options[key]))
    const fewer = Object.fromEntries(counts.filter(isValid).map((key) => [key, FEWEST_SEGMENTS]))
    try {
      call.original({ ...options, ...fewer })
    } catch {
      // A narrow sector needs more segments than that. If the options are at fault, this says so.
      call.original(given)
    }
    return perform(call, (host) => BUILDERS[name](options as never, host), [given])
  }
}

const polygonal: Answer = (call, args) => adopted(call, call.original(...args))

export const PRIMITIVES: Record<string, Answer> = {
  ...Object.fromEntries(Object.keys(BUILDERS).map((name) => [name, curved(name as keyof typeof BUILDERS)])),
  others: polygonal,
}
